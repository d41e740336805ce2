"""A scenario's bill, in terms that mean the same in another place."""

import math
from collections.abc import Mapping
from typing import Any

from dashboard.scenario import PERCENT_OF, SPECS, Scenario, as_text
from dashboard.scenario.percent import Percent
from dashboard.topics.equilibrium.parameters import PLACE_NAMES
from dashboard.topics.path.results import LEVERS
from solvers.equilibrium import Accounts, Basis, Model
from solvers.equilibrium.calibration.place import SHEET, repriced
from solvers.equilibrium.parameters import BILLION, PAPER_YEAR, Labelled
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.places import PRICE_YEARS, price_level
from solvers.text import listing, lower_first, months, percent

_LEVELS = {*SHEET, *Labelled.specs(), *repriced(PAPER_YEAR), "entrants", "police_load"}
_SUMS = ("fine", "supervision_cost")
CARRIED = tuple(
    name for name in (*LEVERS, *Accounts.specs(), "metric", *Model.specs()) if name not in _LEVELS
)


class Bill:
    """`values` can be added to any place's figures. `notes` say what had to be converted or left behind."""

    def __init__(self, scenario: Scenario) -> None:
        basis = scenario.get(Model).basis
        self.values = {name: as_text(scenario.changes[name]) for name in CARRIED if name in scenario.changes}
        self.notes: list[str] = []
        for name in ("police", "sentence", "time_served"):
            if name in self.values and not isinstance(scenario.changes[name], Percent):
                self._in_per_cent(scenario, name, basis)
        if not scenario["diversion"]:  # nobody pays them
            self.values = {name: text for name, text in self.values.items() if name not in _SUMS}
        self.sums = [name for name in _SUMS if float(self.values.get(name, 0))]
        self.prices = basis.currency, basis.price_year
        typed = scenario.changes.keys() - {*CARRIED, *Labelled.specs(), "place", "vintage"}
        if left := [lower_first(SPECS[name].label) for name in PLACE_NAMES if name in typed]:
            self.notes.append(f"Your figures for one place are not used here: {listing(left, 5)}.")

    def _in_per_cent(self, scenario: Scenario, name: str, basis: Basis) -> None:
        new, old, label = scenario[name], PERCENT_OF[name](scenario), SPECS[name].label
        # Rounded towards no change, so that a value at the edge of its range stays inside it.
        points = math.trunc(round(1e11 * (new / old - 1), 3)) / 1e9 if old else math.inf
        if not old or not (change := Percent.read(f"{points:+.9f}%")):
            raise InputError(f"{label} cannot be put as a per cent of this baseline. Give it as one.", name)
        self.values[name] = str(change)
        after, before = (basis.money(BILLION * x) if name == "police" else months(x) for x in (new, old))
        self.notes.append(
            f"{label} of {after} is tried as {percent(points / 100, sign=True)} in each place: "
            f"the change from the baseline of {before} for {basis.place}."
        )


def placed(figures: Mapping[str, Any], bill: Mapping[str, str], prices: Any) -> Scenario:
    """The bill in one place. `prices` is the currency and year of its sums, or None for the place's own."""
    here = Scenario.strict({**figures, **{name: bill[name] for name in bill if name in Model.specs()}})
    basis, values = here.get(Model).basis, dict[str, Any](bill)
    if values.get("time_served") == "+0%":  # held as it is, which an empty one would not be
        values["time_served"] = here["baseline_sentence"] + SHORTEST_STAY
    for name in _SUMS:
        if prices and float(values.get(name, 0)):
            values[name] = float(f"{float(values[name]) * rate(prices, basis, name):.9g}")
    return here.replace(**values)


def rate(prices: Any, to: Basis, name: str) -> float:
    """What one unit of the bill's money is worth in a place's."""
    currency, year = prices
    if (currency, year) == (to.currency, to.price_year):
        return 1.0
    if currency == to.currency == "USD" and year in PRICE_YEARS and to.price_year in PRICE_YEARS:
        return price_level(to.price_year or 0) / price_level(year)
    raise InputError(
        f"{SPECS[name].label} is in {Basis(currency=currency, price_year=year).prices}, which cannot be "
        f"converted to {to.prices}. Pick one of the places to compare, and give it there.",
        name,
    )
