import json
import re

import pytest

from dashboard.content import Table
from dashboard.documents.numeric import numeric
from dashboard.ui import blocks
from tests.pages import PAGES, read, receipts, slow_among

SCALES = {"": 1, " million": 1e6, " billion": 1e9, " trillion": 1e12}
FIGURE = re.compile(r"(−?)\u2060?\$?(\d[\d,]*(?:\.\d+)?(?:e[−+]\d+)?)( [mb]illion| trillion)?")
SECTIONS = {
    "bill": ["years", "prisoners", "cash", "crime"],
    "places": ["offenses", "place"],
    "compare": ["years"],
    "briefing": ["score", "dollar"],
    "equilibrium": ["channels", "moments", "levers"],
    "cointegration": ["steps", "published"],
    "copula": ["equations", "summary", "what-if", "published"],
    "evidence": ["equilibrium", "path", "score", "coverage"],
}


def converted(*cells, **options):
    table = numeric(Table(["Row", "X"], [("a", cell) for cell in cells], **options))
    return {
        name: list(column) for name, *column in zip(table.columns, *table.rows, strict=True) if name != "Row"
    }


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("−$1,234", {"X ($)": -1234}),
        ("+\u2060£1.1 billion", {"X (£)": 1_100_000_000}),
        ("CHF\u00a012", {"X (CHF)": 12}),
        ("+0.9%", {"X (%)": 0.9}),
        ("2.3 million", {"X": 2_300_000}),
        ("1 month", {"X (months)": 1}),
        ("1.20e−07", {"X": 1.2e-7}),
        ("0.52 (0.10)", {"X": 0.52, "X, in parentheses": 0.1}),
        ("−1.2 to +3.4", {"X, low": -1.2, "X, high": 3.4}),
        ("−1.7% (−2.7% to −0.7%)", {"X (%)": -1.7, "X, low (%)": -2.7, "X, high (%)": -0.7}),
        ("<0.001", {"X": 0.001, "X, note": "less than this"}),
        ("88% of 1,200", {"X (%)": 88, "X, out of": 1200}),
        ("Near: 1.5, error −0.2", {"X": 1.5, "X, error": -0.2, "X, note": "Near"}),
    ],
)
def test_a_written_figure_becomes_numbers(cell, expected):
    assert converted(cell) == {name: [value] for name, value in expected.items()}


@pytest.mark.parametrize(
    "cell", ["00123", "3550308", "1e5", "1,5", "=1+1", "2024-01", "HB 12", "2 to 3 million"]
)
def test_what_is_not_plainly_a_figure_stays_as_it_was(cell):
    assert converted(cell) == {"X": [cell]}


def test_labels_and_the_users_own_cells_stay_text():
    assert numeric(Table(["Id", "X"], [("1.10", "2")])).rows == [("1.10", 2)]
    assert converted("1.10", words=(1,)) == converted("1.10", verbatim=True) == {"X": ["1.10"]}


def test_mixed_units_and_words_go_beside_the_numbers():
    assert converted("$5", "3%", "none", "n/a") == {
        "X": [5, 3, None, None],
        "X, unit": ["$", "%", None, None],
        "X, note": [None, None, "none", None],
    }


def test_a_figure_in_parentheses_is_named_as_the_note_names_it():
    assert "X, standard deviation" in converted("5 (2)", note="Standard deviations are in parentheses.")


def figures_in(cells):
    """Every number in these cells, read without the code under test."""
    found = []
    for cell in cells:
        if isinstance(cell, str):
            for sign, digits, scale in FIGURE.findall(re.sub(r"9\d% (interval|range)", "", cell)):
                found.append(float((sign + digits).replace("−", "-").replace(",", "")) * SCALES[scale])
        elif cell is not None:
            found.append(cell)
    return sorted(found)


QUICK = ("", "bill", "places", "compare", "note", "perry")


@pytest.mark.parametrize(
    "path", slow_among([p.path for p in PAGES], [p.path for p in PAGES if p.path not in QUICK])
)
def test_every_table_of_a_page_downloads_with_the_figures_that_it_shows(path, monkeypatch):
    drawn, draw = [], blocks._table
    monkeypatch.setattr(blocks, "_table", lambda table: drawn.append(table) or draw(table))
    for section in SECTIONS.get(path, [""]):
        receipts(path, {"place": "OH", "time_served": "-25%"}, section)
    assert drawn or path not in SECTIONS
    for table in (table for table in drawn if not table.verbatim):
        button = draw(table).children[-1].children[-1].children
        saved = json.loads(getattr(button, "data-table"))["rows"]
        for shown, row in zip(table.rows, saved, strict=True):
            assert row[0] == shown[0]
            assert figures_in(row[1:]) == pytest.approx(figures_in(shown[1:]), rel=1e-12)
            left = [
                cell
                for cell in row[1:]
                if isinstance(cell, str) and re.fullmatch(r"[−+$][\d$.,% ()−+to]+", cell)
            ]
            assert left == []


@pytest.mark.slow
def test_a_paper_has_a_summary_and_its_verdicts_differ_by_a_mark():
    text = read("evidence", section="equilibrium")
    assert "✓ Reproduces" in text
    assert "✗ Does not reproduce" in text
    assert re.search(r"social loss .* Figures that reproduce: \d+; that do not: \d+", text)
