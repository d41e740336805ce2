"""A document as a Word file, built from named styles and real tables so that it can be edited."""

from datetime import UTC, datetime
from io import BytesIO
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from dashboard.charts.style import BETTER, GRID, INK, MUTED, REFORM, WORSE
from dashboard.content import Table
from dashboard.documents import PAPERS, blocks, drawing
from dashboard.documents.blocks import (
    Block,
    Bullets,
    Charts,
    Detail,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    Stats,
)

_WIDTH_CM, _WASH = 17.0, "EEF3F6"
# Name: font, points, color, bold, and points of space before and after.
_STYLES: dict[str, tuple[str, float, str, bool, float, float]] = {
    "Normal": ("Times New Roman", 11, INK, False, 0, 6),
    "Title": ("Times New Roman", 22, INK, True, 0, 6),
    "Subtitle": ("Arial", 9.5, MUTED, False, 0, 12),
    "Heading 1": ("Arial", 12.5, REFORM, True, 16, 6),
    "Heading 2": ("Arial", 10.5, INK, True, 10, 4),
    "Caption": ("Arial", 9, INK, True, 8, 4),
    "List Bullet": ("Times New Roman", 10, INK, False, 0, 3),
    "List Number": ("Times New Roman", 10, INK, False, 0, 3),
    "Footer": ("Arial", 8, MUTED, False, 0, 0),
    "Kicker": ("Arial", 9, REFORM, True, 0, 4),
    "Lead": ("Times New Roman", 14, REFORM, False, 0, 10),
    "Note": ("Arial", 8, MUTED, False, 4, 8),
    "Warning": ("Arial", 8.5, WORSE, False, 2, 6),
    "Link": ("Arial", 8, REFORM, False, 0, 6),
    "Table Text": ("Arial", 8.5, INK, False, 2, 2),
    "Table Heading": ("Arial", 8.5, REFORM, True, 2, 2),
    "Key Figure": ("Arial", 17, INK, True, 0, 0),
}
# For a short document: points, and points of space before and after.
_TIGHT = {
    "Normal": (10, 0, 4),
    "Title": (17, 0, 3),
    "Subtitle": (8.5, 0, 6),
    "Heading 1": (10.5, 7, 3),
    "Caption": (8.5, 4, 3),
    "List Bullet": (9, 0, 1.5),
    "Lead": (11.5, 2, 5),
    "Note": (7.5, 3, 3),
    "Warning": (8, 1, 3),
    "Link": (7, 0, 0),
    "Table Text": (8, 1, 1),
    "Table Heading": (8, 1, 1),
    "Key Figure": (11, 0, 0),
}


def write(document: Document) -> bytes:
    """Returns the document as the bytes of a .docx file."""
    file = docx.Document()
    _set_up(file, document)
    file.add_paragraph(document.name.upper(), "Kicker")
    file.add_paragraph(document.title, "Title")
    file.add_paragraph(document.byline, "Subtitle")
    for before, block in zip([None, *document.blocks], document.blocks, strict=False):
        _add(file, block)
        if isinstance(before, PageBreak):
            file.paragraphs[-1].paragraph_format.page_break_before = True
    saved = BytesIO()
    file.save(saved)
    return saved.getvalue()


def _set_up(file: WordFile, document: Document) -> None:
    about, page = file.core_properties, file.sections[0]
    about.title, about.author, about.comments = document.title, document.author, ""
    about.created = about.modified = datetime.now(UTC)
    page.page_width, page.page_height = map(Cm, PAPERS[document.paper])
    page.left_margin = page.right_margin = Cm((PAPERS[document.paper][0] - _WIDTH_CM) / 2)
    page.top_margin = page.bottom_margin = Cm(1.6 if document.is_short else 2)
    page.footer_distance = Cm(0.9)
    for name, (font, size, colour, bold, before, after) in _STYLES.items():
        if document.is_short:
            size, before, after = _TIGHT.get(name, (size, before, after))
        styles = file.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.element.get_or_add_rPr().clear()  # or the template's theme fonts would win
        style.font.name, style.font.size, style.font.bold = font, Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour[1:])
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.05
    file.styles["Caption"].paragraph_format.keep_with_next = True
    for language in file.styles.element.xpath("//w:lang"):
        language.set(qn("w:val"), "en-US")
    footer = page.footer.paragraphs[0]
    footer.text = f"{document.footer} · Page "
    footer._p.append(_element("fldSimple", instr="PAGE"))


def _add(file: WordFile, block: Block) -> None:
    match block:
        case Heading():
            file.add_heading(block.text, block.level)
        case Paragraph():
            body = block.style == "body"
            paragraph = file.add_paragraph(block.text, "Normal" if body else block.style.title())
            paragraph.paragraph_format.keep_with_next = body  # it introduces what follows
        case Bullets():
            for item in block.items:
                file.add_paragraph(item, "List Number" if block.numbered else "List Bullet")
        case PageBreak():
            pass  # the next heading starts the page, so that a full page leaves no blank one
        case Stats():
            _stats(file, block)
        case Charts():
            _charts(file, block)
        case Detail():
            _table(file, block.table)
        case Table():
            _table(file, block)


def _stats(file: WordFile, block: Stats) -> None:
    grid = file.add_table(1, len(block.items))
    for cell, stat in zip(grid.rows[0].cells, block.items, strict=True):
        cell.paragraphs[0].text, cell.paragraphs[0].style = stat.label, file.styles["Table Text"]
        cell.add_paragraph(stat.value, "Key Figure")
        line = cell.add_paragraph(style="Table Text").add_run(blocks.comparison(stat))
        line.font.color.rgb = RGBColor.from_string(
            {"better": BETTER, "worse": WORSE, "": MUTED}[stat.tone][1:]
        )


def _charts(file: WordFile, block: Charts) -> None:
    """Adds charts in a table without borders, which keeps their captions, pictures and notes in line."""
    grid = file.add_table(3, len(block.items))
    width = _WIDTH_CM / len(block.items) - 0.6  # less the cell's margins
    for place, chart in enumerate(block.items):
        caption, frame, note = (cell.paragraphs[0] for cell in grid.columns[place].cells)
        caption.text = f"Figure {block.first + place}. {chart.title}"
        caption.style = file.styles["Caption"]
        image = BytesIO(drawing.png(chart, width, block.height_cm))
        picture = frame.add_run().add_picture(image, width=Cm(width))
        picture._inline.docPr.set("descr", blocks.description(chart))
        frame.paragraph_format.keep_with_next = True
        note.text, note.style = blocks.footnote(chart), file.styles["Note"]


def _table(file: WordFile, table: Table) -> None:
    if table.title:
        file.add_paragraph(table.title, "Caption")
    grid = file.add_table(0, len(table.columns))
    grid.autofit = False
    for column, share in zip(grid.columns, blocks.widths(table), strict=True):
        column.width = Cm(share * _WIDTH_CM)
    # By id, since looking a style up by name for every cell is slow.
    head, body = (file.styles[name].style_id for name in ("Table Heading", "Table Text"))
    for index, texts in enumerate([table.columns, *blocks.cells(table)]):
        row = grid.add_row()
        row._tr.get_or_add_trPr().extend(map(_element, ["cantSplit", *([] if index else ["tblHeader"])]))
        for place, (cell, text) in enumerate(zip(row.cells, texts, strict=False)):
            paragraph = cell.paragraphs[0]
            paragraph.text = text
            paragraph._p.style = body if index else head
            if texts[0].startswith("Total") and paragraph.runs:
                paragraph.runs[0].bold = True
            paragraph.paragraph_format.keep_with_next = len(table.rows) <= 12 or not index
            if place not in (0, *table.words):
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            borders = _element("tcBorders")
            borders.append(_element("bottom", val="single", sz="4", color=(GRID if index else REFORM)[1:]))
            shading = [] if index else [_element("shd", val="clear", fill=_WASH)]
            cell._tc.get_or_add_tcPr().extend([borders, *shading])
    file.add_paragraph(blocks.footnote(table), "Note")


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})
