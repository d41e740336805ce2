"""Real bills, each with the figures that somebody else estimated for it, and ours beside them.

`Figure.published` is data, taken from the source named. It is an estimate and not an outcome, so agreement shows
only that we do the same sum. Ours are scored afresh.
"""

from dataclasses import dataclass
from typing import Any, Literal

from solvers import places
from solvers.bills.bill import Bill
from solvers.bills.office import Office
from solvers.bills.results import Score
from solvers.bills.scoring import score
from solvers.errors import InputError, did_you_mean
from solvers.results import Result
from solvers.text import quoted

# Dollars in a year; heads over a year, or as it closes; or the yearly averages summed to that year.
Measure = Literal["cash", "average", "end", "bed-years"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Figure(Result):
    """One published change from present law, and where to read ours in a score."""

    words: str
    published: float
    measure: Measure
    year: int
    setting: str = "prison"
    # The source's own count of the prisoners covered. If given, ours is rescaled to it.
    their_prisoners: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class RealBill(Result):
    """A real bill, with the figures that somebody else estimated for it.

    `parameters` (the place and the office's rules) and `provisions` are those of a scenario file.
    """

    key: str
    name: str
    summary: str
    source: str
    official: bool  # whether a public office made the estimate
    parameters: dict[str, Any]
    provisions: list[dict[str, Any]]
    figures: tuple[Figure, ...]
    fitted: bool = False  # whether an input was chosen to match the figures, which are then no test
    assumed: str  # what was fitted or made up
    differs: str

    @property
    def place(self) -> places.Place:
        return places.find(self.parameters.get("place", "US"))

    @property
    def office(self) -> Office:
        return Office(**{name: value for name, value in self.parameters.items() if name != "place"})


@dataclass(frozen=True, kw_only=True, eq=False)
class Pair(Result):
    """A published figure and ours. `gap` is ours over theirs, less 1, and None where theirs is 0."""

    words: str
    measure: Measure
    published: float
    ours: float
    gap: float | None


def _yearly(words: str, measure: Measure, *published: float) -> tuple[Figure, ...]:
    return tuple(
        Figure(words=f"{words}, year {year}", published=value, measure=measure, year=year)
        for year, value in enumerate(published, 1)
    )


_TENNESSEE = RealBill(
    key="tennessee-new-felony",
    name="Tennessee SB 769 (2025)",
    summary="A new felony: 12.13 convictions a year, each held 0.56 years at $62.02 a day.",
    source="Tennessee's fiscal note",
    official=True,
    parameters={
        "place": "TN",
        "years": 3,
        "effective": "2025-07-01",
        "cohorts": "first-day",
        "growth": 0.0124,
        "prison_rate": 22_653,
    },
    provisions=[{"kind": "new-cases", "cases": 12.13, "months": 6.72}],
    figures=_yearly("Cost in dollars", "cash", 148_500, 150_300, 152_100),
    assumed="Nothing is fitted. Cases arrive on the first day of each year and grow 1.24% a year.",
    differs="Ours is higher by about the same proportion in every year, and we have not found why.",
)

_UTAH = RealBill(
    key="utah-prison-then-parole",
    name="Utah SB 138 (2021)",
    summary="One more prisoner a year, who serves two years and then two on parole.",
    source="Utah's fiscal note on the second substitute",
    official=True,
    parameters={
        "place": "UT",
        "years": 5,
        "effective": "2021-07-01",
        "cohorts": "first-day",
        "prison_rate": 32_000,
        "parole_rate": 4_500,
    },
    provisions=[
        {"kind": "new-cases", "cases": 1, "months": 24, "parole_months": 24},
        {"kind": "cost", "label": "Courts", "payer": "state", "amounts": [3_200], "recurring": True},
        {
            "kind": "cost",
            "label": "Board of Pardons",
            "payer": "state",
            "amounts": [700, 1_400, 2_100, 2_800],
            "recurring": True,
        },
    ],
    figures=_yearly("Cost in dollars", "cash", 35_900, 68_600, 73_800, 79_000),
    fitted=True,
    assumed="The rates were derived from the note's own table, so the match tests only the timing.",
    differs="Nothing.",
)

_CONNECTICUT = RealBill(
    key="connecticut-three-strikes",
    name="Connecticut SB 1700 (2007)",
    summary="Life in place of eight years, for 103 people a year.",
    source="Connecticut's fiscal note on LCO 10099",
    official=True,
    parameters={"place": "CT", "years": 60, "prison_rate": 41_553},
    provisions=[{"kind": "minimum", "cases": 103, "months": 96, "term_months": 720}],
    figures=(
        Figure(words="Beds after eight years", published=0, measure="end", year=8),
        Figure(words="Beds at the peak", published=5_356, measure="end", year=60),
    ),
    assumed="Life is entered as 60 years, all of them served. That sets the peak.",
    differs="Nothing.",
)

_TEXAS_GUNS = RealBill(
    key="texas-gun-minimum",
    name="Texas ten-year minimum for gun crimes (2023)",
    summary="A ten-year floor for 1,708 prison cases a year, and for 708 that now get probation.",
    source="A model by Recidiviz, not an official note",
    official=False,
    parameters={"place": "TX", "years": 5},
    provisions=[
        {
            "kind": "minimum",
            "cases": 1_707.6,
            "term_months": 120,
            "stays": [
                [8.2, 0.1284],
                [19.2, 0.0865],
                [30.1, 0.1905],
                [40, 0.0436],
                [55, 0.058],
                [75.3, 0.2173],
                [110.1, 0.0438],
                [157.1, 0.1341],
                [369.7, 0.0978],
            ],
        },
        {
            "kind": "move",
            "cases": 708,
            "setting": "probation",
            "months": 48,
            "to": "prison",
            "term_months": 120,
        },
    ],
    figures=(Figure(words="Beds after five years", published=6_094, measure="end", year=5),),
    assumed="We grouped the model's stays into nine bands. The 48 months of probation are made up, and do not "
    "affect prison beds.",
    differs="Theirs is counted after 61 months and ours after 60, while beds are still rising.",
)

_TEXAS_REVOCATIONS = RealBill(
    key="texas-revocations",
    name="Texas HB 3297 (2019)",
    summary="4,037 people a year stay under supervision instead of being revoked to prison.",
    source="Texas's estimate for the bill",
    official=True,
    parameters={"place": "TX", "years": 5, "effective": "2019-09-01", "fiscal_year_start": 9},
    provisions=[{"kind": "move", "cases": 4_037, "months": 7.11, "to": "probation", "ramp_months": 36}],
    figures=(
        *_yearly("Beds", "average", -222, -1_077, -1_850, -2_320, -2_392),
        Figure(
            words="People supervised, year 5", published=2_392, measure="average", year=5, setting="probation"
        ),
    ),
    fitted=True,
    assumed="The stay of 7.11 months and the ramp of 36 months were both fitted to the published beds.",
    differs="Their savings build faster in the first three years than our even ramp does.",
)

_FEDERAL = RealBill(
    key="federal-retroactive",
    name="Federal Amendment 782",
    summary="25 months off a term of 133, for 46,290 people already in prison.",
    source="US Sentencing Commission, at second hand",
    official=True,
    parameters={"years": 12},
    provisions=[
        {"kind": "change", "people_inside": 46_290, "months": 133, "add_months": -25, "applies_to": "inside"}
    ],
    figures=(Figure(words="Bed-years in all, at most", published=-79_740, measure="bed-years", year=12),),
    assumed="Everyone is given the average term and the average cut, with time served spread evenly.",
    differs="Ours saves more. It allows no delay before releases begin.",
)

_OHIO = RealBill(
    key="ohio-theft",
    name="Ohio theft stays cut by a quarter",
    summary="A trial policy, not a bill: new theft cases serve 25% less.",
    source="The Urban Institute's Prison Population Forecaster, run by us",
    official=False,
    parameters={"place": "OH", "years": 10},
    provisions=[{"kind": "change", "offenses": ["theft"], "percent": -25}],
    figures=(
        Figure(words="Beds, year 10", published=-342, measure="average", year=10),
        Figure(
            words="Beds, year 10, on their count of prisoners",
            published=-342,
            measure="average",
            year=10,
            their_prisoners=1_371,
        ),
    ),
    assumed="Nothing is fitted. The caseload is our estimate for 2022.",
    differs="They start from 1,371 theft prisoners in 2015, and our estimate for 2022 is about half that. "
    "On their count most of the gap closes.",
)

REAL_BILLS = {
    bill.key: bill
    for bill in (_TENNESSEE, _UTAH, _CONNECTICUT, _TEXAS_REVOCATIONS, _FEDERAL, _TEXAS_GUNS, _OHIO)
}


def real_bill(key: str) -> RealBill:
    """Returns the bill with this key."""
    if key not in REAL_BILLS:
        raise InputError(f"There is no real bill called {quoted(key)}.{did_you_mean(key, REAL_BILLS)}")
    return REAL_BILLS[key]


def beside(bill: RealBill) -> tuple[Pair, ...]:
    """Returns each of the bill's published figures with ours, scored under its office's rules."""
    found = score(Bill(bill.provisions), bill.place, bill.office)
    return tuple(_pair(figure, _read(found, figure) * _scale(bill, figure)) for figure in bill.figures)


def _read(found: Score, figure: Figure) -> float:
    years = found.years[: figure.year]
    if figure.measure == "cash":
        return years[-1].cash.total
    if figure.measure == "bed-years":
        return sum(getattr(year.average, figure.setting) for year in years)
    return getattr(getattr(years[-1], figure.measure), figure.setting)


def _scale(bill: RealBill, figure: Figure) -> float:
    if figure.their_prisoners is None:
        return 1.0
    place = bill.place
    covered = place.covered(name for one in bill.provisions for name in one["offenses"])
    return figure.their_prisoners / sum(place.offenses[name].prisoners for name in covered)


def _pair(figure: Figure, ours: float) -> Pair:
    gap = ours / figure.published - 1 if figure.published else None
    return Pair(words=figure.words, measure=figure.measure, published=figure.published, ours=ours, gap=gap)
