"""The fiscal note: two pages, one answer by every route, and formulas that give what the model gives."""

import io
import json
import re
import zipfile
from functools import partial
from xml.etree import ElementTree

import docx
import numpy as np
import pypdf
import pytest
from click.testing import CliRunner
from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from beccaria import policy
from dashboard.app import create_app
from dashboard.cli import main
from dashboard.scenario import Scenario
from dashboard.scenario import file as scenario_file
from dashboard.topics.note.document import make
from dashboard.topics.note.parameters import HouseStyle
from dashboard.topics.note.results import answer
from dashboard.topics.note.words import front, working
from dashboard.topics.score import results
from dashboard.topics.score.words import years
from solvers.errors import InputError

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
        code,
        {
            "SUMPRODUCT": sum,
            "ROUND": np.round,
            "IF": lambda test, yes, no: yes if test else no,
            "MIN": min,
            "MAX": max,
            "at": at,
        },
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


FOUR = [
    "move,offenses:drug-possession,term_months:18,to:probation,share:0.6,under_months:24,lag_months:6,ramp_months:6",
    "credit,offenses:drug/property,days_now:1,days_new:5,applies_to:both,parole_months:rest",
    "minimum,offenses:weapons,term_months:36,share:0.25,lag_months:9",
    "move,offenses:theft,term_months:3,to:jail,under_months:12",
]
HEADED = {
    "bill_number": "HB 212",
    "bill_version": "As amended",
    "sponsor": "Rep. Núñez",
    "effective": "2028-01-01",
}
NEW = "new-cases,cases:1,months:12"


def text_of(scenario, kind, **cover):
    """Each page of a PDF, or the whole of another file as one page, on one line."""
    made = io.BytesIO(make(scenario, kind, **cover))
    if kind == "pdf":
        pages = [page.extract_text() for page in pypdf.PdfReader(made).pages]
    elif kind == "docx":
        pages = [" ".join(node.text or "" for node in docx.Document(made).element.iter("{*}t"))]
    else:
        rows = CalamineWorkbook.from_filelike(made).get_sheet_by_name("Summary").to_python()
        pages = [" ".join(str(cell) for row in rows for cell in row)]
    return [" ".join(page.split()) for page in pages]


def in_ohio(*provisions, **values):
    return Scenario.strict({"place": "OH", "provisions": list(provisions), **values})


def test_page_one_stands_alone_and_four_provisions_fit_two_pages():
    scenario = in_ohio(
        *FOUR, **HEADED, office_name="Budget Office", years=12, summary="highest", bill_title="W " * 60
    )
    first, second = text_of(scenario, "pdf")
    for said in (
        "HB 212",
        "As amended",
        "Rep. Núñez",
        "January 1, 2028",
        "Budget Office",
        "FY 2039",
        "at full effect",
    ):
        assert said in first
    assert results.score(scenario).headline.replace(" ", "") in first.replace(" ", "")
    assert "are estimates" in first and "The working" in second and "Tennessee's rate" in second


@pytest.mark.parametrize("kind", ["pdf", "docx", "xlsx"])
def test_each_file_agrees_with_the_page_to_the_digit_and_carries_its_scenario(kind):
    scenario = in_ohio(*FOUR, **HEADED, bill_title="=1+1 <b>#link(x)</b>")
    score, text = results.score(scenario), " ".join(text_of(scenario, kind))
    assert "=1+1 <b>#link(x)</b>" in text
    for label, state, local, *_ in years.cash(score).rows:
        if kind == "xlsx":  # its cells hold numbers
            state, local = (float(re.sub("[$,]", "", sum_).replace("−", "-")) for sum_ in (state, local))
        assert f"{state} {local}" in text, label
    assert scenario_file.loads(make(scenario, kind)) == (scenario, "HB 212: =1+1 <b>#link(x)</b>")


def test_a_reader_with_a_calculator_gets_the_notes_figures():
    def figure(cell):
        return float(re.sub("[$,+]", "", cell).replace("−", "-").replace("none", "0") or 0)

    score = results.score(
        in_ohio(*FOUR, "cost,amounts:700.4,recurring:true", growth=0.013, costing="marginal")
    )
    *yearly, total, _ = front.table(score, HouseStyle()).rows
    assert [sum(figure(row[at]) for row in yearly) for at in (-2, -1)] == list(map(figure, total[-2:]))
    for _, _, cases, now, new, people, _ in working.cases(score).rows:
        assert figure(cases) * (figure(new) - figure(now)) / 12 == pytest.approx(figure(people), rel=0.005)
    *lines, total = working.one_year(score).rows
    for _, people, rate, state, local, _ in lines[:-1]:
        assert figure(people) * figure(rate) == pytest.approx(figure(state) + figure(local), rel=1e-4)
    assert sum(figure(line[3]) for line in lines) == pytest.approx(figure(total[3]), abs=len(lines))


@pytest.mark.parametrize(
    ("provisions", "values", "said"),
    [
        ([NEW], {}, ["Add 1 new case a year", "About 1 more prison bed in Ohio", "+1.0 +$29,049 none"]),
        ([NEW, "move,cases:1,months:12,to:none"], {}, ["its provisions cancel", "no cost or saving"]),
        (["change,offenses:theft,percent:0"], {}, ["No change in beds or spending", "changes no case"]),
        (["minimum,cases:9,months:200,term_months:300"], {}, ["effect comes later", "until after year 10"]),
        ([NEW + ",setting:jail"], {}, ["localities spend about", "none +$18,449", "another state's"]),
        (["police,percent:10"], {}, ["property crime falls by about 1.7%", "10% of $4,7"]),
        (["cost,amounts:-5000,recurring:true,label:Fees"], {}, ["Revenue to the state", "the state saves"]),
        (["release,offenses:homicide,share:0.01"], {}, ["no figure is given", "already serving, once"]),
        ([NEW], {"summary": "full-effect"}, ["At full effect, the state spends about $29,000 more a year"]),
        ([NEW], {"summary": "highest", "growth": 0.1}, ["In year 3, the largest of the first 3 years"]),
        ([], {}, ["No change in the law is proposed"]),
    ],
)
def test_the_words(provisions, values, said):
    text = " ".join(text_of(in_ohio(*provisions, **values), "docx"))
    for words in said:
        assert words in text
    assert not re.search(r"\b(nan|None|[Yy]ours?|−0|\+0)\b(?![.\d])|\d(m|bn)\b|127\.0", text), text


def test_annexes_come_only_when_ticked():
    plain, whole = (
        " ".join(text_of(in_ohio(*FOUR, annexes=some), "pdf")) for some in ("", "model,race,crime")
    )
    for heading in ("Annex A. Crime and victims", "Annex B. Who is affected", "Annex C. The life-cycle"):
        assert heading in whole and heading not in plain


def test_a_link_is_printed_only_for_a_real_site_and_a_long_bill_runs_on():
    site = "https://fiscal.example.org/tools/"
    assert f"{site}bill?" in "".join(text_of(in_ohio(NEW), "docx", site=site))
    assert "localhost" not in "".join(text_of(in_ohio(NEW), "docx", site="http://localhost:8050/"))
    stays = {"kind": "minimum", "cases": 5, "term_months": 9, "stays": [[n / 7, 1] for n in range(1000)]}
    pages = text_of(in_ohio(*[stays] * 50), "pdf", site=site)
    assert len(pages) > 2 and site not in "".join(pages)


def test_files_are_named_for_the_bill():
    client, values = create_app().server.test_client(), {**HEADED, "bill_number": 'HB/212"', "p1": NEW}
    from_page = client.post("/note-file", json={"values": values, "local": {}, "format": "docx"})
    assert (
        from_page.headers["Content-Disposition"] == "attachment; filename=hb-212-as-amended-fiscal-note.docx"
    )


def test_another_document_is_refused_as_a_scenario():
    with pytest.raises(InputError, match="carries no scenario"):
        scenario_file.loads(b"%PDF-1.7\nstream\nabc\nendstream")
