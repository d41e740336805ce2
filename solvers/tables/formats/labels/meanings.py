"""What a value label says, in the main European languages. Patterns are written without accents."""

import re
import unicodedata

_GAP = re.compile(
    r"(system |user |valid |legitimate |logical |item |unit )?(missing|skip(ped)?|non ?response)"
    r"( (data|values?|information|in error|by design|at random|code))?|"
    r"((respondent|r) )?(refus(ed|al|es|e)?|declined?|prefers? not)( to (answer|say|respond|state)| answer)?|"
    r"(do not|dont|does not|doesnt|did not|didnt|cant|cannot) (know|remember|recall|say|apply|answer)|"
    r"not (applicable|available|ascertained|asked|answered|stated|reported|recorded|known|in universe|"
    r"interviewed|collected|specified|provided|observed|determined)|no (answer|response|data|information|reply)|"
    r"unknown|inap(plicable)?|unavailable|undetermined|unanswered|suppressed|withheld|blank|invalid|"
    r"out of (universe|range)|lost to follow ?up|n ?a|dk|rf|niu|"
    r"keine? (angaben?|antwort)|k ?a|weiss nicht|(antwort |angabe )?verweigert|fehlend(er wert)?|fehlt|unbekannt|"
    r"trifft nicht zu|nicht (zutreffend|erhoben|gefragt)|"
    r"ne (sait|sais) pas|nsp|(valeur |donnee )?manquante?|sans (objet|reponse)|non (reponse|concerne|renseigne)|"
    r"refus de repondre|pas de reponse|inconnue?|"
    r"no (sabe|contesta|responde|aplica|procede|consta|disponible)|ns|nc|nr|sin (datos?|respuesta|informacion)|"
    r"(valor )?perdidos?|desconocido|rechaz[oa]|nao (sabe|respondeu|se aplica|informado)|ignorado|recus(a|ou)|"
    r"non (sa|so|risponde|applicabile|disponibile)|mancante|rifiut[oa]|"
    r"weet niet|geen antwoord|onbekend|ontbrekend|geweigerd|niet van toepassing|vet (ej|inte|ikke)|ved ikke|"
    r"brak danych|nie wiem|odmowa( odpowiedzi)?"
)
_YES = re.compile(r"yes|y|true|ja|oui|si|sim|tak|ano|da|kylla|igen|vrai|wahr")
_NO = re.compile(r"no|n|false|nein|non|nao|nee|nej|nei|nie|ne|ei|nem|nu|faux|falsch")
_AROUND = re.compile(
    r"\b(the|assigned|allocated|randomi[sz]ed|to|in|group|arm|condition|sample|groupe|grupo|gruppo|de|di)\b|"
    r"s?(gruppe|groep|grupp)\b"
)
_TREATED = re.compile(
    r"treat(ed|ment)?|trt|tx|intervention|experiment(al)?|program(me)?|offered|behand(elt|lung|eling)|"
    r"traite(e?s?|ment)|trata(d[oa]s?|miento|mento)|tratta(t[oi]|mento)|interven(cion|cao|to|tie)|sperimentale"
)
_CONTROL = re.compile(
    r"controls?|ctrl|comparison|placebo|wait(ing)? ?list( control)?|usual care|(business|treatment|care) as usual|"
    r"kontroll?e?|vergleich|temoins?|controle|controllo|comparacion|comparaison"
)
_ALIVE = re.compile(
    r"(still )?(alive|living)|surviv(ed|or|al|ing)|lebend|lebt|am leben|vivante?|en vie|viv[oa]|levend"
)
_DEAD = re.compile(
    r"dead|died|deceased|deaths?|mortality|tot|[vg]er?storben|decedee?|deces|mort[eoa]?|muert[oae]|fallecid[oa]|"
    r"deceduto|obito|overleden"
)
_NEGATION = re.compile(r"(not|no|non|never|did not|nicht|keine?|sans|sin|nao|niet) |un|non")
_ARM = re.compile(
    r"treat|trt|assign|random|interven|behand|trait|trata|tratta|\b(arm|group|grupp?[oe]|groupe|cond)"
)


def plain(label: str) -> str:
    """Returns the label in lower case, without accents or the code that often comes first, as in “1. Yes”."""
    text = unicodedata.normalize("NFKD", label[:200].casefold())
    text = re.sub(r"[\u0300-\u036f'’`]", "", text)
    return re.sub(r"^\W*\d+\W+(?=\w)", "", text).replace("_", " ").strip()


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text))


def is_gap(label: str) -> bool:
    """Returns whether a label means a missing value.

    “Refused”, “Don't know / no answer” and “Missing (not interviewed)” do, but “Missing person” does not.
    """
    text = plain(label)
    parts = [_words(part) for part in re.split(r"[/,;]| or ", re.split(r"(?<=\w) ?(?:[(:]| - )", text)[0])]
    return bool(_GAP.fullmatch(_words(text))) or all(_GAP.fullmatch(part) for part in parts)


def answer(label: str) -> bool | None:
    """Returns True if the label means yes, False if it means no, and otherwise None."""
    word = _words(re.split(r"[,(:]| - ", plain(label))[0])
    return True if _YES.fullmatch(word) else False if _NO.fullmatch(word) else None


def arm(label: str) -> bool | None:
    """Returns True if the label means treated, False if it means control, and otherwise None."""
    return _side(label, _TREATED, _CONTROL)


def life(label: str) -> bool | None:
    """Returns True if the label means alive, False if it means dead, and otherwise None."""
    return _side(label, _ALIVE, _DEAD)


def _side(label: str, positive: re.Pattern[str], negative: re.Pattern[str]) -> bool | None:
    whole = _words(re.split(r"[,(:]| - ", plain(label))[0])
    for text in (whole, _words(_AROUND.sub(" ", whole))):
        denied = _NEGATION.match(text)
        for side, pattern in ((True, positive), (False, negative)):
            if pattern.fullmatch(text):
                return side
            if denied and pattern.fullmatch(text[denied.end() :]):
                return not side
    return None


def denies(label: str, other: str) -> bool:
    """Returns whether `label` is the negation of `other`, as “Not employed” is of “Employed”."""
    text = _words(plain(label))
    denied = _NEGATION.match(text)
    return bool(denied and text[denied.end() :] == _words(plain(other)))


def names_arm(header: str) -> bool:
    return bool(_ARM.search(plain(header)))


def is_named_for(header: str, label: str) -> bool:
    return _words(plain(header)).removeprefix("is ").replace(" ", "") == _words(plain(label)).replace(" ", "")
