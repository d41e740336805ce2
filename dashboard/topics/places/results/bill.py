"""A scenario's bill, in terms that mean the same in another place."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from dashboard.scenario import PERCENT_OF, SPECS, Scenario, as_text, provisions
from dashboard.scenario.percent import Percent
from dashboard.topics.equilibrium.parameters import PLACE_NAMES
from dashboard.topics.path.results import LEVERS
from dashboard.topics.score.results.place import place_of
from solvers.beds import Caseload
from solvers.bills import Office, Provision
from solvers.bills.bill import blamed_on
from solvers.bills.cash import police_spending
from solvers.bills.provision import SETTINGS
from solvers.equilibrium import Accounts, Basis, Model
from solvers.equilibrium.calibration.place import SHEET, repriced
from solvers.equilibrium.parameters import BILLION, PAPER_YEAR, Labelled
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.places import NATION, PRICE_YEARS, PROPERTY_AND_ROBBERY, price_level
from solvers.text import figures, listing, lower_first, months, percent

_LEVELS = {*SHEET, *Labelled.specs(), *repriced(PAPER_YEAR), "entrants", "police_load"}
_SUMS = ("fine", "supervision_cost")
_ON_SENTENCES = {"sentence", "time_served", "diversion", "released"}
_RATES = tuple(f"{setting}_rate" for setting in SETTINGS)
_LOCAL_RULES = (*_RATES, "fiscal_year_start")  # these stay with the place that they were typed for
_NAMES = (*LEVERS, *Accounts.specs(), "metric", *Model.specs(), "offenses", *Office.specs())
CARRIED = tuple(name for name in dict.fromkeys(_NAMES) if name not in _LEVELS)


class PortableBill:
    """A scenario's bill, restated so that it can be scored in any place.

    `values` can be added to any place's figures. `notes` say what had to be converted or dropped. `left_out`
    names the provisions that cannot be tried elsewhere, and `left_behind` the parameters.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, changes = scenario, scenario.changes
        typed = [name for name in (*PLACE_NAMES, "offense_table") if name in changes and name not in CARRIED]
        named = changes.get("place", NATION) != NATION
        if named or set(typed) - {"place", "vintage", "price_year"}:
            typed += [name for name in _LOCAL_RULES if name in changes]
        self.values = {name: as_text(changes[name]) for name in CARRIED if name in changes.keys() - typed}
        self.notes: list[str] = []
        self.left_out: list[str] = []
        self.left_behind = typed
        for name in ("police", "sentence", "time_served"):
            if name in self.values and not isinstance(changes[name], Percent):
                self._in_per_cent(name)
        if not scenario["diversion"]:  # nobody pays them
            self.values = {name: text for name, text in self.values.items() if name not in _SUMS}
        self.sums = [name for name in _SUMS if float(self.values.get(name, 0))]
        self._has_provisions = False
        for name, text in scenario.provisions.items():
            self._add(name, provisions.from_text(text))
        if left := [name for name in typed if name not in (*Labelled.specs(), "place", "vintage")]:
            self.notes.append(f"Your figures for one place are not used here: {_labels(left)}.")
        if rates := [name for name in _RATES if name in self.values]:
            self.notes.append(f"Used as typed in every place, in its own money: your {_labels(rates)}.")
        if changes.keys() & Caseload.specs().keys():
            self.notes.append(
                "Your own caseload is one place's, so any levers act on each place's own cases."
            )

    @property
    def is_empty(self) -> bool:
        return not (self._has_provisions or self.values.keys() & {"police", *_ON_SENTENCES})

    @property
    def suits_model(self) -> bool:
        """Whether the life-cycle model can take it: only levers, on police or property crime and robbery."""
        elsewhere = set(self._scenario["offenses"]) != set(PROPERTY_AND_ROBBERY)
        return not (
            self.is_empty or self._has_provisions or (elsewhere and self.values.keys() & _ON_SENTENCES)
        )

    @cached_property
    def prices(self) -> tuple[str, int | None]:
        """The currency and year of its sums, as the life-cycle model reads them."""
        basis = self._scenario.get(Model).basis
        return basis.currency, basis.price_year

    def amounts(self, baseline_sentence: float) -> dict[str, str]:
        """Returns the bill's months as typed if a place has the same baseline, and otherwise nothing.

        They take the place of the percents, which would lose their last digits.
        """
        changes = self._scenario.changes
        typed = [name for name in ("sentence", "time_served") if isinstance(changes.get(name), int | float)]
        same = typed and baseline_sentence == self._scenario["baseline_sentence"]
        return {name: as_text(changes[name]) for name in typed} if same else {}

    def _add(self, name: str, one: Provision) -> None:
        title = provisions.title(name)
        if one.enabled and one.kind == "police" and one.percent is None:
            one = self._police_in_per_cent(one, title)
        if one.enabled and (why := _why_local(one)):
            self.left_out.append(title)
            self.notes.append(f"{title} is left out: {why}.")
        else:
            self.values[name] = provisions.as_text(one)
            self._has_provisions |= one.enabled

    def _police_in_per_cent(self, one: Provision, title: str) -> Provision:
        """Returns a police provision as a percent of its own place's spending, if that is known."""
        home = place_of(self._scenario)
        if not home.police:
            return one
        with blamed_on(title, one.kind):
            amount = police_spending(one, home)
            fields = {name: v for name, v in one.changes().items() if name not in ("amount", "officers")}
            same = Provision(**fields, percent=float(f"{100 * amount / home.police:.12g}"))
        self.notes.append(
            f"{title}, {home.basis.money(amount, sign=True)} a year for police, is tried as "
            f"{figures(same.percent, sign=True)}% in each place: its share of the "
            f"{home.basis.money(home.police)} spent in {home.name}."
        )
        return same

    def _in_per_cent(self, name: str) -> None:
        scenario, basis = self._scenario, self._scenario.get(Model).basis
        new, old, label = scenario[name], PERCENT_OF[name](scenario), SPECS[name].label
        # Rounded toward no change, so that a value at the edge of its range stays inside it.
        points = math.trunc(round(1e11 * (new / old - 1), 3)) / 1e9 if old else math.inf
        if not old or not (change := Percent.read(f"{points:+.9f}%")):
            raise InputError(f"{label} cannot be put as a percent of this baseline. Give it as one.", name)
        self.values[name] = str(change)
        after, before = (basis.money(BILLION * x) if name == "police" else months(x) for x in (new, old))
        self.notes.append(
            f"{label} of {after} is tried as {percent(points / 100, sign=True)} in each place: "
            f"the change from the baseline of {before} for {basis.place}."
        )


def _why_local(one: Provision) -> str:
    """Returns why a provision means nothing in another place, or "" if it can be tried anywhere."""
    if one.has_own_cases:
        return "its cases are your own count, for one place"
    if one.kind == "cost":
        return "its sums are for one place"
    if one.kind == "police" and one.percent is None:
        return "your place's police spending is not known, so its amount cannot be put as a percent"
    return ""


def _labels(names: list[str]) -> str:
    return listing((lower_first(SPECS[name].label) for name in names), 5)


def placed(place: Mapping[str, Any], bill: Mapping[str, str], prices: Any) -> Scenario:
    """Returns the scenario of the bill in one place.

    `prices` is the currency and year of the bill's sums, or None if they are in the place's own.
    """
    here = Scenario.strict({**place, **{name: bill[name] for name in bill if name in Model.specs()}})
    values = dict[str, Any](bill) | converted(bill, prices, here.get(Model).basis)
    if values.get("time_served") == "+0%":  # held as it is, which an empty one would not be
        values["time_served"] = here["baseline_sentence"] + SHORTEST_STAY
    return here.replace(**values)


def converted(bill: Mapping[str, str], prices: Any, to: Basis) -> dict[str, float]:
    """Returns the bill's sums converted to a place's prices, or nothing if `prices` is None."""
    sums = {name: amount for name in _SUMS if prices and (amount := float(bill.get(name, 0)))}
    return {name: float(f"{amount * rate(prices, to, name):.9g}") for name, amount in sums.items()}


def rate(prices: Any, to: Basis, name: str) -> float:
    """Returns what one unit of the bill's money is worth in a place's prices."""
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
