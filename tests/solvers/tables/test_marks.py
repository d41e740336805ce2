"""Sheets that need the user's marks, what the marks report, and what a remedy says it would remove."""

import io

import numpy as np
import pandas as pd
import pytest

from solvers.errors import InputError
from solvers.tables import Reading, read
from solvers.tables.reader import read_sheet
from tests.solvers.tables.panels import as_read, panel

STACKED = """Prisoners
place,2019,2020,2021
Elm,10,11,12
Fir,20,21,22

Staff
place,officers,nurses,cooks
Elm,5,2,1
Fir,7,3,4
"""
SIDE_BY_SIDE = "place,year,crime,,place,year,crime\nElm,2001,5,,Oak,1990,70\nFir,2001,8,,Ivy,1991,90\n"
DEEP = """Table 4,,,,
Printed,12,3,2024,
place,2019,,2020,
,Held,,Held,
,Men,Women,Men,Women
1,2,3,4,5
Elm,10,1,11,2
Fir,20,3,21,4
Change,9,9,9,9
"""


def rows(text, **marks):
    return as_read(text, **marks).frame.to_numpy().tolist()


def test_either_of_two_stacked_tables():
    with pytest.raises(InputError):
        as_read(STACKED)
    upper = as_read(STACKED, data_rows="3-4", measure="prisoners")
    assert upper.columns == ("place", "year", "prisoners") and upper.frame.prisoners.sum() == 96
    assert "4 rows outside the rows of data (6-9)" in " ".join(upper.dropped)
    for marks in ({"data_rows": "8-"}, {"header_rows": 7}, {"header_row": 7, "data_rows": "8-9"}):
        lower = as_read(STACKED, **marks)
        assert lower.columns == ("place", "officers", "nurses", "cooks") and lower.rows == 2
        assert "above the header" in " ".join(lower.dropped)


@pytest.mark.parametrize("columns", ["A-D", "1-4", "a:c", ["A", 2, "C"], range(1, 4)])
def test_one_of_two_tables_side_by_side(columns):
    assert rows(SIDE_BY_SIDE, skip_columns=columns) == [["Oak", 1990, 70], ["Ivy", 1991, 90]]


@pytest.mark.parametrize("workbook", [False, True])
def test_a_deep_header_among_rows_of_other_numbers(workbook):
    data = DEEP.encode()
    if workbook:
        pd.read_csv(io.StringIO(DEEP), header=None).to_excel(book := io.BytesIO(), header=False, index=False)
        data = book.getvalue()
    found = read(data, reading=Reading(header_rows="3-5", data_rows="7-8"))
    assert found.columns == ("place", "year", "Held Men", "Held Women")
    assert found.frame.to_numpy().tolist()[1:3] == [["Elm", 2020, 11, 2], ["Fir", 2019, 20, 3]]
    assert all(text in " ".join(found.dropped) for text in ("Printed 12", "1 2 3 4 5", "Change 9"))


def test_a_column_that_is_left_out_still_lends_its_heading():
    found = as_read(DEEP, header_rows="3-5", skip_rows="6,9", skip_columns="B,D")
    assert found.frame["Held Women"].tolist() == [1, 2, 3, 4]
    assert "B (“2019 Held Men”)" in " ".join(found.dropped) and "blank" not in " ".join(found.dropped)


def test_a_sheet_with_no_header():
    assert as_read("Elm,1,5\nFir,2,7\n", data_rows="1-").columns == ("Column A", "Column B", "Column C")


def test_marked_rows_stay_whatever_they_look_like():
    text = "place,crime\nElm,5\nFir,7\nOak,9\nTotal,21\nIvy,\n"
    found = as_read(text, data_rows="2-6")
    assert found.frame.place.tolist() == ["Elm", "Fir", "Oak", "Total", "Ivy"]
    drop = found.remedies[0]
    assert drop.removes == "Removes 1 of 5 rows: “Total”."
    assert as_read(text, data_rows="2-6", **drop.options).rows == 4


def test_headings_among_marked_rows_label_their_blocks():
    text = "year,crime\nElm,\n2001,5\n2002,6\nFir,\n2001,7\n2002,8\nPages,2\n"
    assert rows(text, data_rows="2-7") == [
        ["Elm", 2001, 5],
        ["Elm", 2002, 6],
        ["Fir", 2001, 7],
        ["Fir", 2002, 8],
    ]


def test_messages_count_rows_as_the_sheet_does():
    text = "place,crime\nElm,1\nFir,2\nOak,3\nIvy,4\nYew,many\n"
    assert "in row 6" in " ".join(as_read(text, skip_rows="2").warnings)


@pytest.mark.parametrize(
    ("marks", "said"),
    [
        ({"header_rows": "5-3"}, "Did you mean 3-5"),
        ({"header_rows": "1,4"}, "one run"),
        ({"header_rows": "5"}, "is empty"),
        ({"header_rows": "2", "header_row": 7}, "not both"),
        ({"data_rows": "2-4", "header_rows": "2"}, "must be below the header"),
        ({"data_rows": "3-40"}, "no row 40: the sheet ends with row 9"),
        ({"data_rows": "3", "skip_rows": "3"}, "all empty or left out"),
        ({"skip_rows": "0"}, "count from 1"),
        ({"skip_rows": "B"}, "names no row"),
        ({"skip_columns": "H"}, "ends with column D"),
        ({"skip_columns": "A-"}, "Every column"),
        ({"measure": "staff", "data_rows": "8-9"}, "No column is called “value”"),
        ({"measure": "Year", "data_rows": "3-4"}, "already"),
    ],
)
def test_nonsense_is_refused_by_name(marks, said):
    with pytest.raises(InputError, match=said) as refusal:
        as_read(STACKED, **marks)
    assert refusal.value.field == next(iter(marks))


def test_a_long_sheet_shows_both_its_ends():
    found = read_sheet(panel().to_csv(index=False).encode())
    assert (found.height, found.width) == (193, 4)
    assert found.rows[1][0] == "place" and found.rows[193][:2] == ["Pine", "2012"] and 100 not in found.rows


def test_remedies_say_what_they_remove():
    table = pd.concat([panel().assign(sex="Men"), panel(seed=1).assign(sex="Women")], ignore_index=True)
    table.loc[[3, 50, 90], "jobless"] = -99
    said = {remedy.label: remedy.removes for remedy in as_read(table).remedies}
    assert said["Keep “Men”"] == "Removes 192 of 384 rows: “Women”."
    assert said["Read -99 as missing"] == "Removes 3 of 384 values in “jobless” (“-99”)."
    assert not said["Give each its own columns"]


@pytest.mark.parametrize("length", [40, 6000])
@pytest.mark.parametrize("word", ["Inf", "-Inf", "NaN", "#DIV/0!", "Infinity", "∞", "#¡DIV/0!", "1.#INF"])
def test_the_result_of_a_division_by_zero_is_missing(word, length):
    lines = [f"{n},INF,{word if n in (5, length - 2) else n / 8}\n" for n in range(length)]
    found = as_read("id,unit,stay\n" + "".join(lines))
    assert found.frame.stay.dtype == float and found.frame.stay.isna().sum() == 2
    assert set(found.frame.unit) == {"INF"} and "gave no number: 2 cells" in " ".join(found.dropped)


def test_an_infinite_number_in_a_binary_file_is_missing():
    found = read(pd.DataFrame({"id": range(5), "stay": [1.5, 2.5, np.inf, 4, -np.inf]}).to_parquet())
    assert found.frame.stay.count() == 3 and "“Inf” and “-Inf”" in found.dropped[0]


def test_a_workbooks_error_cells_are_reported():
    frame = pd.DataFrame({"id": range(5), "stay": [1.5, 2.5, "#DIV/0!", 4, 7]})
    with pd.ExcelWriter(book := io.BytesIO(), engine="xlsxwriter") as writer:
        frame.to_excel(writer, sheet_name="R&D", index=False)
        writer.sheets["R&D"].write_formula("B4", "=1/0", None, "#DIV/0!")
    found = read(book.getvalue())
    assert found.frame.stay.count() == 4 and "1 cell with “#DIV/0!” in “stay”" in found.dropped[0]
