"""One bill in many places: the states, or the rows of a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from dashboard.runtime.cache import Call, cached
from dashboard.scenario import SPECS, Scenario
from dashboard.topics.equilibrium.results import warned
from dashboard.topics.path import results as path
from dashboard.topics.places.results import table
from dashboard.topics.places.results.bill import Bill, placed, rate
from solvers import equilibrium as solver
from solvers.equilibrium import Accounts, Basis, Model, Rollout, Sentencing
from solvers.errors import InputError
from solvers.places import OLDER_FIGURES, OLDEST, PRICE_YEAR, PRICE_YEARS, states
from solvers.results import Progress, Result, no_progress
from solvers.tables import Dataset
from solvers.text import lower_first

MONEY = ("budget", "loss")


@dataclass(frozen=True, kw_only=True, eq=False)
class Effect(Result):
    """A change for the whole place: beds and crimes in the average year, money as a present value.

    `low` and `high` reach over both ends of notice and the scenario's own setting. No draws are run.
    """

    noticed: float
    unnoticed: float
    low: float
    high: float
    low_per_resident: float | None
    high_per_resident: float | None
    verdict: path.Verdict


@dataclass(frozen=True, kw_only=True, eq=False)
class PlaceScore(Result):
    """`parameters` and `link` hold the place with the bill. One with a `problem` has no `changes`."""

    name: str
    code: str = ""
    basis: Basis | None = None
    residents: float | None = None
    changes: dict[str, Effect] = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    link: str = ""
    warnings: tuple[str, ...] = ()
    problem: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class EveryPlace(Result):
    """`bill` is what was tried in each place, and `notes` say how it was carried there."""

    bill: dict[str, str]
    years: int
    places: tuple[PlaceScore, ...]
    notes: tuple[str, ...]


def in_states(scenario: Scenario) -> Call[EveryPlace]:
    bill, year = Bill(scenario), scenario.changes.get("price_year")
    priced = {"price_year": year} if scenario["currency"] == "USD" and year in PRICE_YEARS else {}
    basis = Basis(price_year=priced.get("price_year", PRICE_YEAR))
    for name in bill.sums:
        if (rise := rate(bill.prices, basis, name)) != 1:
            bill.notes.append(
                f"{SPECS[name].label} of {basis.money(scenario[name])} in {bill.prices[1]} is "
                f"{basis.money(rise * scenario[name])} in {basis.prices}."
            )
    if scenario["vintage"] == OLDEST:
        bill.notes.append(OLDER_FIGURES)
    shared = priced | {"vintage": scenario["vintage"]}
    return _states.call(shared, bill.values, bill.prices if bill.sums else None, tuple(bill.notes))


def in_table(scenario: Scenario, data: Dataset, columns: table.PlaceColumns) -> Call[EveryPlace]:
    table.rows(data, columns)  # so that a table that cannot be read starts no job
    bill = Bill(scenario)
    has_prices = scenario.changes.keys() & {"place", "place_name", "currency", "price_year", "crimes"}
    for name in bill.sums:
        how = "at each place's prices" if has_prices else "as typed, in each place's own money"
        bill.notes.append(f"The {lower_first(SPECS[name].label)} is taken {how}.")
    prices = bill.prices if bill.sums and has_prices else None
    return _table.call(data, columns, bill.values, prices, tuple(bill.notes))


@cached
def _states(
    shared: dict[str, Any],
    bill: dict[str, str],
    prices: Any,
    notes: tuple[str, ...],
    progress: Progress = no_progress,
) -> EveryPlace:
    rows = [table.Row(one.name, {"place": one.code, **shared}) for one in states()]
    return _every(rows, bill, prices, notes, progress)


@cached
def _table(
    data: Dataset,
    columns: table.PlaceColumns,
    bill: dict[str, str],
    prices: Any,
    notes: tuple[str, ...],
    progress: Progress = no_progress,
) -> EveryPlace:
    rows, read = table.rows(data, columns)
    return _every(rows, bill, prices, (*notes, *read), progress)


def _every(
    rows: Sequence[table.Row], bill: dict[str, str], prices: Any, notes: tuple[str, ...], progress: Progress
) -> EveryPlace:
    scores = []
    for done, row in enumerate(rows):
        progress(done / len(rows))
        try:
            scores.append(_score(row, bill, prices))
        except InputError as error:
            scores.append(PlaceScore(name=row.name, code=row.figures.get("place", ""), problem=str(error)))
    years = int(bill.get("years", Accounts().years))
    return EveryPlace(bill=bill, years=years, places=tuple(scores), notes=notes)


def _score(row: table.Row, bill: Mapping[str, str], prices: Any) -> PlaceScore:
    if row.problem:
        raise InputError(row.problem)
    here = placed(row.figures, bill, prices)
    # Not through the cache of paths, where a user's figures would outlive her upload.
    groups = here.get(Model), here.get(Sentencing), here.get(Rollout), here.get(Accounts)
    found = warned(here, solver.path(here["police"], here["sentence"], *groups, metric=here["metric"]))
    changes = {
        name: _effect(change, 1 if name in MONEY else here["years"], here["residents"])
        for name, change in path.scored(found).changes.items()
    }
    return PlaceScore(
        name=row.name,
        code=here["place"],
        basis=found.basis,
        residents=here["residents"],
        changes=changes,
        parameters=here.texts(),
        link=f"/?{here.query()}",
        warnings=tuple(one for one in found.warnings if one != OLDER_FIGURES),  # the notes say it once
    )


def _effect(change: path.Change, years: int, residents: float | None) -> Effect:
    ends = {end: float(getattr(change, end)[-1]) / years for end in ("noticed", "unnoticed", "low", "high")}
    low, high = (ends[end] / residents if residents else None for end in ("low", "high"))
    return Effect(**ends, low_per_resident=low, high_per_resident=high, verdict=change.verdict)
