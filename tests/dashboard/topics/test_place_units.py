"""Units in a table of places."""

import pytest

from beccaria import places, tables
from dashboard.topics.places.results.table import PlaceColumns, rows
from solvers.errors import InputError

USUAL = {"name": "Ash", "police": "40000000", "crimes": "30000", "prisoners": "400"}


def table(cells, instead=""):
    cells = {name: text for name, text in USUAL.items() if name != instead} | cells
    lines = [cells, cells.values(), {**cells, "name": "Elm"}.values()]
    return tables.read("".join(",".join(f'"{cell}"' for cell in line) + "\n" for line in lines).encode())


def read(cells, instead="", **options):
    found, notes, warnings = rows(table(cells, instead), PlaceColumns(**options))
    return found[0], " ".join(notes), " ".join(warnings)


@pytest.mark.parametrize(
    ("header", "cell", "instead", "name", "value"),
    [
        *(
            (header, "100", "", "prison_cost", 36525)
            for header in (
                *("Prison cost (per diem)", "Per diem", "daily cost", "$/day", "cost_per_inmate_per_day"),
                *(
                    "Bed cost, $ a day",
                    "Daily prison cost",
                    "Average daily cost per inmate",
                    "Cost per bed-day",
                ),
            )
        ),
        ("prison cost", "$100/day", "", "prison_cost", 36525),
        ("Monthly cost per prisoner", "3000", "", "prison_cost", 36000),
        ("Prison cost ($k)", "36", "", "prison_cost", 36000),
        *(
            (header, "40000", "police", "baseline_police", 0.04)
            for header in (
                "Police (000s)",
                "Police budget in thousands",
                "Police $'000",
                "police_keur",
                "Police x1,000",
            )
        ),
        *(
            (header, "40", "police", "baseline_police", 0.04)
            for header in (
                "Police £m",
                "Police spending 2023 (EUR millions)",
                "PoliceGBPm",
                "Police ($000,000)",
            )
        ),
        ("police", "£40m", "police", "baseline_police", 0.04),
        ("Crimes (thousands)", "30", "crimes", "crimes", 30000),
        ("Crimes per month", "2500", "crimes", "crimes", 30000),
        ("Population (000s)", "600", "", "residents", 600000),
        ("Time served (yrs)", "2.5", "", "baseline_time_served", 30),
        ("time served", "2.5 years", "", "baseline_time_served", 30),
        ("Length of stay, days", "730.5", "", "baseline_time_served", 24),
        ("Monthly income at 18", "1000", "", "income", 12000),
    ],
)
def test_a_unit_is_converted_and_reported(header, cell, instead, name, value):
    row, notes, warnings = read({header: cell}, instead)
    assert (row.figures[name], row.problem, warnings) == (pytest.approx(value), "", "")
    assert f"“{header}” is " in notes


@pytest.mark.parametrize(
    ("cells", "options", "currency"),
    [
        ({"police": "£40,000,000"}, {}, "GBP"),
        ({"police": "40000000 EUR"}, {}, "EUR"),
        ({"police": "C$40,000,000", "income": "$15,000"}, {}, "CAD"),
        ({"police": "$40,000,000"}, {"currency": "AUD"}, "AUD"),
        ({"income (euros)": "15000"}, {}, "EUR"),
        ({"police": "$40,000,000", "aid": "£5"}, {}, None),
    ],
)
def test_the_currency_is_the_one_that_the_sums_show(cells, options, currency):
    assert read(cells, **options)[0].figures.get("currency") == currency


@pytest.mark.parametrize(
    ("cells", "options", "message"),
    [
        ({"police": "£40,000,000", "income": "€15,000"}, {}, "mixes currencies"),
        ({"police": "£40,000,000", "income": "$15,000"}, {}, "mixes currencies"),
        ({"income ($)": "£15,000"}, {}, "but its cells have GBP"),
        ({"police": "£40,000,000"}, {"currency": "USD"}, "currency given is USD"),
        ({"prisoners": "4%"}, {}, "have %"),
        ({"wage per hour": "15"}, {"income_column": "wage per hour"}, "cannot be converted"),
    ],
)
def test_units_that_disagree_are_refused(cells, options, message):
    with pytest.raises(InputError, match=message):
        read(cells, **options)


def test_a_row_that_contradicts_its_column_is_not_scored():
    assert "is in GBP" in read({"police": "£40,000,000", "currency": "USD"})[0].problem
    assert "not in thousands" in read({"police (000s)": "40m"}, "police")[0].problem


@pytest.mark.parametrize(
    ("header", "role", "name"),
    [
        ("Median household income", "income", "income"),
        ("Average income", "income", "income"),
        ("Jail population", "residents", "residents"),
        ("Total prison cost", "prison_cost", "prison_cost"),
        ("Maximum sentence", "sentence", "baseline_sentence"),
    ],
)
def test_a_near_match_is_named_and_taken_only_if_chosen(header, role, name):
    row, _, warnings = read({header: "64000"})
    assert row.figures == read({})[0].figures
    assert f"“{header}”" in warnings
    assert f"--{role.replace('_', '-')}-column" in warnings
    assert read({header: "64000"}, **{f"{role}_column": header})[0].figures[name] == 64000


@pytest.mark.parametrize(
    ("header", "cell", "likely"),
    [
        ("prison cost", "120", "by the day"),
        ("income", "64000", "household"),
        ("time served", "2.2", "in years"),
        ("time served", "800", "in days"),
        ("residents", "600", "in thousands"),
        ("police", "40", "in millions"),
    ],
)
def test_an_implausible_value_gets_a_question(header, cell, likely):
    row, _, warnings = read({header: cell})
    assert all(words in warnings for words in ("“Ash”", f"“{header}”", likely, "1 more row"))
    assert row.questions


def test_an_option_answers_the_question_and_reaches_the_score():
    data = table({"prison cost": "100"})
    assert "by the day" in places.every_place(data).places[0].warnings[0]
    found = places.every_place(data, PlaceColumns(prison_cost_per="day"))
    assert (float(found.places[0].parameters["prison_cost"]), found.warnings) == (36525, ())
