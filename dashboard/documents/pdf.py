"""A document as a PDF, set by Typst. Text travels as JSON, so none of it is ever read as markup."""

import json
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import typst

from dashboard.charts import style
from dashboard.content import Table
from dashboard.documents import blocks, drawing
from dashboard.documents.blocks import Block, Charts, Detail, Document, Paragraph

_TOO_LONG = "too many pages"  # what the template says, having counted them itself
_WIDTH_CM, _GUTTER_CM = 17.4, 0.6
_COLOURS = ("INK", "MUTED", "GRID", "REFORM", "BASELINE", "BETTER", "WORSE", "GOLD")
# Tried in turn until the pages suffice: the size of type and charts, and the least priority of a table kept.
_FITS = ((1.0, 0), (0.92, 0), (1.0, 1), (0.92, 1), (0.92, 2), (0.82, 2), (0.74, 2))
_SHORT_FITS = ((1.0, 0), (0.92, 0), (0.84, 0), (0.78, 0))


def write(document: Document) -> bytes:
    """Returns the document as the bytes of a PDF, shrunk to its page limit if that can be done."""
    template = Path(__file__).with_name("template.typ").read_bytes()
    laid = [_block(block) for block in document.blocks]
    shared = {
        "title": document.title,
        "author": document.author,
        "byline": document.byline,
        "footer": document.footer,
        "name": document.name,
        "paper": {"letter": "us-letter"}.get(document.paper, document.paper),
        "most": document.most_pages,
        "short": document.is_short,
        "scenario": document.scenario,
        "colours": {name.lower(): getattr(style, name) for name in _COLOURS},
    }
    # A document that cannot be made to fit runs on.
    fits = [(*fit, True) for fit in (_SHORT_FITS if document.is_short else _FITS)]

    def pages(scale: float, least: int, limited: bool) -> bytes:
        kept = [
            _block(Paragraph(block.brief, "note"))
            if isinstance(block, Detail) and block.priority < least
            else one
            for block, one in zip(document.blocks, laid, strict=True)
        ]
        data = json.dumps(shared | {"scale": scale, "blocks": kept, "limited": limited})
        return typst.compile(template, font_paths=_fonts(), sys_inputs={"document": data})

    for fit in fits:
        try:
            return pages(*fit)
        except typst.TypstError as error:
            if _TOO_LONG not in str(error):
                raise
    return pages(0.92, 0, False)


@cache
def _fonts() -> typst.Fonts:
    """Returns the system's fonts. They are cached, since finding them takes longer than setting the pages."""
    return typst.Fonts()


def _block(block: Block) -> dict[str, Any]:
    if isinstance(block, Detail):
        return _block(block.table)
    if isinstance(block, Table):
        return {
            "kind": "table",
            "title": block.title,
            "columns": list(block.columns),
            "rows": blocks.cells(block),
            "widths": blocks.widths(block),
            "left": [0, *block.words],
            "note": blocks.footnote(block),
        }
    if isinstance(block, Charts):
        width = (_WIDTH_CM + _GUTTER_CM) / len(block.items) - _GUTTER_CM
        items = [
            {
                "number": number,
                "title": chart.title,
                "note": blocks.footnote(chart),
                "alt": blocks.description(chart),
                "svg": drawing.svg(chart, width, block.height_cm).decode(),
            }
            for number, chart in enumerate(block.items, block.first)
        ]
        return {"kind": "charts", "items": items}
    return {"kind": type(block).__name__.lower(), **asdict(block)}
