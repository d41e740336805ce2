"""One bill in many places: the states, or the rows of a table."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from dashboard.runtime.cache import Call, cached
from dashboard.scenario import SPECS, Scenario
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.places.results import life_cycle, table
from dashboard.topics.places.results.bill import PortableBill, converted, placed, rate
from dashboard.topics.score.results import score_in
from dashboard.topics.score.results.place import place_of
from solvers.bills import Score
from solvers.equilibrium import Basis, Model, Sentencing
from solvers.errors import InputError
from solvers.places import OLDER_FIGURES, OLDEST, PRICE_YEAR, PRICE_YEARS, Place, states
from solvers.results import Progress, Result, frame_of, no_progress
from solvers.tables import Dataset
from solvers.text import lower_first

if TYPE_CHECKING:
    import pandas as pd

_GIVE_PRICES = {"place", "place_name", "currency", "price_year", "crimes"}


@dataclass(frozen=True, kw_only=True, eq=False)
class PlaceScore(Result):
    """One place's score for a bill that is tried in many.

    Attributes
    ----------
    name, code : str
        The place's name, and its two letters if it is a state.
    basis : Basis or None
        The place, currency and price year of the sums.
    residents : float or None
        Its population, if known.
    score : Score or None
        The bill's score there. None if there is a `problem`.
    changes : dict of Effect
        The life-cycle model's change in crimes, prisoners, budget and loss. Each is None if that model cannot
        speak for the bill.
    parameters, link : dict, str
        The place with the bill, as the names and values of a link, and as that link.
    warnings : tuple of str
        What to check before quoting the result.
    problem : str
        Why the place could not be scored. Otherwise empty.
    """

    name: str
    code: str = ""
    basis: Basis | None = None
    residents: float | None = None
    score: Score | None = None
    changes: life_cycle.Changes = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    link: str = ""
    warnings: tuple[str, ...] = ()
    problem: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class EveryPlace(Result):
    """One bill's score in each of many places.

    Attributes
    ----------
    bill : dict of str
        What was tried in each place, as the names and values of a link.
    years : int
        The number of years scored.
    places : tuple of PlaceScore
        Each place's score.
    notes, left_out : tuple of str
        How the bill was carried to other places, and the provisions that mean something in only one.
    warnings : tuple of str
        Cautions about how a table was read.
    """

    bill: dict[str, str]
    years: int
    places: tuple[PlaceScore, ...]
    notes: tuple[str, ...]
    left_out: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each place: its total `cash`, its `full_effect`, or its `problem`."""
        rows = (
            {"name": one.name, "code": one.code, "residents": one.residents, "problem": one.problem}
            | ({"cash": one.score.total, "full_effect": one.score.full_effect} if one.score else {})
            for one in self.places
        )
        return frame_of(rows, "name")


def state_scores(scenario: Scenario) -> EveryPlace:
    """Returns the bill's score in each state, without the life-cycle model. It is too quick to cache."""
    bill, shared = PortableBill(scenario), _shared(scenario)
    prices = _home_prices(scenario) if bill.sums else None
    values = bill.values | bill.amounts(Scenario()["baseline_sentence"])
    # It names no state, since reading a scenario that does would fit the life-cycle model to it.
    anywhere = Scenario.strict(values | converted(values, prices, _basis(scenario)))

    def one(row: table.Row) -> PlaceScore:
        given = row.figures | dict(anywhere.changes)
        here = Scenario({name: given[name] for name in SPECS if name in given})
        place = place_of(here)
        return _scored(row, here, place, score_in(anywhere, place), bill)

    rows = [table.Row(state.name, {"place": state.code, **shared}) for state in states()]
    return _every(scenario, bill, _each(rows, one), _conversions(scenario, bill, prices))


def in_states(scenario: Scenario) -> Call[EveryPlace]:
    """Returns the call that scores each state, adding the life-cycle model's figures if the bill suits it."""
    if (bill := PortableBill(scenario)).sums:  # so that sums that cannot be converted start no job
        converted(bill.values, _home_prices(scenario), _basis(scenario))
    return _states.call(scenario.texts())


def in_table(
    scenario: Scenario, data: Dataset, columns: table.PlaceColumns, *, modeled: bool = True
) -> Call[EveryPlace]:
    """Returns the call that scores the bill in each row's place.

    If `modeled`, it adds the life-cycle model's figures where the bill suits it.
    """
    table.rows(data, columns)  # so that a table or a bill that cannot be read starts no job
    PortableBill(scenario)
    return _table.call(data, columns, scenario.texts(), modeled)


@cached
def _states(link: dict[str, str], progress: Progress = no_progress) -> EveryPlace:
    scenario = Scenario.strict(link)
    bill, found = PortableBill(scenario), state_scores(scenario)
    if not bill.suits_model:
        return found
    try:
        Scenario.strict(bill.values).get(Sentencing)  # what it refuses, it refuses in every state
    except InputError as error:
        return replace(found, notes=(*found.notes, _no_figures(error)))
    prices, notes = bill.prices if bill.sums else None, list(found.notes)
    if prices and prices != _home_prices(scenario):
        notes += [
            f"For the life-cycle model and the links: {n}" for n in _conversions(scenario, bill, prices)
        ]
    if scenario["vintage"] == OLDEST:
        notes.append(f"{OLDER_FIGURES} Scores always use the newest.")
    values, places = bill.values | bill.amounts(Scenario()["baseline_sentence"]), []
    for done, one in enumerate(found.places):
        progress(done / len(found.places))
        figures = {"place": one.code, **_shared(scenario)}
        places.append(one if one.problem else _modeled(one, figures, values, prices))
    return replace(found, places=tuple(places), notes=tuple(notes))


@cached
def _table(
    data: Dataset,
    columns: table.PlaceColumns,
    link: dict[str, str],
    modeled: bool,
    progress: Progress = no_progress,
) -> EveryPlace:
    scenario = Scenario.strict(link)
    bill, (rows, read, warnings) = PortableBill(scenario), table.rows(data, columns)
    prices = bill.prices if bill.sums and link.keys() & _GIVE_PRICES else None
    how = "at each place's prices" if prices else "as typed, in each place's own money"
    notes = [f"The {lower_first(SPECS[name].label)} is taken {how}." for name in bill.sums]

    def one(row: table.Row) -> PlaceScore:
        if row.problem:
            raise InputError(row.problem)
        values = bill.values | bill.amounts(Scenario.strict(row.figures)["baseline_sentence"])
        here = placed(row.figures, values, prices)
        place = place_of(here)
        found = _scored(row, here, place, score_in(here, place), bill)
        found = replace(found, warnings=(*row.questions, *_fit_warnings(here)))
        return _modeled(found, row.figures, values, prices) if modeled and bill.suits_model else found

    found = _every(scenario, bill, _each(rows, one, progress), [*notes, *read])
    return replace(found, warnings=tuple(warnings))


def _every(
    scenario: Scenario, bill: PortableBill, places: Iterator[PlaceScore], notes: list[str]
) -> EveryPlace:
    return EveryPlace(
        bill=bill.values,
        years=scenario["years"],
        places=tuple(places),
        notes=(*bill.notes, *notes),
        left_out=tuple(bill.left_out),
    )


def _each(
    rows: Sequence[table.Row], score: Callable[[table.Row], PlaceScore], progress: Progress = no_progress
) -> Iterator[PlaceScore]:
    """Yields each row's score, or the reason that it has none."""
    for done, row in enumerate(rows):
        progress(done / len(rows))
        try:
            yield score(row)
        except InputError as error:
            problem = " ".join([str(error), *row.questions])
            yield PlaceScore(name=row.name, code=row.figures.get("place", ""), problem=problem)


def _scored(row: table.Row, here: Scenario, place: Place, score: Score, bill: PortableBill) -> PlaceScore:
    return PlaceScore(
        name=row.name,
        code=place.code,
        basis=place.basis,
        residents=place.residents,
        score=score,
        changes=life_cycle.not_run(place.residents, empty=bill.is_empty and not bill.left_out),
        parameters=here.texts(),
        link=f"/?{here.query()}",
        warnings=place.warnings,
    )


def _modeled(one: PlaceScore, figures: dict[str, Any], values: dict[str, str], prices: Any) -> PlaceScore:
    """Returns a scored place with the life-cycle model's figures added, or a warning of why it has none."""
    try:
        here = placed(figures, values, prices)
        changes, warnings = life_cycle.changes(here)
    except InputError as error:
        return replace(one, warnings=(*one.warnings, _no_figures(error)))
    return replace(
        one,
        basis=here.get(Model).basis,
        residents=here["residents"],
        changes=changes,
        parameters=here.texts(),
        link=f"/?{here.query()}",
        warnings=tuple(dict.fromkeys([*_fit_warnings(here), *warnings])),
    )


def _fit_warnings(here: Scenario) -> tuple[str, ...]:
    fit = equilibrium.place(here)
    return tuple(one for one in fit.warnings if one != OLDER_FIGURES) if fit else ()  # the notes say it once


def _no_figures(error: InputError) -> str:
    return f"The life-cycle model has no figures for this bill. {error}"


def _shared(scenario: Scenario) -> dict[str, Any]:
    """Returns the values that every state takes from the scenario: its vintage and any price year."""
    year = scenario.changes.get("price_year")
    priced = {"price_year": year} if scenario["currency"] == "USD" and year in PRICE_YEARS else {}
    return priced | {"vintage": scenario["vintage"]}


def _basis(scenario: Scenario) -> Basis:
    return Basis(price_year=_shared(scenario).get("price_year", PRICE_YEAR))


def _home_prices(scenario: Scenario) -> tuple[str, int | None]:
    """Returns the currency and year of the bill's sums, as a score reads them."""
    basis = place_of(scenario).basis
    return basis.currency, basis.price_year


def _conversions(scenario: Scenario, bill: PortableBill, prices: Any) -> list[str]:
    """Returns a sentence for each of the bill's sums that changes when put into the states' prices."""
    basis = _basis(scenario)
    return [
        f"{SPECS[name].label} of {basis.money(scenario[name])} in {prices[1]} is "
        f"{basis.money(rise * scenario[name])} in {basis.prices}."
        for name in bill.sums
        if (rise := rate(prices, basis, name)) != 1
    ]
