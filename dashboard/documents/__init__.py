"""Blocks of content as a PDF, an editable Word file, or a workbook of the numbers.

Importing this loads no document library.
"""

import re
import unicodedata
from importlib import import_module
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from dashboard.documents.blocks import Block, Document, Paragraph
from dashboard.scenario import Scenario, carried
from solvers.errors import InputError

FORMATS = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
PAPERS = {"letter": (21.59, 27.94), "a4": (21.0, 29.7)}  # cm
SITE = "http://127.0.0.1:8050/"
MAX_TITLE, MAX_AUTHOR, MAX_SITE = 120, 80, 200  # characters

_LONGEST_LINK = 600  # characters that are worth printing
_WRITERS = {"pdf": "pdf", "docx": "word", "xlsx": "excel"}


def check(kind: str, title: str, author: str, site: str) -> None:
    """Refuses a bad format or cover before any slow work is done."""
    if kind not in FORMATS:
        raise InputError(f"A document is a pdf, docx or xlsx file; got “{kind[:20]}”.", "kind")
    for name, given, most in (
        ("title", title, MAX_TITLE),
        ("author", author, MAX_AUTHOR),
        ("site", site, MAX_SITE),
    ):
        if len(given) > most:
            raise InputError(f"The {name} has {len(given):,} characters; shorten it to {most}.", name)
    if not site.startswith(("http://", "https://")) or {"?", "#", " "} & set(site) or not site.isprintable():
        raise InputError(f"The site must be the dashboard's address, such as {SITE}", "site")


def write(document: Document, kind: str) -> bytes:
    """Returns the document as the bytes of a file. `kind` is one of `FORMATS`."""
    made = import_module(f"{__name__}.{_WRITERS[kind]}").write(document)
    return carried.with_scenario(made, document.scenario) if document.scenario and kind != "pdf" else made


def how_to_reopen(site: str, query: str, page: str = "bill") -> list[Block]:
    """Returns paragraphs on how to reopen a document's scenario, with a link if one is worth printing."""
    words = "This file carries the scenario that made it: open it in Beccaria to check or amend the figures."
    link = f"{site.removesuffix('/')}/{page}?{query}".removesuffix("?")
    if not _is_shared(site) or len(link) > _LONGEST_LINK:
        return [Paragraph(words, "note")]
    return [Paragraph(f"{words} This link opens it too:", "note"), Paragraph(link, "link")]


def _is_shared(site: str) -> bool:
    """Whether this address means the same on a reader's machine."""
    try:
        host = urlsplit(site).hostname or "localhost"
    except ValueError:
        return False
    try:
        return not (ip_address(host).is_loopback or ip_address(host).is_unspecified)
    except ValueError:
        return host.rpartition(".")[2] != "localhost"


def attachment(scenario: Scenario, what: str, kind: str) -> dict[str, Any]:
    """Returns the type and headers for a download named for its bill, as in hb-12-amended-fiscal-note.pdf."""
    bill = scenario["bill_number"] or scenario["bill_title"] or scenario["place"] or scenario["place_name"]
    return named(f"{bill} {scenario['bill_version']}", what, kind)


def named(title: str, what: str, kind: str) -> dict[str, Any]:
    """Returns the type and headers for a download whose file name is made from this title."""
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode()
    stem = re.sub("[^a-z0-9]+", "-", plain.lower())[:60].strip("-")
    name = f"{stem}-{what}.{kind}".removeprefix("-")
    return {"mimetype": FORMATS[kind], "headers": {"Content-Disposition": f"attachment; filename={name}"}}
