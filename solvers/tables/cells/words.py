"""What is written in place of a number, and the status letters written after one."""

import re
from enum import IntEnum

from solvers.numerals import MONEY
from solvers.tables.cells.seasons import folded, month_of
from solvers.tables.columns import MISSING


class Gap(IntEnum):
    """The kinds of text that can stand in place of a number."""

    NONE = 0
    MARK = 1  # NA, or a dot
    DASH = 2
    NIL = 3  # a currency sign and a dash: zero in a spreadsheet's accounting format
    WORD = 4  # Suppressed
    HINT = 5  # x, Unknown or <5: a gap among numbers, but a name anywhere else


DASHES = frozenset({"-", "--", "---", "–", "—", "−", "‐", "‑", "‒", "―", "––", "——"})
_WORDS = re.compile(
    r"(data |value )?(suppressed|unreliable|withheld|redacted|masked|censored|confidential|unavailable|undisclosed)|"
    r"(data )?not (yet )?(available|applicable|reported|stated|published|collected|known|recorded|disclosed|"
    r"calculated|shown|provided|specified)|(no|missing|insufficient) (data|value|report|response)|"
    r"n\. ?[acdprsvb]|n/[acdrsv]|[ks]\. ?[ado]|s/[di]|b\. ?d|n\.v\.t|#(nv|n/d|n/b|wert!|valeur!|valor!)|"
    r"(non|no|nao) (disponible|disponibile|disponivel|renseigne|communique|informado|aplica|se aplica|consta)|"
    r"sin (datos?|informacion)|sem (dados?|informacao)|secret statistique|confidentiel|confidencial|"
    r"keine? (angaben?|daten|wert)|nicht verfugbar|geheim|geen gegevens|niet beschikbaar|brak danych|"
    r"uppgift saknas|ikke tilgjengelig|ei tietoa|[.·•…]+|\. \. \.|\*{3,}|: ?\(?@?[a-z]{1,3}\)?"
)
_HINTS = re.compile(
    r"[xcdfnsuwz×#†‡^_]|x{2,3}|\.[a-z]|n[cdprsv]|dk|ka|supp|conf|unk|unknown|refused|don.?t know|blank|secret|"
    r"inconnu|manquant|unbekannt|fehlend|desconocido|ignorado|mancante|onbekend|brak|saknas|ukjent|ukendt|uoplyst|"
    r"([<>≤≥]=?|less than|fewer than) ?[0-9.,]+ ?%?"
)
# What R, Python, C and spreadsheets write for a sum that has no answer, such as a division by zero.
_UNDEFINED = re.compile(
    r"[-+−]?(inf|infinity|∞|nan|nan\(ind\)|1\.#(inf|ind|qnan)0*|undefined)%?|err:5\d\d|#{3,}|"
    r"#[¡¿]?(div/0|div/zero|deel/0|value|valor|valore|valeur|wert|waarde|ref|bezug|rif|num|nombre|zahl|getal|null|"
    r"name|nom|nome|naam|spill|calc|error)[!?]",
    re.IGNORECASE,
)
_NIL = re.compile(rf"{MONEY} ?[-–—]|[-–—] ?{MONEY}")
# None of k, m, g, h, l or t, which are scales and units.
_LETTERS = r"[a-fnprsuz]{1,4}"
_STATUS = (
    rf"{_LETTERS}(?:, ?{_LETTERS}){{0,3}}|prov\.?|provisional|est\.?|estimated?|rev\.?|revised|prelim\.?"
)
_FLAGGED = re.compile(
    rf"(?P<number>.*[0-9%])(?:(?P<space> ?)(?P<bare>{_STATUS})| ?[(\[](?P<inside>{_STATUS})[)\]])",
    re.IGNORECASE,
)
_UNITS = frozenset({"bn", "bps", "cr", "ns", "ps", "rs", "ac", "ad", "bc", "ce"})


def gap_of(text: str) -> Gap:
    """Returns the kind of gap that a text is, or `Gap.NONE`."""
    if len(text) > 30:
        return Gap.NONE
    if text in DASHES:
        return Gap.DASH
    if text.lower() in MISSING:
        return Gap.MARK
    if is_undefined(text):
        # INF may be a name.
        return Gap.HINT if text.isalpha() else Gap.MARK
    if _NIL.fullmatch(text):
        return Gap.NIL
    word = folded(text).strip("()[]*") or text
    word = word.rstrip(".") or word
    if _WORDS.fullmatch(word):
        return Gap.WORD
    return Gap.HINT if _HINTS.fullmatch(word) or (word and word in MISSING - DASHES) else Gap.NONE


def is_undefined(text: str) -> bool:
    """Returns whether the text is Inf, NaN, #DIV/0! or the like."""
    return bool(_UNDEFINED.fullmatch(text))


def status_of(text: str) -> tuple[str, str, bool] | None:
    """Splits a cell with status letters into its number, the letters, and whether they touch it.

    For 12bp these are 12, bp and True. A cell with no such letters gives None.
    """
    match = _FLAGGED.fullmatch(text) if len(text) < 40 else None
    if not match:
        return None
    letters = (match["bare"] or match["inside"]).lower()
    if re.fullmatch(_LETTERS, letters):
        # Agencies list several letters in the alphabet's order, as few units and words do.
        ordered = list(letters) == sorted(set(letters)) or letters in {"pe", "pb", "eb", "rp", "re"}
        dated = month_of(letters) and re.fullmatch(r"(19|20)\d\d", match["number"])  # 2015 APR
        if not ordered or dated or letters in _UNITS:
            return None
    return match["number"], letters, match["space"] == ""
