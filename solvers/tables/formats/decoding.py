"""Decodes bytes to text: a byte-order mark decides, then the user's choice, then UTF-8, then Windows-1252."""

import codecs
import re

from solvers.errors import InputError
from solvers.tables.dataset import Notes
from solvers.text import quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_CONTROLS = bytes([*range(9), *range(14, 26)])
SAVE_AS = "Save the table as CSV, TSV, Excel, Stata, SPSS or Parquet."


def decode(data: bytes, encoding: str, notes: Notes) -> str:
    """Returns the text, with every line ending in a plain line feed."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    name = marked or encoding or _unmarked_utf16(data)
    if not name:
        _refuse_binary(data)
    text = _decoded(data, name) if name else _guessed(data, notes)
    if name:
        _refuse_binary(text.encode())
        notes.detected.append(f"The text is encoded as {name}.")
    if re.match(r"\s*(<(!doctype|html|\?xml|table)|%PDF|\{\\rtf|\[?\s*\{\s*\")", text[:200], re.IGNORECASE):
        raise InputError(f"The file is a web page, a document, XML or JSON, not a table. {SAVE_AS}")
    if not text.isascii() and (garbled := re.search("Ã[\xa0-\xbf]|â€|\ufffd", text)):
        around = text[max(garbled.start() - 10, 0) : garbled.end() + 10]
        notes.warnings.append(f"Some letters look garbled, as in {quoted(around)}. Check the text encoding.")
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(data: bytes) -> str:
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 4 + min(even, odd):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return ""


def _refuse_binary(data: bytes) -> None:
    data = data.rstrip(b"\0")
    if len(data.translate(None, _CONTROLS)) < len(data):
        raise InputError(f"The file holds binary data, not a table that can be read. {SAVE_AS}")


def _decoded(data: bytes, name: str) -> str:
    try:
        if codecs.lookup(name).name in {"punycode", "idna", "unicode-escape", "raw-unicode-escape", "utf-7"}:
            raise LookupError(name)
        return data.decode(name)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        problem = f"Line {line:,} is not {quoted(name)} text. Save the file as UTF-8, or give its encoding"
    except (LookupError, ValueError):
        problem = f"{quoted(name)} is not a known text encoding. Give one"
    raise InputError(f"{problem}, such as utf-8, windows-1252 or windows-1250.", "encoding")


def _guessed(data: bytes, notes: Notes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Valid UTF-8 letters hardly ever arise by chance, so then the file is UTF-8 with a fault to name.
        valid = len(re.findall(rb"[\xc2-\xdf][\x80-\xbf]|\xe2\x80[\x80-\xbf]", data[:1_000_000]))
        if valid >= max(data[:1_000_000].decode(errors="replace").count("\ufffd"), 1):
            return _decoded(data, "UTF-8")
        text = _decoded(data, "windows-1252")
    notes.detected.append("The text is not UTF-8, so it was read as Windows-1252.")
    # Code pages agree on dashes and curly quotes, but not on letters.
    if letter := re.search("[^\0-\x7f\xa0–—‘’“”…€£†‡§°]", text):
        around = re.split("[\r\n,;\t]", text[max(letter.start() - 12, 0) : letter.start()])[-1]
        around += re.split("[\r\n,;\t]", text[letter.start() : letter.end() + 12])[0]
        notes.warnings.append(
            f"The file does not state its encoding, so Windows-1252 was assumed. If {quoted(around)} "
            "looks wrong, give the text encoding, such as windows-1250 or mac-roman."
        )
    return text
