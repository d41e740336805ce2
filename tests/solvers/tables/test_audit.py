"""The reader's checks on itself, and the layouts that it once misread in silence."""

import pandas as pd
import pytest

from solvers.errors import InputError
from solvers.tables import read
from solvers.tables.audit.counts import check_moved
from solvers.tables.dataset import Notes
from tests.solvers.tables.layouts import is_same, known


def table(text):
    return read(text.encode())


def rows(data):
    return data.frame.astype(object).where(data.frame.notna(), None).to_numpy().tolist()


@pytest.mark.parametrize("first", range(0, 240, 60))
def test_a_table_in_any_mix_of_layouts_comes_back_the_same_or_with_a_warning(first):
    right = 0
    for seed in range(first, first + 60):
        written = known(seed)
        try:
            data = table(written.text)
        except InputError as refusal:
            assert refusal.field, f"seed {seed}: the refusal names no option"
            continue
        same = is_same(data, written)
        assert same or data.warnings, f"seed {seed} was misread in silence:\n{written.text}"
        right += same and not data.warnings
    assert right >= 42  # or warning of everything would pass


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(
            "area,,2018,,,2019,\n,,Men,Women,,Men,Women\nElm,,5,1,,6,2\nFir,,9,3,,8,4\n",
            [["Elm", 2018, 5, 1], ["Elm", 2019, 6, 2], ["Fir", 2018, 9, 3], ["Fir", 2019, 8, 4]],
            id="empty columns between the years",
        ),
        pytest.param(
            "area,6/30/2016,6/30/2017,6/30/18\nElm,5,6,7\n",
            [["Elm", 2016, 5], ["Elm", 2017, 6], ["Elm", 2018, 7]],
            id="one date with a short year",
        ),
        pytest.param(
            "area,98/99,99/00,00/01\nElm,5,6,7\n",
            [["Elm", 1998, 5], ["Elm", 1999, 6], ["Elm", 2000, 7]],
            id="short fiscal years",
        ),
        pytest.param(
            "area,year,thefts\n(1),(2),(3)\nBirch,2018,40\nBirch,2019,44\n",
            [["Birch", 2018, 40], ["Birch", 2019, 44]],
            id="numbered columns",
        ),
        pytest.param(
            "region,area,year,thefts\nUplands,Birch,2018,40\nUplands,Birch,2019,44\n1,Includes transit police\n",
            [["Uplands", "Birch", 2018, 40], ["Uplands", "Birch", 2019, 44]],
            id="a numbered footnote",
        ),
        pytest.param(
            "area,year,kind,series,value\nElm,2018,theft,v1,5\nElm,2019,theft,v1,6\nElm,2018,jobs,v2,7\n"
            "Elm,2019,jobs,v2,8\nFir,2018,theft,v3,1\nFir,2019,theft,v3,2\nFir,2018,jobs,v4,3\nFir,2019,jobs,v4,4\n",
            [["Elm", 2018, 5, 7], ["Elm", 2019, 6, 8], ["Fir", 2018, 1, 3], ["Fir", 2019, 2, 4]],
            id="an id for each series",
        ),
    ],
)
def test_a_layout_is_read_rightly(text, expected):
    assert rows(table(text)) == expected


def test_regions_listed_above_their_places_are_given_to_none_of_them():
    places = {"Elm": 104, "Fir": 213, "Oak": 322, "Ivy": 431, "Yew": 540, "Ash": 659}
    lines = [f",{place},{n},{n + 11},{n + 27}" for place, n in places.items()]
    data = table(
        "\n".join(["region,place,2018,2019,2020", "East,,639,672,720", "West,,1630,1663,1711", *lines])
    )
    assert data.rows == 18 and data.frame.region.isna().all()


def test_a_deep_header_keeps_the_names_of_the_keys():
    data = table(
        "area,year,Recorded,,Work\n,,All,,Idle\n,,thefts,cleared,rate\n,,,,\nElm,2018,50,9,4.5\nElm,2019,52,8,4.1\n"
    )
    assert data.columns[:4] == ("area", "year", "Recorded All thefts", "Recorded All cleared")


@pytest.mark.parametrize(
    ("text", "where"),
    [
        pytest.param("area,2016,2017,Latest,2019\nElm,5,6,7,8\nFir,1,3,2,4\n", "column D", id="no period"),
        pytest.param("area,year,n\nElm,1997,5\nElm,98,6\nElm,1999,7\n", "also 98", id="a short year"),
        pytest.param(
            "area,08 thefts,2009 thefts,10 thefts\nElm,5,6,9\nFir,1,3,2\n", "B, C and D", id="no series"
        ),
        pytest.param("area,year,n,n\nElm,1997,5,1\nElm,1998,6,2\n", "Several columns", id="a repeated name"),
        pytest.param(
            "area,year,n\nElm,1997,5\nElm,1998,6\nElm,1999,see note\n",
            "row 4, column C",
            id="numbers as text",
        ),
        pytest.param(
            "area,2016,2017,2018\nElm,50,61,72\nFir,10,31,22\nOak,9,8,4\nstaff,2001,2002,2003\nElm,7,7,9\n",
            "Row 5",
            id="a second table",
        ),
    ],
)
def test_a_doubt_says_where_it_is(text, where):
    assert any(where in warning for warning in table(text).warnings)


def test_a_number_that_a_reshaping_loses_or_repeats_is_reported():
    before, notes = pd.DataFrame({"2018": [5.0, 6.0], "2019": [7.0, 8.0]}), Notes()
    notes.origin.rows, notes.origin.columns = [1, 2], {"2018": 1, "2019": 2}
    check_moved(before, pd.DataFrame({"value": [5.0, 7.0, 6.0, 8.0]}), notes)
    assert not notes.warnings
    check_moved(before, pd.DataFrame({"value": [5.0, 7.0, 6.0, 6.0]}), notes)
    assert "lost or repeated 2 numbers, such as 6 in row 3, column B" in notes.warnings[0]
