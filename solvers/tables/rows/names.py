"""Names that stand for a total or a group of places. Patterns match whole names, so Totnes is a town."""

import re
from collections.abc import Sequence

from solvers.tables.cells.states import state_name
from solvers.tables.layout.words import plain

_SUM = (
    r"(?:grand |sub ?|sous |overall )?(?:totals?|totale[sn]?|totali|totais|totaux|totaal|totalt)|subtotaal|"
    r"insgesamt|gesamt|(?:gesamt|zwischen)?summe|zusammen|razem|ogo[lł]em|celkem|spolu|osszesen|yhteensa|"
    r"i alt|ukupno|skupaj|toplam|итого|всего|общо|συνολο"
)
_PLACES = (
    r"(?:states|countries|counties|regions|areas|places|districts|cities|towns|boroughs|provinces|forces|"
    r"agencies|municipalities|territories|economies|authorities|jurisdictions|locations|units|wards|years|"
    r"months|quarters|periods|regionen|lander|bundeslander|kreise|gemeinden|jahre|pays|communes|departements|"
    r"annees|regiones|regioes|paises|estados|provincias|municipios|anos|regioni|comuni|province|gemeenten)"
)
_AVERAGE = r"average|avg|mean|median|promedio|moyenne|durchschnitt|mittelwert|gemiddelde"
_NATION = r"(?:national|nacional|nazionale|country|state|region(?:al)?|world|u ?s ?a?|united states)"
_TOTAL = re.compile(
    rf"(?:{_SUM})(?: (?:general|generale|geral|complessivo|{_NATION}|(?:of |for )?(?:all )?{_PLACES}))?|"
    rf"(?:{_NATION} |overall )?(?:{_SUM}|{_AVERAGE})|sum|summa|suma|soma|somme|ensemble|overall|all|alle|"
    rf"todos|todas|tous|toutes|tutti|(?:all|alle|tod[oa]s(?: l?[oa]s)?|tou(?:te)?s(?: les)?|tutt[ei](?: le| i)?|"
    rf"ensemble des|sum of(?: all)?)(?: \d+)?(?: police| local)? {_PLACES}(?: combined)?|"
    r"(?:the )?(?:whole|entire) (?:country|nation|state|region|city)|(?:nation|state|country|city) ?wide|"
    r"france entiere|todo el pais|hela riket|riket|hele landet|koko maa|bundesgebiet"
)
_WITH_TOTAL = re.compile(rf"(?:{_SUM}) .+|.+ (?:{_SUM}|{_AVERAGE}|all {_PLACES})")
_EVERYONE = re.compile(r"(?:all|both) \w+(?: \w+)?|t|persons|people|ambos sexos|beide geschlechter")
_PART = r"(?:(?:north|south|east|west|central|middle|and)(?:ern)? ?)+"
_GROUP = re.compile(
    r"(?:(?:the )?world|global|monde|mundo|mondo|welt|arab world|european union|union europea|union europeenne|"
    r"uniao europeia|unione europea|europaische union|euro ?(?:area|zone|raum)|zon[ae] (?:del )?euro|"
    r"european (?:economic area|free trade association)|(?:eu|ue) ?(?:1[25]|2[578])|ea ?(?:1[1-9]|2[01])|"
    r"eea ?(?:18|28|3[01])|efta|oecd|ocde|(?:(?:very|low|lower|upper|middle|high|and) )+income|"
    r"(?:(?:least|less|more) )?develop(?:ed|ing) (?:countries|regions|economies)|advanced economies|"
    r"emerging markets?|heavily indebted poor countries|(?:\w+ ){0,2}small (?:island developing )?states|"
    r"fragile and conflict affected situations|(?:early|late|pre|post) demographic dividend|"
    r"(?:ida|ibrd) (?:only|total|blend|and ibrd total)|sub saharan africa|latin america|middle east|"
    rf"(?:east asia|asia|europe|central europe) and (?:the )?(?:pacific|central asia|baltics)|africa {_PART})"
    r"(?: (?:\d+|and|the|of|from|to|in|all|only|total|average|members?|countries|economies|states|non ?oecd|oecd|"
    r"income|levels|developing|excluding|high|ida|ibrd|hipc|un|classification|caribbean|north|africa|"
    r"afghanistan|pakistan|europe|paises|pays|lander))*"
)
# Groups only beside those above: alone they may be a town, a person or a code.
_ALSO_GROUP = re.compile(
    rf"(?!south africa$)(?:{_PART})?(?:africa|asia|europe|americas?)(?: ida and ibrd)?|oceania|caribbean|"
    r"not classified|eu|ea|eea|g ?(?:7|20)|asean|brics|opec"
)
_GROUP_CODE = re.compile(
    "wld|arb|css|ceb|ea[prs]|ec[as]|emu|euu|fcs|hic|hpc|ib[dt]|id[abx]|inx|lac|lcn|ldc|lic|lm[cy]|lte|mea|mic|"
    "mna|nac|noc|oe[cd]|oss|pre|ps[st]|sas|ss[aft]|te[ac]|tla|tmn|ts[as]|umc|af[ew]"
)
_CENSUS = re.compile(
    r"u ?s ?a?|u ?s tota.*|united states(?: total)?|national|federal|state|northeast|midwest|south|west"
)
_US_REGION = re.compile(
    r"(?:united states of america|new england|mideast|great lakes|plains|rocky mountains?|far west|mountain|"
    rf"pacific|(?:middle|mid|south) atlantic|{_PART}|mid ?west)(?: region| division)?"
)
_COUNTRY = re.compile(
    r"national|nacional|nation|u ?s ?a|united states|canada|australia|new zealand|united kingdom|"
    r"great britain|england(?: and wales)?|scotland|ireland|deutschland|germany|france(?: metropolitaine)?|"
    r"espana|spain|italia|italy|portugal|bra[sz]il|argentina|chile|colombia|nederland|netherlands|belgi(?:um|e|que)|"
    r"osterreich|austria|schweiz|suisse|switzerland|sverige|sweden|norge|norway|danmark|denmark|finland|polska|"
    r"poland|india|japan|china|south africa|estados unidos mexicanos"
)
_LONGEST = 120


def is_total(name: str) -> bool:
    return len(name) <= _LONGEST and bool(_TOTAL.fullmatch(plain(name)))


def mentions_total(name: str) -> bool:
    """Returns whether a name is or includes a word for a total.

    That is true of “Ohio total”, which may be a total, and of “Total Energies”, which is none.
    """
    return is_total(name) or (len(name) <= _LONGEST and bool(_WITH_TOTAL.fullmatch(plain(name))))


def is_everyone(name: str) -> bool:
    """Returns whether a subgroup is all the others together."""
    return mentions_total(name) or bool(_EVERYONE.fullmatch(plain(name)))


def census_only(names: Sequence[str], found: Sequence[str]) -> bool:
    """Returns whether these are US states, beside nothing but the nation and its four regions."""
    return _mostly_states(names) and all(_CENSUS.fullmatch(plain(name)) for name in found)


def aggregates(names: Sequence[str], below_nation: bool) -> tuple[set[int], set[int]]:
    """Returns the positions of the names that are surely no places, and of those that may be none."""
    keys = [plain(name[:_LONGEST]) for name in names]

    def matching(pattern: re.Pattern[str]) -> set[int]:
        return {place for place, key in enumerate(keys) if pattern.fullmatch(key)}

    sure, uncertain, groups = matching(_TOTAL), matching(_WITH_TOTAL), matching(_GROUP)
    if len(keys) > 3 and all(len(key) == 3 for key in keys):
        sure, groups = set(), matching(_GROUP_CODE) if "wld" in keys else set()
    # EA11 and EU12 among EA01, EA02 and so on are serial numbers.
    serial = {key.rstrip("0123456789 ") for key in keys if key[-1:].isdigit() and not _GROUP.fullmatch(key)}
    groups = {place for place in groups if keys[place].rstrip("0123456789 ") not in serial}
    if groups:
        groups |= matching(_ALSO_GROUP)
        if 2 * len(groups) <= len(keys):
            sure |= groups
        else:
            # A table of groups has them as its units.
            whole = {place for place in groups if keys[place] in {"world", "the world", "global"}}
            uncertain |= groups if len(groups | sure) < len(keys) else whole
    elif len(continents := matching(_ALSO_GROUP)) > 2 and 2 * len(continents) < len(keys):
        uncertain |= continents
    if _mostly_states(names):
        sure |= matching(_CENSUS) | matching(_US_REGION)
    elif (
        below_nation
        and not groups
        and len(keys) > 3
        and len(nations := matching(_COUNTRY)) <= min(2, len(keys) / 4)
    ):
        uncertain |= nations
    uncertain |= {place for place, key in enumerate(keys) if key in {"national", "nacional", "nation"}}
    # “North total” beside other names is a subtotal if there are several such.
    ending = {place for place in uncertain if keys[place].endswith((" total", " subtotal"))}
    sure |= ending if 1 < len(ending) <= len(keys) / 2 else set()
    return (sure, uncertain - sure) if len(sure | uncertain) < len(keys) else (sure & matching(_TOTAL), set())


def _mostly_states(names: Sequence[str]) -> bool:
    """Returns whether most names are US states.

    Some countries' two-letter codes are also states', so among codes three quarters must be.
    """
    if len(names) > 200:
        return False
    states = [name for name in names if state_name(name)]
    return len(states) > len(names) * (0.5 if any(len(name) > 2 for name in states) else 0.75)
