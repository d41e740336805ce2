import numpy as np
import pandas as pd
import pytest

from solvers.bills.cases import CaseColumns, tally
from solvers.bills.cases.points import MOST_POINTS
from solvers.errors import InputError
from solvers.tables import Reading, read

BANDS = "Length of stay,Cases\nunder 6 months,120\n6-12 months,200\n1 to 2 years,150\n2-5 years,30\n"


def counted(text, reading=None, **columns):
    return tally(read(text.encode(), reading=Reading(**reading or {})), CaseColumns(**columns))


def listed(values, header="months"):
    return pd.DataFrame({"case": range(len(values)), "offense": "theft", header: values}).to_csv(index=False)


def floor(stays, term):
    """The months that a minimum of `term` adds to the average case."""
    months, weights = np.array(stays).T
    return np.average(np.maximum(term - months, 0), weights=weights)


def test_few_stays_are_kept_exactly():
    found = counted(listed([12, 24, 12, 7.5, 60]))
    assert found.stays == ((7.5, 1), (12, 2), (24, 1), (60, 1))
    assert (found.cases, found.mean, found.rows_used, found.rows_left_out) == (5, 23.1, 5, 0)
    assert found.exact
    assert not found.warnings


@pytest.mark.parametrize(
    ("header", "value", "columns"),
    [
        ("stay_days", 730.5, {}),
        ("Time served (years)", 2, {}),
        ("StayMonths", 24, {}),
        ("x", 2, {"stay_column": "X", "stay_unit": "years"}),
        ("sentence_years", 4, {"share_served": "50%"}),
        ("stay", "1 year, 12 months", {}),
        ("stay", "1y 12m", {}),
        ("stay", "730,5 days", {}),
    ],
)
def test_units_and_the_share_served(header, value, columns):
    found = counted(listed([value] * 3, header), **columns)
    assert found.stays == ((24, 3),)
    assert not found.warnings


def test_rows_and_years_are_chosen():
    text = "id,fiscal_year,offense,months\n1,2022,theft,6\n2,2023,theft,18\n3,2023,drug,40\n4,2023,theft,18\n"
    found = counted(text, {"where": "offense=theft"}, years_covered=2)
    assert (found.cases, found.stays, found.warnings) == (1.5, ((6, 1), (18, 2)), ())
    assert "runs from 2022 to 2023" in counted(text).warnings[0]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (BANDS, {}),
        (BANDS.replace("\n", ",checked\n").replace("checked", "Remark", 1), {}),
        (BANDS + "Total,500\n", {}),
        (BANDS + "All cases,500\n", {}),
        (BANDS + ",500\n", {}),
        ("months,n\n<6,120\n6–12,200\n12 to under 24,150\n24-60,30\n", {}),
        (
            "stay,n\n6 months or less,120\n6 months to 1 year,200\nOver 1 year to 2 years,150\n2+ years,30\n",
            {"top_band_months": 42},
        ),
        (
            "from,to,cases\n,6,120\n6,12,200\n12,24,150\n24,,30\n",
            {"stay_column": "from", "stay_high_column": "to", "stay_unit": "months", "top_band_months": 42},
        ),
    ],
)
def test_a_bands_cases_are_spread_over_it(text, columns):
    found = counted(text, **columns)
    assert found.cases == 500
    assert found.mean == pytest.approx((120 * 3 + 200 * 9 + 150 * 18 + 30 * 42) / 500)
    # At the band's middle, one point would gain nothing from the minimum.
    assert floor(found.stays, 18) == pytest.approx((120 * 15 + 200 * 9 + 75 * 3) / 500, rel=1e-4)
    assert not found.exact


def test_a_band_for_each_case_needs_no_count():
    found = counted(listed(["0-1 years", "1-3 years", "1-3 years", "1-3 years"], "stay"))
    assert (found.cases, found.mean) == (4, pytest.approx(19.5))


@pytest.mark.parametrize("middle", [20, 400, 6000])
def test_many_stays_become_few_points_that_a_law_treats_alike(middle):
    rng = np.random.default_rng(middle)
    days = np.append(np.ceil(rng.lognormal(np.log(middle), 1.3, 20_000)).clip(max=36_000), [1000] * 2000)
    found, months = counted(listed(days, "days")), days / 30.4375
    points, weights = np.array(found.stays).T
    assert len(points) <= MOST_POINTS
    assert weights.sum() == found.cases == 22_000
    assert np.average(points, weights=weights) == pytest.approx(months.mean(), rel=1e-5)
    assert dict(found.stays)[32.854] == (days == 1000).sum()
    for term in (1, 6, 12, 18, 60, 120, 300):
        assert weights[points < term].sum() == (months < term).sum()
        assert floor(found.stays, term) == pytest.approx(np.maximum(term - months, 0).mean(), rel=1e-4)
    for term in (10.2, 15, 42, 102):  # inside a bin: within 1%, or a tenth of a day a case
        assert floor(found.stays, term) == pytest.approx(
            np.maximum(term - months, 0).mean(), rel=0.01, abs=0.003
        )
    assert max(len(repr(point)) for point in points.tolist()) <= 8


def test_life_and_longer_stays_count_as_the_longest():
    found = counted(listed([24, "Life", 1800, 24]), longest_months="40 years", share_served=0.5)
    assert found.stays == ((12, 2), (480, 2))
    assert "50% of the cases are for life" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "columns", "field", "words"),
    [
        ("id,age_years\n1,30\n2,41\n", {}, "stay_column", "Which column"),
        ("id,months_since_arrest\n1,3\n2,4\n", {}, "stay_column", "Which column"),
        ("id,sentence_months,months_served\n1,30,9\n2,41,8\n", {}, "stay_column", "Which column"),
        (listed([3, 4], "stay"), {}, "stay_unit", "days, months or years"),
        (listed(["3 months", "4", "9 months"], "stay"), {}, "stay_unit", "“4”"),
        (BANDS + "5+,3\n", {}, "stay_unit", "“5\\+”"),
        (listed([90, 1825, 3650], "stay"), {"stay_unit": "months"}, "stay_unit", "Is the column in months"),
        (listed([12] * 99 + [9999]), {}, "stay_column", "--without months=9999"),
        (listed([12, 24, "life"]), {}, "longest_months", "“life”"),
        (listed([12, 24, -9]), {}, "stay_column", "negative"),
        (listed([12, 24, "see note"]), {}, "stay_column", "“see note”, which is no stay"),
        (listed(["1.200 days", "90 days"], "stay"), {}, "stay_column", "“1.200 days”"),
        ("months,n\n0-6,4\n6-Dec,5\n13-24,6\n", {}, "stay_column", "“6-Dec”"),
        (BANDS + "5+ years,3\n", {}, "top_band_months", "60 months or more"),
        (BANDS + "5+ years,3\n", {"top_band_months": 8}, "top_band_months", "60 months or more"),
        (BANDS + "0-12 months,321\n", {}, "stay_column", "overlap"),
        (BANDS.replace("Cases", "FY2023"), {}, "count_column", "Each band comes once"),
        (BANDS.replace("Cases", "Percent"), {"count_column": "percent"}, "count_column", "shares"),
        (BANDS.replace("200", "-9"), {}, "count_column", "negative"),
        ("id,count,months\n1,1,12\n1,2,12\n2,1,30\n", {}, "count_column", "--count-column none"),
        (
            "a,b,n\n12,6,1\n24,12,2\n",
            {"stay_column": "a", "stay_high_column": "b", "stay_unit": "months"},
            "stay_high_column",
            "swapped",
        ),
        ("months,n\n12,0\n24,0\n", {"count_column": "n"}, "count_column", "No case"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(text, columns, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        counted(text, **columns)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("text", "columns", "words"),
    [
        (listed([365, 730, 180], "stay"), {"stay_unit": "months"}, "Is column “stay” in months?"),
        (listed([12, 24, 18], "stay"), {"stay_unit": "days"}, "Is column “stay” in days?"),
        (listed([12, 24, 18], "stay_days"), {"stay_unit": "months"}, "against its name"),
        (listed([400, 500, 9999], "days"), {}, "Is that a code"),
        (listed([400, 365, 365], "days"), {}, "11.99 months"),
        (listed([12, 0, 24, 0]), {}, "50% of the cases have a stay of 0"),
        (listed([12, None, 24, 6]), {}, "Left out 1 row with no stay in “months”: 25%"),
        (listed([12, 24], "sentence_months"), {}, "--share-served"),
        ("id,stay_years,stay_months\n1,2,6\n2,1,3\n", {"stay_column": "stay_months"}, "not “stay_years”"),
        ("months,FY23\n12,40\n24,31\n", {}, "Does “FY23” hold counts?"),
        (BANDS + "All cases,560\n", {}, "It says 560, but the other rows come to 500"),
        (BANDS + "5-10 years,Suppressed\n10-20 years,2\n", {}, "1 row with no count"),
    ],
)
def test_what_is_unlikely_gets_a_question(text, columns, words):
    assert any(words in line for line in counted(text, **columns).warnings)


def test_the_advice_for_a_code_works():
    found = counted(listed([12, 24, "life", 9999]), {"without": "months=life,months=9999"})
    assert found.stays == ((12, 1), (24, 1))


@pytest.mark.parametrize(
    ("header", "cells"), [("Stay (yrs)", [1, 3]), ("los_mos", [12, 36]), ("stay", ["52.1786 wks", "3 yrs"])]
)
def test_short_names_of_units_are_read(header, cells):
    assert counted(listed(cells, header)).mean == pytest.approx(24)


@pytest.mark.parametrize(("header", "cases"), [("Cases (000s)", 5000), ("Admissions per month", 60)])
def test_counts_are_converted_and_reported(header, cases):
    found = counted(f"stay,{header}\n0-6 months,2\n6-12 months,3\n")
    assert (found.cases, "was multiplied by" in found.warnings[0]) == (cases, True)


def test_cells_that_contradict_their_heading_are_questioned_or_refused():
    assert "against its name" in counted(listed(["2 years", "3 years"], "stay_months")).warnings[0]
    with pytest.raises(InputError, match="no stays"):
        counted(listed(["$20", "$30"], "stay_months"))


def test_a_life_sentence_in_the_first_row_is_a_case():
    text = "case,offense,stay_months\nA-1,murder,life\nA-2,theft,12\nA-3,theft,24\nA-4,fraud,6\n"
    assert counted(text, longest_months=480).cases == 4
