"""Briefings, read back from the files themselves."""

import io
import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import docx
import pytest
import typst
from click.testing import CliRunner
from pypdf import PdfReader

from beccaria import __version__
from dashboard import documents
from dashboard.commands.documents import build
from dashboard.content import Finding, Headline, Stat, Table
from dashboard.documents import blocks
from dashboard.scenario import SPECS, Scenario, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.briefing.document import compose, make
from solvers.errors import InputError
from solvers.text import count, money
from tests.commands import answer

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


@pytest.mark.parametrize(
    ("changes", "title", "phrases"),
    [
        (
            {"police": 26},
            "More for police",
            ["Over 10 years in the United States", "from $22.0bn to $26.0bn"],
        ),
        ({"police": 18}, "Less for police", ["that violent crime rises", "cuts yearly police spending"]),
        ({}, "What crime and", ["With no change in the law", "No reform is chosen", "no uncertainty draws"]),
        (
            {"sanction": 0.8},
            "A lighter sanction",
            ["moves only the deterrence model", "no uncertainty draws"],
        ),
        ({"baseline_police": 30, "police": 26}, "Less for police", ["from $30.0bn to $26.0bn"]),
        ({"place": "VT", "time_served": "-25%"}, "Less time served in Vermont", ["cuts time served"]),
        ({"released": 0.1}, "A change in sentencing", ["Over 10 years", "Prisoners released at once"]),
    ],
)
def test_sentences(changes, title, phrases):
    made = composed(**changes)
    assert made.title.startswith(title)
    for phrase in phrases:
        assert phrase in prose(made)
    tables = [block for block in made.blocks if isinstance(block, Table)]
    assert not [row for table in tables for row in table.rows if "n/a" in row]


def test_a_bill_in_time_served_is_optimised_along_time_served():
    made = composed(place="VT", time_served="-25%")
    assert "an average sentence of 18 months" in prose(made)
    titles = [chart.title for one in made.blocks if isinstance(one, blocks.Charts) for chart in one.items]
    assert "months served" in titles[-1]


def test_no_reform_makes_no_draws():
    asked = []
    pdf = make(Scenario(), "pdf", run=lambda call: asked.append(call) or call.run())
    assert not asked
    assert 2 <= len(PdfReader(io.BytesIO(pdf)).pages) <= 4


@pytest.mark.parametrize("kind", documents.FORMATS)
def test_every_part_is_there_and_agrees_with_the_command(files, kind):
    text = words(files[kind], kind)
    for part in (
        *("The years ahead", "How sure is the long run?", "of 16 draws", "What the models say together"),
        *("The next dollar", "Preschool", "My county", "Changed assumptions", "Limits", "Sources"),
        f"Beccaria {__version__}",
        f"{documents.SITE}?{REFORM.query()}",
    ):
        assert part in text
    old, new = answer("equilibrium"), answer("equilibrium --police 26 --sentence 24")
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
    assert len(re.findall(rb"/Alt\b", files["pdf"])) >= 5
    assert reader.metadata.title == AWKWARD


def test_word_has_real_headings_and_tables(files):
    document = docx.Document(io.BytesIO(files["docx"]))
    assert "Limits" in [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert "Outcome" in [table.cell(0, 0).text for table in document.tables]
    assert len(document.element.xpath("//wp:docPr[@descr]")) == 5


def test_workbook_holds_unrounded_numbers(files):
    book, result = sheets(files["xlsx"]), answer("equilibrium --police 26 --sentence 24")
    for number in range(1, 6):
        assert sum(isinstance(cell, float) for cell in book[f"Figure {number}"]) >= 5
    assert pytest.approx(result["crimes"], rel=1e-14) in book["Outcomes"]
    assert pytest.approx(result["loss"]["prison"] / 1e9, rel=1e-14) in book["Figure 3"]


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
    link = reader.pages[-1]["/Annots"][0].get_object()["/A"]["/URI"]
    assert Scenario.strict(read_query(link.partition("?")[2])) == Scenario(scenario.changes)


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
    assert f"https://example.org/?{REFORM.query()}" in words(output.read_bytes(), "xlsx")
    assert "must end in .pdf" in str(CliRunner().invoke(command, [*line, str(tmp_path / "a.txt")]).exception)


def test_import_is_light():
    code = "import sys, beccaria.policy; assert not {'typst', 'docx', 'matplotlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
