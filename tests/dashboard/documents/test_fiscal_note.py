"""The fiscal note: two pages, one answer by every route, and formulas that give what the model gives."""

import io
import json
import re
import zipfile
from functools import partial
from xml.etree import ElementTree

import pypdf
import pytest
from click.testing import CliRunner
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from beccaria import policy
from dashboard.app import create_app
from dashboard.cli import main
from dashboard.scenario import Scenario
from dashboard.topics.note.document import make
from dashboard.topics.note.results import answer

BILL = {
    "place": "VT",
    "police": "+10%",
    "diversion": 0.2,
    "fine": 500,
    "supervision_cost": 900,
    "closure_threshold": 0.01,
}
BEDS = {"admissions": 340, "months": 28, "new_months": 21}


def costs(values):
    """The stored value of each cell on the sheet of costs, and the formulas."""
    book = zipfile.ZipFile(io.BytesIO(make(Scenario.strict(values), "xlsx")))
    assert b"Costs!" in book.read("xl/charts/chart1.xml")
    cells = ElementTree.fromstring(book.read("xl/worksheets/sheet2.xml")).findall(".//{*}c[{*}v]")
    stored = {cell.get("r"): float(cell.findtext("{*}v")) for cell in cells}
    return stored, {cell.get("r"): text for cell in cells if (text := cell.findtext("{*}f"))}


def worked_out(stored, formulas, name):
    at = partial(worked_out, stored, formulas)
    if ":" in name:
        (top, left), (bottom, right) = map(xl_cell_to_rowcol, name.split(":"))
        return [at(xl_rowcol_to_cell(r, c)) for r in range(top, bottom + 1) for c in range(left, right + 1)]
    if name not in formulas:
        return stored[name]
    code = re.sub(r"[A-Z]\d+(:[A-Z]\d+)?", r"at('\g<0>')", formulas[name].replace("$", "").replace("=", "=="))
    return eval(
        code, {"SUM": sum, "IF": lambda test, yes, no: yes if test else no, "MIN": min, "MAX": max, "at": at}
    )


@pytest.mark.parametrize("values", [BILL, BEDS])
def test_new_unit_costs_in_the_workbook_give_the_models_figures(values):
    stored, formulas = costs(values)
    model, _ = costs(values | {"prison_cost": 80_000, "supervision_cost": 900})
    typed = stored | {"B4": 80_000}
    assert len(formulas) > 30
    for cell in formulas:
        assert worked_out(stored, formulas, cell) == pytest.approx(stored[cell], rel=1e-6), cell
        assert worked_out(typed, formulas, cell) == pytest.approx(model[cell], rel=1e-6), cell


@pytest.mark.parametrize("values", [{}, BILL | {"years": 1}, BEDS | {"years": 60}])
def test_two_pages_at_most_whatever_the_title(values):
    made = make(Scenario.strict(values), "pdf", title="/Type /Page " * 10, author="W" * 80)
    pages = pypdf.PdfReader(io.BytesIO(made)).pages
    assert len(pages) <= 2 and pages[0].mediabox.width == 612


def test_every_route_gives_the_same_answer(tmp_path):
    found = policy.fiscal_note(tmp_path / "note.docx", **BEDS)
    assert list(found["verdict"].values()) == ["unclear", "falls", "falls", "unclear"]
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in BEDS.items()]
    assert json.loads(CliRunner().invoke(main, ["fiscal-note", *flags, "--json"]).stdout) == found
    client = create_app().server.test_client()
    assert client.get("/api/v1/fiscal-note", query_string=BEDS | {"format": "json"}).json == found
    asked = {
        "values": BEDS,
        "local": {"note.paper": "A4"},
        "format": "pdf",
    }
    page = pypdf.PdfReader(io.BytesIO(client.post("/note-file", json=asked).data)).pages[0]
    assert round(page.mediabox.width) == 595


def test_no_bill_changes_nothing():
    assert set(answer(Scenario())["verdict"].values()) == {"unchanged"}
