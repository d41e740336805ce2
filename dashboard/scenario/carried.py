"""The scenario file that a document carries inside it, so that the document can be opened as that scenario.

A PDF has it as an attachment. A Word file or a workbook has it as a custom XML part, which both programs keep.
"""

import base64
import re
import zipfile
import zlib
from contextlib import suppress
from io import BytesIO

from solvers.errors import InputError

_PART = "customXml/item90.xml"
_ELEMENT = b'<scenario xmlns="urn:beccaria">%s</scenario>'
_RELATION = (
    b'<Relationship Id="rIdScenario" Target="../%s" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/customXml"/>'
) % _PART.encode()
_MAIN_RELATIONS = ("word/_rels/document.xml.rels", "xl/_rels/workbook.xml.rels")
_START = b'{\n  "format": "beccaria-scenario"'
_MOST_PARTS = 2000


def with_scenario(office_file: bytes, scenario: str) -> bytes:
    """Returns a Word file or a workbook with this scenario file added inside it."""
    made = BytesIO()
    with (
        zipfile.ZipFile(BytesIO(office_file)) as old,
        zipfile.ZipFile(made, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            content = old.read(name)
            if name in _MAIN_RELATIONS:
                content = content.replace(b"</Relationships>", _RELATION + b"</Relationships>")
            new.writestr(name, content)
        new.writestr(_PART, _ELEMENT % base64.b64encode(scenario.encode()))
    return made.getvalue()


def scenario_in(data: bytes, most: int) -> bytes:
    """Returns the scenario file, of at most `most` bytes, inside a document.

    Other data is returned as it is.
    """
    if not data.startswith((b"%PDF", b"PK\x03\x04")):
        return data
    for found in (_in_pdf if data.startswith(b"%PDF") else _in_office_file)(data, most):
        return found
    raise InputError("This document carries no scenario. Only those that Beccaria made do.")


def _in_pdf(data: bytes, most: int) -> list[bytes]:
    for start in list(re.finditer(rb"stream\r?\n", data))[:_MOST_PARTS]:
        stream = memoryview(data)[start.end() :]
        if stream[: len(_START)] == _START:
            return [bytes(stream).partition(b"endstream")[0]]
        with suppress(zlib.error):
            if zlib.decompressobj().decompress(stream[:2000], len(_START)) == _START:
                return [zlib.decompressobj().decompress(stream, most)]
    return []


def _in_office_file(data: bytes, most: int) -> list[bytes]:
    """Returns the scenario in a Word file or workbook as a list of one, or an empty list.

    Every custom part is searched, since Word and Excel renumber them when they save.
    """
    damage = zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError
    with suppress(*damage), zipfile.ZipFile(BytesIO(data)) as package:
        for name in [name for name in package.namelist() if name.startswith("customXml/")][:50]:
            with package.open(name) as part:
                if found := re.search(rb'xmlns="urn:beccaria">([^<]*)<', part.read(2 * most)):
                    return [base64.b64decode(found[1])]
    return []
