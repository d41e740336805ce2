"""Briefings, read back from the files themselves."""

import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree

import docx
import pytest
import typst
from click.testing import CliRunner
from flask import Flask
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from dashboard import documents
from dashboard.commands.documents import build
from dashboard.content import Finding, Headline, Stat, Table
from dashboard.documents import blocks
from dashboard.scenario import SPECS, Scenario, as_text
from dashboard.scenario import file as scenario_file
from dashboard.topics.briefing.document import compose, make
from dashboard.topics.briefing.routes import install
from dashboard.topics.note.document import make as make_note
from dashboard.topics.note.parameters import HouseStyle
from dashboard.topics.note.words import front
from dashboard.topics.score import results as scoring
from solvers.errors import InputError
from solvers.text import count, money
from tests.commands import answer
from tests.pages import read

REFORM = Scenario.strict({"police": 26, "sentence": 24, "draws": 16})
AWKWARD = "<script>x</script> $a^2$ #import \"b\" 'c' *d* -- @e Преступление Έγκλημα"
SHEET = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def composed(**changes):
    return compose(Scenario.strict({"draws": 16, **changes}), "", "", documents.SITE, (), lambda c: c.run())


def prose(made):
    return " ".join(block.text for block in made.blocks if isinstance(block, blocks.Paragraph))


def sheets(data):
    """Each sheet's values by its name, having checked that none holds a link, and only the costs formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        parts = {n: ElementTree.fromstring(book.read(n)) for n in book.namelist() if n.endswith(".xml")}
    strings = ["".join(item.itertext()) for item in parts["xl/sharedStrings.xml"]]
    found = {}
    for number, entry in enumerate(parts["xl/workbook.xml"].iter(f"{SHEET}sheet"), 1):
        sheet = parts[f"xl/worksheets/sheet{number}.xml"]
        assert not [*sheet.iter(f"{SHEET}hyperlink")]
        assert bool([*sheet.iter(f"{SHEET}f")]) == (entry.get("name") == "Costs")
        filled = [cell for cell in sheet.iter(f"{SHEET}c") if len(cell)]
        found[entry.get("name")] = [
            strings[int(cell[-1].text)] if cell.get("t") == "s" else float(cell[-1].text) for cell in filled
        ]
    return found


def words(data, kind):
    if kind == "pdf":
        text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    elif kind == "docx":
        text = " ".join(p.text for p in docx.Document(io.BytesIO(data)).element.xpath("//w:p"))
    else:
        text = " ".join(map(str, sheets(data)["Summary"]))
    return " ".join(text.split())


@pytest.fixture(scope="module")
def files():
    table = Table(["=SUM(A1)", "<r>&</r>"], [("http://example.org", 1.5), ("be\x07ll\ud800", float("nan"))])
    own = Finding("My county", Headline("It fell.", [Stat("Slope", "−0.2")], "Few years."), [table])
    options = {"title": AWKWARD, "author": "=SUM(A1)\x00\x0b犯罪", "findings": [own]}
    return {kind: make(REFORM, kind, **options) for kind in documents.FORMATS}


OHIO = {"place": "OH", "effective": "2028-01-01", "bill_number": "HB 12", "draws": "16"}
DRUGS = {"kind": "change", "offenses": ["drug"], "percent": -25}
NO_FIT = {"place": "OH", "crimes": 200, "time_served": "-10%"}


@pytest.mark.parametrize(
    ("changes", "title", "phrases"),
    [
        ({"police": 26}, "A proposal for", ["violent crime", "As a second opinion", "quote the score"]),
        ({"police": "+50%"}, "A proposal for", ["Do not quote the model's figures"]),
        ({}, "What crime and", ["With no change in the law", "no bill to score", "The recommended policy"]),
        ({"sanction": 0.8}, "What crime and", ["to 0.8. It moves only the deterrence model"]),
        ({"released": 0.1}, "A proposal for", ["prison beds", "has no long run to give"]),
        (OHIO | {"provisions": [DRUGS]}, "HB 12", ["prison beds in Ohio", "has no long run to give"]),
        ({"place": "OH", "time_served": "-75%"}, "A proposal for Ohio", ["prison beds", "stay under a year"]),
        (NO_FIT, "A proposal for Ohio", ["prison beds in Ohio", "has no result here"]),
    ],
)
def test_sentences(changes, title, phrases):
    made = composed(**changes)
    assert made.title.startswith(title) and made.blocks[0].style == "lead"
    for phrase in phrases:
        assert phrase in prose(made)
    assert "Did you mean" not in prose(made)
    tables = [block for block in made.blocks if isinstance(block, Table)]
    assert not [row for table in tables for row in table.rows if "n/a" in row]


@pytest.mark.parametrize("values", [{"place": "OH", "time_served": "-75%"}, NO_FIT])
def test_the_page_says_why_the_model_is_missing(values):
    text = read("briefing", {name: str(value) for name, value in values.items()}, "models")
    assert scoring.score(Scenario.strict(values)).headline in text and "has no result here" in text
    assert "Download the briefing" in text


def test_the_page_the_briefing_and_the_note_agree():
    theft = {"kind": "move", "offenses": ["theft"], "under_months": 12, "to": "jail", "term_months": 3}
    scenario = Scenario.strict(OHIO | {"provisions": [DRUGS, theft]})
    score = scoring.score(scenario)
    page, note = read("briefing", scenario.texts()), words(make_note(scenario, "docx"), "docx")
    briefing = words(make(scenario, "docx"), "docx")
    rows = [" ".join(filter(None, row)) for row in front.table(score, scenario.get(HouseStyle)).rows]
    assert len(rows) == 12
    for text in (page, briefing, note):
        for said in (*score.headline.split(". "), score.crime.record, *front.provisions(score), *rows):
            assert said in text
    assert score.headline in page and score.headline in read("", scenario.texts())
    assert briefing.index(score.headline) < briefing.index(rows[0]) < briefing.index("second opinion")
    assert sheets(make(scenario, "xlsx"))["Costs"] == sheets(make_note(scenario, "xlsx"))["Costs"]


def test_twenty_provisions_fit_four_letter_pages_and_travel_with_the_file(tmp_path):
    small = {
        "kind": "move",
        "offenses": ["theft", "drug"],
        "share": 0.02,
        "to": "probation",
        "term_months": 9,
    }
    scenario = Scenario.strict(OHIO | {"provisions": [small] * 20})
    (saved := tmp_path / "a.pdf").write_bytes(pdf := make(scenario, "pdf"))
    pages = PdfReader(saved).pages
    assert len(pages) <= 4 and round(pages[0].mediabox.height) == 792
    assert "January 1, 2028" in words(pdf, "pdf") and "127.0.0.1" not in words(pdf, "pdf")
    assert scenario_file.read(saved)[0].changes == scenario.changes


def test_what_cannot_fit_runs_on():
    long = [Finding(f"Mine {n}", Headline("It fell. " * 60, [], ""), []) for n in range(60)]
    pdf = make(Scenario.strict({"place": "OH", "time_served": "-75%"}), "pdf", findings=long)
    assert len(PdfReader(io.BytesIO(pdf)).pages) > 4 and "Mine 59" in words(pdf, "pdf")


def test_the_download_is_named_for_the_bill():
    install(server := Flask(__name__))
    asked = {"values": OHIO | {"time_served": "-75%"}, "local": {}, "format": "docx"}
    with patch("dashboard.server.visitors.current", return_value="someone"):
        response = server.test_client().post("/briefing-file", json=asked)
    assert response.headers["Content-Disposition"].endswith("filename=hb-12-briefing.docx")


def released(command):
    lines = (Path(__file__).parents[2] / "fixtures" / "interface.txt").read_text().splitlines()
    return [
        (command, flag)
        for line in lines
        if line.startswith(f"command {command}:")
        for flag in line.split()[3:]
    ]


# What follows each flag. Any other is given its parameter's default.
GIVEN = {
    **dict.fromkeys(["--retroactive", "--no-retroactive", "--json"], ""),
    **dict.fromkeys(
        ["--months", "--new-months", "--new-admissions", "--admissions"], "20 --admissions 100 --months 24"
    ),
    **dict.fromkeys(
        ["--prison-rate", "--jail-rate", "--parole-rate", "--probation-rate", "--supervision-cost"], "900"
    ),
    **dict.fromkeys(
        [
            "--title",
            "--author",
            "--bill-number",
            "--bill-title",
            "--bill-version",
            "--sponsor",
            "--office-name",
        ],
        "A",
    ),
    "--police": "+5%",
    "--sentence": "+5%",
    "--time-served": "-10%",
    "--place": "VT",
    "--vintage": "2022",
    "--set": "years=5",
    "--scenario": "plan.json",
    "--site": "https://example.org/",
    "--paper": "a4",
    "-o": "a.xlsx",
    "--output": "a.xlsx",
    "--start-year": "2030",
    "--effective": "2028-01-01",
    "--fiscal-year-start": "7",
    "--offenses": "drug",
    "--without-studies": "levitt",
    "--annexes": "race",
    "--office": str(Path(__file__).parents[2] / "fixtures" / "office-v1.json"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("command", "flag"), [*released("briefing"), *released("fiscal-note")])
def test_every_released_flag_gives_a_file(command, flag, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plan.json").write_text(scenario_file.dumps(REFORM))
    given = GIVEN[flag].split() if flag in GIVEN else [as_text(SPECS[flag[2:].replace("-", "_")].default)]
    bill = [] if flag == "--new-months" else ["--time-served=-10%"]  # a new stay is given only once
    line = ["--place", "OH", *bill, "--set", "draws=16", "-o", "a.xlsx", flag, *given]
    result = CliRunner().invoke(build(command), line)
    assert result.exit_code == 0, result.exception
    assert "prison bed" in words(Path("a.xlsx").read_bytes(), "xlsx")


def test_no_reform_makes_no_draws():
    asked = []
    pdf = make(Scenario(), "pdf", run=lambda call: asked.append(call) or call.run())
    assert not asked
    assert 2 <= len(PdfReader(io.BytesIO(pdf)).pages) <= 4


@pytest.mark.parametrize("kind", documents.FORMATS)
def test_every_part_is_there_and_agrees_with_the_command(files, kind):
    text = words(files[kind], kind)
    for part in (
        *("What the bill does", "Fiscal effect", "of 16 draws", "A second opinion on crime"),
        *("The next dollar", "Preschool", "My county", "Changed assumptions", "Limits", "Sources"),
        "This file carries the scenario",
    ):
        assert part in text
    old, new = answer("equilibrium"), answer("equilibrium --police 26 --sentence 24")
    if kind == "xlsx":  # its figures are numbers
        sheet = (
            CalamineWorkbook.from_filelike(io.BytesIO(files[kind])).get_sheet_by_name("Summary").to_python()
        )
        row = next(row for row in sheet if row[0] == "Crimes a year")
        assert [cell for cell in row if isinstance(cell, float)][:2] == [
            float(f"{one['crimes']:.3g}") for one in (old, new)
        ]
        return
    for label, name in (("Crimes a year", "crimes"), ("Prisoners", "prisoners")):
        assert f"{label} {count(old[name])} {count(new[name])}" in text
    assert f"Total social loss a year {money(old['loss']['total'])} {money(new['loss']['total'])}" in text


@pytest.mark.parametrize("kind", documents.FORMATS)
def test_awkward_text_stays_plain(files, kind):
    text = words(files[kind], kind)
    for plain in (AWKWARD, "=SUM(A1) <r>&</r>", "http://example.org", "bell"):
        assert plain in text
    families = getattr(typst.Fonts(), "families", list)()  # typst 0.14 cannot list them
    if kind != "pdf" or any("CJK" in family for family in families):
        assert "=SUM(A1) 犯罪" in text


def test_pdf_has_vector_charts_with_alt_text(files):
    reader = PdfReader(io.BytesIO(files["pdf"]))
    assert 2 <= len(reader.pages) <= 4
    assert not any(page.images for page in reader.pages)
    assert len(re.findall(rb"/Alt\b", files["pdf"])) >= 1
    assert reader.metadata.title == AWKWARD


def test_word_has_real_headings_and_tables(files):
    document = docx.Document(io.BytesIO(files["docx"]))
    assert "Limits" in [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert "Outcome" in [table.cell(0, 0).text for table in document.tables]
    assert len(document.element.xpath("//wp:docPr[@descr]")) == 1


def test_workbook_holds_unrounded_numbers(files):
    book, result = sheets(files["xlsx"]), answer("equilibrium --police 26 --sentence 24")
    assert sum(isinstance(cell, float) for cell in book["Figure 1"]) >= 5
    assert pytest.approx(result["crimes"], rel=1e-14) in book["Outcomes"]
    assert pytest.approx(result["loss"]["prison"], rel=1e-14) in book["Outcomes"]


@pytest.mark.slow
def test_many_changes_and_long_tables_fit_four_pages():
    scenario = REFORM
    for name, spec in SPECS.items():
        if isinstance(spec.default, float) and name not in scenario.changes and name != "sanction":
            scenario = Scenario.read({**scenario.changes, name: spec.default * 0.987654321})
    assert len(scenario.changes) > 50
    long = Table(["Year", "Crime"], [(year, 1.0) for year in range(200)], "By year")
    own = [Finding("Mine", Headline("It fell.", [], ""), [long])]
    pdf = make(scenario, "pdf", title="Wide title " * 10, findings=own)
    reader, text = PdfReader(io.BytesIO(pdf)), words(pdf, "pdf")
    assert len(reader.pages) <= 4
    assert "“By year” is left out for space" in text
    assert all(SPECS[name].label in text for name in scenario.changes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"title": "x" * 121}, "title has 121 characters; shorten it to 120"),
        ({"author": "x" * 81}, "author has 81 characters"),
        ({"site": "example.org"}, "dashboard's address"),
        ({"kind": "odt"}, "pdf, docx or xlsx"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        make(REFORM, **{"kind": "pdf", **options})


def test_command(tmp_path):
    saved, output = tmp_path / "plan.json", tmp_path / "plan.xlsx"
    saved.write_text(scenario_file.dumps(REFORM.without(["sentence"])))
    command = build("briefing")
    line = [str(saved), "--sentence", "24", "--site", "https://example.org/", "-o"]
    assert CliRunner().invoke(command, [*line, str(output)]).exit_code == 0
    assert f"https://example.org/briefing?{REFORM.query()}" in words(output.read_bytes(), "xlsx")
    assert "must end in .pdf" in str(CliRunner().invoke(command, [*line, str(tmp_path / "a.txt")]).exception)


def test_import_is_light():
    code = "import sys, beccaria.policy; assert not {'typst', 'docx', 'matplotlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
