"""Output for a terminal or pipe that lacks some characters, as Windows-1252 lacks the minus sign."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "beccaria.nearest"
_PLAIN = {
    **dict.fromkeys("−–—‑─━", "-"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("‘’′", "'"),
    **{"≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "±": "+/-", "×": "x", "→": "->", "∞": "inf", "√": "sqrt"},
}


def tolerate() -> None:
    """Makes standard output and error write the nearest ASCII for any character that they cannot encode."""
    codecs.register_error(_HANDLER, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    if (name := unicodedata.name(character, "")).startswith("GREEK"):
        return name.partition(" WITH")[0].split()[-1].lower().replace("lamda", "lambda")
    bare = unicodedata.normalize("NFKD", character).replace("−", "-").encode("ascii", "ignore").decode()
    return bare or ("" if unicodedata.combining(character) else "?")
