"""What each model says about one reform, and about one more dollar. No model's number is added to another's."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from dashboard.content import Origin
from dashboard.runtime.cache import Call, cached
from dashboard.scenario import SPECS, Scenario
from dashboard.topics.abm import results as abm
from dashboard.topics.cointegration import results as cointegration
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.path.results.studies import crime_of
from dashboard.topics.perry import results as perry
from dashboard.topics.score.results import place_of, victim_costs
from solvers import datasets
from solvers.bills import Studies
from solvers.bills.crime.next_dollar import Purchases, purchases
from solvers.bills.crime.results import Crime
from solvers.cointegration import PUBLISHED, PUBLISHED_CAVEAT, Specification
from solvers.cointegration.verdicts import FEEDBACK_LIMIT
from solvers.equilibrium import Model, Sentencing, Uncertainty
from solvers.errors import InputError
from solvers.places import PRICE_YEARS, price_level
from solvers.prices import Basis
from solvers.results import Result, frame_of
from solvers.text import relative

if TYPE_CHECKING:
    import pandas as pd

STYLISED = "Deterrence model"
_PRESCHOOL_PRICES = 2017
_STEP = 0.01  # of a lever, to either side, for a marginal return
_WIDEST_RATIO = 1e12  # beyond it, the lever or its baseline is as good as zero, and a power can overflow


@dataclass(frozen=True, kw_only=True, eq=False)
class Answer(Result):
    """One model's answer on how a reform changes crime.

    Attributes
    ----------
    model, basis, origin : str
        The model's name, what its figure covers and rests on, and where the figure comes from.
    change, low, high : float or None
        The change in crime as a share (−0.05 is 5% less), and its interval. None where the model has none.
    levers : tuple of str
        The levers that the model responds to.
    quotable, `artefact` : bool
        Whether the answer may enter a finding, and whether it is shown on the evidence page alone.
    unnoticed : float or None
        The change if nobody notices the reform, where the model has that case.
    warnings : tuple of str
        Cautions about the fit beneath it.
    """

    model: str
    change: float | None
    low: float | None = None
    high: float | None = None
    levers: tuple[str, ...]
    basis: str
    origin: Origin = "Model result"
    quotable: bool = False
    artefact: bool = False
    unnoticed: float | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Together(Result):
    """What the studies say of a whole bill, and what each model says of the levers that it is given.

    Attributes
    ----------
    moved : tuple of str
        The levers that the reform changes.
    answers : tuple of Answer
        Each model's change in crime.
    studies : Crime or None
        The change in crime that studies of real reforms suggest. None if there is no bill.
    warnings : tuple of str
        Cautions about the place.
    """

    moved: tuple[str, ...]
    answers: tuple[Answer, ...]
    studies: Crime | None
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each model, and a column for each field of `Answer`."""
        return frame_of(self.answers, "model")


@dataclass(frozen=True, kw_only=True, eq=False)
class NextDollar(Result):
    """What one more dollar buys. A return is in dollars of benefit before that dollar is taken off, so 1
    breaks even.

    Attributes
    ----------
    police, sentence : float or None
        The life-cycle model's return on police, and on longer stays. None if the lever adds no spending.
    preschool : float
        The ratio of benefits to costs of Perry Preschool.
    preschool_cost : float or None
        Its cost for a child, in the prices of `basis`. None where it cannot be converted to those.
    preschool_exact : bool
        Whether that ratio is plain arithmetic on the paper's printed figures.
    basis : Basis
        The place, currency and price year of the sums.
    metric : str
        Whose losses are counted.
    studies : Purchases
        The crimes and victims' losses that police and prison prevent, according to the studies.
    warnings : tuple of str
        Cautions about the place.
    """

    police: float | None
    sentence: float | None
    preschool: float
    preschool_cost: float | None
    basis: Basis
    metric: str
    studies: Purchases
    preschool_exact: bool = True
    warnings: tuple[str, ...] = ()


def call(scenario: Scenario, with_interval: bool = False) -> Call[Together]:
    """Returns `together` as a cached call for a job to run.

    `with_interval` also runs the life-cycle draws.
    """
    return _together.call(scenario.changes, with_interval)


@cached
def _together(changes: Mapping[str, Any], with_interval: bool) -> Together:
    scenario = Scenario(changes)
    return together(scenario, equilibrium.uncertainty(scenario.for_model).run() if with_interval else None)


def together(whole: Scenario, spread: Uncertainty | None = None) -> Together:
    """Returns what the studies and each model say of a scenario. `spread` gives the life-cycle interval."""
    scenario = whole.for_model
    changed = {
        *scenario.changes,
        *(["sentence"] if equilibrium.is_reform(scenario.without(["police"])) else []),
    }
    moved = tuple(lever for lever in ("police", "sentence", "sanction") if lever in changed)
    police = scenario["police"] / scenario["baseline_police"]
    fit = next(
        f for f in PUBLISHED if (f.crime, f.inequality, f.deterrence) == ("property", "top10", "police")
    )
    elasticity, error = fit.coefficients["deterrence"]
    published = _from_elasticity(
        police,
        [elasticity + side * 1.96 * error for side in (-1, 0, 1)],
        model="Panel, published: police",
        levers=("police",),
        basis="Costantini, Meco and Paradiso's Table 5, on police's share of state spending. "
        "Its estimator's answer depends on the unit of measurement.",
        origin="From published figures",
    )
    answers = [
        _life_cycle(scenario, spread),
        _panel("states-police", "police", police, scenario),
        replace(published, artefact=True, warnings=(PUBLISHED_CAVEAT,)),
    ]
    if "sentence" in scenario.changes:
        longer = scenario["sentence"] / scenario["baseline_sentence"] if scenario["baseline_sentence"] else 0
        answers.append(_panel("states", "prisoners", longer, scenario))
    found = Together(moved=moved, answers=(*answers, _deterrence(scenario)), studies=crime_of(whole))
    return equilibrium.warned(scenario, found)


def next_dollar(whole: Scenario, length: Callable[[Scenario], str] = equilibrium.length) -> NextDollar:
    """Returns what one more dollar buys in police, prison and preschool.

    `length` picks the sentence lever.
    """
    scenario = whole.for_model
    basis, cost = scenario.get(Model).basis, None
    if basis.currency == "USD" and basis.price_year and basis.price_year in PRICE_YEARS:
        cost = scenario["programme_cost"] * price_level(basis.price_year) / price_level(_PRESCHOOL_PRICES)
    preschool = perry.appraisal(scenario)
    found = NextDollar(
        preschool_cost=cost,
        basis=basis,
        police=_marginal_return(scenario, "police", "police"),
        sentence=_marginal_return(scenario, length(scenario), "prison"),
        preschool=preschool.benefit_cost_ratio,
        preschool_exact=preschool.exact,
        metric=scenario["metric"],
        studies=purchases(place_of(whole), whole.get(Studies), victim_costs(whole)),
    )
    return equilibrium.warned(scenario, found)


def _life_cycle(scenario: Scenario, spread: Uncertainty | None) -> Answer:
    reform = equilibrium.reform(scenario)
    before, after = equilibrium.baseline(scenario).crimes, reform.crimes
    effect = spread.effects["crimes"] if spread and before else None
    return Answer(
        model="Life-cycle model",
        change=relative(after, before),
        low=effect.low / before if effect else None,
        high=effect.high / before if effect else None,
        levers=("police", "sentence"),
        quotable=True,
        unnoticed=_unnoticed(scenario),
        warnings=tuple(dict.fromkeys([*reform.warnings, *(spread.warnings if spread else ())])),
        basis="Property crime and robbery in the long run, in the stress test where everyone notices."
        + (" The interval holds 90% of draws over assumed ranges." if effect else ""),
    )


def _unnoticed(scenario: Scenario) -> float | None:
    if not equilibrium.is_reform(scenario):
        return 0.0
    try:
        path = equilibrium.far_path(scenario)
    except InputError:
        return None
    return relative(path.unnoticed[-1].crimes, path.baseline.crimes)


def _panel(example: str, regressor: str, ratio: float, scenario: Scenario) -> Answer:
    specification = Specification(unit="state", time="year", y="property", x=("unemployment", regressor))
    result = cointegration.analysis(Scenario(), datasets.load(example), specification).run()
    basis = (
        f"Property crime and {regressor} a head in US states, {result.periods[0]} to {result.periods[-1]}."
    )
    if regressor == "prisoners":
        basis += " Prisoners are taken to move in step with sentences."
    doubt = result.doubts.get(regressor)
    basis += f" An association, and {doubt}." if doubt else " An association."
    slope = result.coefficients[regressor]
    answer = _from_elasticity(
        ratio,
        [slope.low, slope.estimate, slope.high],
        model=f"Panel, estimated: {regressor}",
        levers=("police" if regressor == "police" else "sentence",),
        basis=basis,
        origin="Estimated from public data",
    )
    in_the_us = bool(scenario["place"]) or not scenario.get(Model).changes()
    return replace(
        answer,
        quotable=not doubt and regressor == "police" and in_the_us,
        warnings=(*result.warnings, FEEDBACK_LIMIT),
    )


def _from_elasticity(
    ratio: float,
    elasticities: Sequence[float],
    *,
    model: str,
    levers: tuple[str, ...],
    basis: str,
    origin: Origin,
) -> Answer:
    """Returns the answer from applying an elasticity and its 95% interval to a lever's ratio to its baseline.

    It has no figure if the lever or its baseline is as good as zero.
    """
    if not 1 / _WIDEST_RATIO <= ratio <= _WIDEST_RATIO:
        return Answer(model=model, change=None, levers=levers, basis=basis, origin=origin)
    ends = sorted(math.expm1(elasticity * math.log(ratio)) for elasticity in elasticities)
    return Answer(
        model=model, change=ends[1], low=ends[0], high=ends[2], levers=levers, basis=basis, origin=origin
    )


def _deterrence(scenario: Scenario) -> Answer:
    before, after = (
        abm.long_run(abm.funded(s)).run() for s in (scenario.without(["police", "sanction"]), scenario)
    )
    return Answer(
        model=STYLISED,
        change=relative(after.violations, before.violations),
        levers=("police", "sanction"),
        basis="Violations in a stylized population that judges risk from experience. It is not fitted to data.",
    )


def _marginal_return(scenario: Scenario, lever: str, budget: str) -> float | None:
    """Returns the fall in every other part of the loss, for each extra dollar in the lever's own budget."""
    bottom, top = SPECS[lever].low or 0, SPECS[lever].high or math.inf
    now = scenario[lever] if lever != "time_served" else scenario.get(Sentencing).served(scenario["sentence"])
    levels = (max(bottom, min(now * (1 + side * _STEP), top)) for side in (-1, 1))
    less, more = (equilibrium.reform(scenario.replace(**{lever: level})).loss for level in levels)
    spent = getattr(more, budget) - getattr(less, budget)
    return 1 - (more.total - less.total) / spent if spent > 0 else None
