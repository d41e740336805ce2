"""Published figures of García, Bennhoff, Leaf and Heckman's appendix, beside the calculator built on them."""

from typing import Any

from dashboard.checks import Check, Paper, compare, unchecked
from dashboard.scenario import Scenario
from dashboard.topics.perry import results
from solvers.perry import published
from solvers.results import Progress, no_progress

_RATIOS: tuple[tuple[str, str, float, dict[str, Any]], ...] = (
    ("participants", "A4.1", 8.98, {}),
    ("with 50% deadweight loss", "A4.1", 5.98, {"deadweight_loss": 0.5}),
    ("with victims' quality of life", "A4.1", 17.23, {"victim_quality_of_life": True}),
    ("without crime", "A4.2", 5.23, {"count_crime": False}),
    ("with income interpolated", "A4.2", 9.23, {"income_model": "interpolated"}),
    ("with income matched", "A4.2", 9.04, {"income_model": "matched"}),
    ("with children", "A4.3", 10.69, {"generations": "dynasty"}),
    ("with children and siblings", "A4.3", 13.56, {"generations": "extended"}),
    ("with children, by logit", "A4.4", 10.63, {"generations": "dynasty", "child_model": "logit"}),
)
_NO_DATA = "The participants' records are not public."
_ROUNDING = 0.05  # $ thousands: a sum of up to ten figures, each printed to 0.01


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the calculator against the appendix's figures."""
    return Paper(
        key="perry",
        citation="García, Bennhoff, Leaf and Heckman, benefit-cost analysis of Perry Preschool (appendix)",
        scope="The ratios are arithmetic on published inputs, not a replication: the printed benefits divided "
        "by the printed cost. The benefits themselves cannot be checked.",
        rule="The tolerance is one unit of the last printed digit for a ratio, and rounding for a sum.",
        checks=(*_ratios(), *_sums(), *_estimates()),
    )


def _ratios() -> list[Check]:
    return [
        compare(
            f"Benefit-cost ratio, {label}",
            f"Table {table}",
            printed,
            results.appraisal(Scenario().replace(**settings)).benefit_cost_ratio,
            0.01,
            2,
            basis="arithmetic",
        )
        for label, table, printed, settings in _RATIOS
    ]


def _sums() -> list[Check]:
    total = published.TOTAL.value
    income = published.PARTICIPANTS["Income"].value, sum(published.LINES["Income"].values())
    by_age = results.appraisal(Scenario()).by_age
    bands = total, sum(by_age[band] for band in published.BANDS) / 1000
    first = 192.55, results.appraisal(Scenario()).present_value / 1000
    lines = "The printed lines do not sum to the printed total, with transfers or without."
    ages = "Table A4.2's age bands do not sum to the printed total."
    tables = "Table A4.3 puts the participants' income gain at 64.25, and Table A4.1 at 61.58."
    return [
        compare("Income from its lines, $000", "Table A4.1", *income, _ROUNDING, 2, lines, "arithmetic"),
        compare("Benefits from age bands, $000", "Table A4.1", *bands, _ROUNDING, 2, ages, "arithmetic"),
        compare(
            "First generation's benefits, $000", "Table A4.3", *first, _ROUNDING, 2, tables, "arithmetic"
        ),
    ]


def _estimates() -> list[Check]:
    crime, rebuilt = published.PARTICIPANTS["Crime"].value, results.crime_bill(Scenario()).saving / 1000
    unlike = (
        "The two are different quantities, so neither tests the other: ours is an undiscounted sum of rounded "
        "lifetime means, and the paper's is discounted and adjusted, from records that are not public."
    )
    return [
        unchecked("Crime saving, rebuilt, $000", "Table A4.1", crime, 2, unlike, rebuilt),
        unchecked("Benefits a participant, $000", "Table A4.1", published.TOTAL.value, 2, _NO_DATA),
        unchecked("Their standard error, $000", "Table A4.1", published.TOTAL.std_error, 2, _NO_DATA),
        unchecked("Benefits to siblings, $000", "Table A4.3", 60.61, 2, _NO_DATA),
        unchecked("Benefits to children, $000", "Table A4.3", 33.64, 2, _NO_DATA),
    ]
