"""The names of months and quarters in the main European languages, without a year."""

import re
import unicodedata

# Without accents. A slash separates the spellings of one month.
_MONTHS = (
    "january february march april may june july august september october november december",
    "janvier fevrier/fvr mars avril mai juin juillet/jlt aout septembre octobre novembre decembre",
    "januar/janner/jaenner februar/feber marz/maerz/mrz april mai juni juli august september oktober "
    "november dezember",
    "enero febrero marzo/mzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre",
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "gener febrer marc abril maig juny juliol agost setembre octubre novembre desembre",
    "januari februari maart/mrt april mei juni juli augustus september oktober november december",
    "januar februar marts april maj juni juli augusti september oktober november desember",
    "styczen/stycznia luty/lutego marzec/marca kwiecien/kwietnia maj/maja czerwiec/czerwca lipiec/lipca "
    "sierpien/sierpnia wrzesien/wrzesnia pazdziernika listopada grudzien/grudnia",
    "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesakuuta heinakuuta elokuuta syyskuuta "
    "lokakuuta marraskuuta joulukuuta",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie",
)
_ORDINALS = (
    "first premier erste erstes primer primero primeiro primo eerste pierwszy forsta forste ensimmainen",
    "second deuxieme zweite zweites segundo secondo tweede drugi andra andre andet anden toinen",
    "third troisieme dritte drittes tercer tercero terceiro terzo derde trzeci tredje kolmas",
    "fourth quatrieme vierte viertes cuarto quarto vierde czwarty fjarde fjerde neljas",
)
ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_QUARTER = re.compile(
    r"q|qu|qr|qtr|qrt|quart|quarter|quartal|t|tr|tri|trim|trimestre|trimestrul|k|kv|kvt|kvart|kvartal|kvartalet|"
    r"kw|kwart|kwartaal|kwartal|vj|vierteljahr|nelj|(vuosi)?neljannes|arsfjordungur"
)
_MONTH = re.compile(r"m|mm|month|mois|monat|mes|mese|maand|miesiac|manad|maned|kk")
# Joining words, and the endings of ordinals.
_FILLER = re.compile(r"of|de|del|do|du|di|van|roku|r|st|nd|rd|th|er|ere|e|eme|ieme|o|a|ste|ro|to")
_THROUGH = frozenset({"bis", "al", "au", "tot", "till", "til", "through", "thru"})
_UNCOMPOSED = str.maketrans({"ł": "l", "ø": "o", "ð": "d", "°": "o"})


def _abbreviations() -> dict[str, int]:
    """Returns the month of each abbreviation of three letters or more, unless it could be two, as "jui" could."""
    meanings: dict[str, set[int]] = {}
    for language in _MONTHS:
        for month, names in enumerate(language.split(), 1):
            for name in names.split("/"):
                for length in range(3, len(name) + 1):
                    meanings.setdefault(name[:length], set()).add(month)
    # Finnish November is never cut to "mar".
    return {name: min(months) for name, months in meanings.items() if len(months) == 1 or name == "mar"}


_MONTH_NUMBERS = _abbreviations()
_PLACES = {word: place for place, words in enumerate(_ORDINALS, 1) for word in words.split()}
_PLACES |= {form: n for n, roman in enumerate(ROMAN, 1) for form in (roman, str(n), f"{n:02}")}


def folded(text: str) -> str:
    """Returns the text in lower case, without accents."""
    if text.isascii():
        return text.strip().lower()
    letters = unicodedata.normalize("NFKD", text).strip().lower().translate(_UNCOMPOSED)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def month_of(name: str) -> int | None:
    """Returns the month that a name such as "févr." stands for."""
    return _MONTH_NUMBERS.get(folded(name).rstrip("."))


def is_english(name: str) -> bool:
    return any(month.startswith(name) for month in _MONTHS[0].split())


def season_of(text: str) -> tuple[int, int] | None:
    """Returns the place in the year and the periods in a year: (2, 12) for "Fev", (1, 4) for "1er trimestre"."""
    tidy = re.sub(r"\b([qt])(i{1,3}|iv)\b", r"\1 \2", folded(text))
    words = re.findall(r"[a-z]+|[0-9]+|[^\s.,:/_()\-–]", tidy)
    words = [word for word in words if not _FILLER.fullmatch(word) and word not in _THROUGH]
    if words and all(word in _MONTH_NUMBERS for word in words):
        first, *rest = (_MONTH_NUMBERS[word] for word in words)
        if not rest:
            return first, 12
        whole = first % 3 == 1 and rest in ([first + 2], [first + 1, first + 2])
        return (first // 3 + 1, 4) if whole else None
    for word, other in (words, words[::-1]) if len(words) == 2 else ():
        if place := _PLACES.get(other):
            if _QUARTER.fullmatch(word) and place <= 4:
                return place, 4
            if _MONTH.fullmatch(word) or _MONTH_NUMBERS.get(word) == place:
                return place, 12
    return None
