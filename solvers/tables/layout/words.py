"""What a header says that its column holds, in the main European languages."""

import re
import unicodedata
from functools import lru_cache

_ACCENTS = re.compile("[\u0300-\u036f]")
_GAPS = re.compile(r"[\W_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


def plain(text: str) -> str:
    """Returns the text as lower-case words with single spaces, and no accents or punctuation."""
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    return _GAPS.sub(" ", text.casefold().replace("&", " and ")).strip()


class Words:
    """A test of whether a header holds one of these words or, if `whole`, nothing else."""

    def __init__(self, words: str, *, whole: bool = False) -> None:
        pattern = rf"\b(?:{'|'.join(words.split())})(?: ?(?:name|code|id|label|text))?s?\b"
        self._find = re.compile(pattern).fullmatch if whole else re.compile(pattern).search

    def __call__(self, header: str) -> bool:
        return bool(self._find(_words(header[:200])))


@lru_cache(maxsize=8192)
def _words(header: str) -> str:
    return plain(_HUMP.sub(" ", header))


_REGIONS = (
    "state st country nation region province territory division canton land bundesland pays pais paese regione "
    "regiao regio estado uf provincia provincie comunidad departement departamento lan fylke wojewodztwo"
)
names_region = Words(_REGIONS)
names_place = Words(
    _REGIONS + " place geo geography geographic county city town village municipality borough district area "
    "ward parish precinct tract authority force agency jurisdiction location locality entity economy fips "
    "neighbou?rhood municipio comune commune comuna gemeinde gemeente kommune? kreis landkreis bezirk stadt "
    "ort ville ciudad cidade citta lugar lieu gmina powiat federacao"
)
names_person = Words(
    "person people participant subject respondent individual patient child student pupil youth client "
    "offender inmate household pid persona pessoa personne teilnehmer docket ^case$ case.?(?:id|no|num|number)"
)
names_arm = Words("treat treated treatment arm assigned assignment randomi[sz]ed tratamiento traitement")
names_measure = Words(
    "indicator indic series variable measure metric statistic estimate item element description concept "
    "subject.descriptor data.?type indicador indicateur indicatore indikator variavel variabile variabel "
    "medida mesure misura merkmal kennzahl statistique estadistica concepto serie"
)
names_scale = Words("units? uom units?.of.measure(?:ment)? einheit unidad unidade unite unita", whole=True)
names_subgroup = Words(
    "group subgroup sex gender age race ethnicity origin nationality citizenship education sexo sexe sesso "
    "geschlecht geslacht edad idade eta alter altersgruppe leeftijd grupo groupe gruppo gruppe groep"
)
names_kind = Words(
    "type category class kind offen[cs]e crime violation cause sector industry tipo categoria categorie "
    "kategorie delito delikt straftat infraction reato iccs"
)
names_value = Words(
    "(?:obs.?|data.?|fact.?value.?|numeric.?)?value val estimate amount figure number count observation "
    "valor valeur valore wert waarde varde verdi wartosc anzahl",
    whole=True,
)
names_note = Words("note footnote comment remark flag status nota anmerkung hinweis remarque")

_UNIT = re.compile(
    r"(geographic|geo)?(state|county|country|city|municipality|region|province|district|area|jurisdiction|unit|"
    r"entity|firm|person|agency|place|fips|id|name|st|iso)(name|id|code|fips|abbr)?"
)
_PERIOD = re.compile(
    r"(fiscal|calendar|data|ref)?(year|yr|date|period|time|quarter|month|jahr|ano|annee|anno|jaar|t)|"
    r"timeperiod|periodo|periode|trimestre|quartal|kwartaal|mes|mese|mois|monat|maand"
)


def names_unit(header: str) -> bool:
    return bool(_UNIT.fullmatch(plain(header).replace(" ", "")))


def names_period(header: str) -> bool:
    return bool(_PERIOD.fullmatch(plain(header).replace(" ", "")))


def names_breakdown(header: str) -> bool:
    """Returns whether a column divides a place's figures, and so names no place."""
    divides = names_measure(header) or names_subgroup(header) or names_kind(header) or names_scale(header)
    return divides and not names_place(header) and not names_person(header)
