"""Workbooks: xlsx, xls, xlsb and ods."""

import io
import re
import zipfile
from functools import reduce
from html import unescape
from itertools import chain
from typing import TYPE_CHECKING, Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

if TYPE_CHECKING:
    from solvers.tables.formats.parsers.child import Allowance

_ERROR = re.compile(
    rb'<c r="([A-Z]{1,3})([1-9]\d{0,6})"[^<>]{0,60}t="e"[^<>]{0,60}>(?:<f[^<>]*>(?:[^<>]*</f>)?)?'
    rb"<v>(#(?:DIV/0|VALUE|NUM|REF)!)<"
)


def parse(data: bytes, allowance: "Allowance") -> dict[str, tuple[bool, list[list[Any]]]] | tuple[str]:
    """Returns each sheet's visibility and rows."""
    if data.startswith(b"PK"):
        _check_shared_text(data, allowance)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return ("locked",)
    found, errors = {}, _error_cells(data) if data.startswith(b"PK") else {}
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (0, 0)
            allowance.spend("cells", (bottom + 1) * (right + 1))
            rows = sheet.to_python(skip_empty_area=False) if sheet.end else []
            for row, column, error in errors.get(about.name, ()):
                if row < len(rows) and column < len(rows[row]):
                    rows[row][column] = error
            texts: Any = filter(str.__instancecheck__, chain.from_iterable(rows))
            allowance.spend("characters", sum(map(len, texts)))
            found[about.name] = about.visible == SheetVisibleEnum.Visible, rows
    return found


def _error_cells(data: bytes) -> dict[str, list[tuple[int, int, str]]]:
    """Returns, by sheet, the row, column and text of xlsx cells such as #DIV/0!, which the parser leaves empty."""

    def content(part: str) -> bytes:
        with archive.open(part) as file:
            return file.read(archive.getinfo(part).file_size)

    def tags(part: str, tag: str) -> list[dict[str, str]]:
        found = re.findall(rf"<{tag} ([^<>]*)>", content(part).decode(errors="replace"))
        return [dict(re.findall(r'\b(\w{1,20})="([^"]*)"', one)) for one in found]

    errors: dict[str, list[tuple[int, int, str]]] = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = set(archive.namelist())
        if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= parts:
            return errors
        links = {
            one.get("Id"): one.get("Target", "") for one in tags("xl/_rels/workbook.xml.rels", "Relationship")
        }
        for sheet in tags("xl/workbook.xml", "sheet"):
            part = "xl/" + links.get(sheet.get("id"), "").removeprefix("/xl/")
            if part in parts and b't="e"' in (cells := content(part)):
                errors[unescape(sheet.get("name", ""))] = [
                    (
                        int(row) - 1,
                        reduce(lambda n, letter: 26 * n + letter - 64, column, 0) - 1,
                        text.decode(),
                    )
                    for column, row, text in _ERROR.findall(cells)
                ]
    return errors


def _check_shared_text(data: bytes, allowance: "Allowance") -> None:
    """Refuses a workbook whose long shared texts would exceed the limit.

    The parser copies a shared text into each of its cells, so counting first spares that memory.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:

        def content(part: zipfile.ZipInfo) -> bytes:
            with archive.open(part) as file:
                return file.read(part.file_size)

        shared = [part for part in archive.infolist() if part.filename == "xl/sharedStrings.xml"]
        sheets = [part for part in archive.infolist() if part.filename.startswith("xl/worksheets/")]
        lengths = {
            b"%d" % number: len(re.sub(rb"<[^<>]*>", b"", entry).decode(errors="ignore"))
            for number, entry in enumerate(content(shared[0]).split(b"</si>") if shared else [])
            if len(entry) > 1000
        }
        # A cell takes at least 20 bytes.
        if (
            max(lengths.values(), default=0) * sum(part.file_size for part in sheets)
            > 20 * allowance.characters
        ):
            uses = chain.from_iterable(
                re.findall(rb't="s"[^<>]{0,60}>\s{0,60}<v>(\d+)<', content(part)) for part in sheets
            )
            allowance.expect("characters", sum(lengths.get(number, 0) for number in uses))
