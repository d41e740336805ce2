"""Results of the life-cycle equilibrium model for a scenario. Slow ones come as calls, for a job to run."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from dashboard.runtime import jobs
from dashboard.runtime.cache import Call, cached
from dashboard.scenario import Scenario
from dashboard.scenario.percent import Percent
from dashboard.topics.equilibrium.parameters import CEILINGS, PLACE_NAMES, of_place
from solvers import equilibrium as solver
from solvers.equilibrium import Equilibrium, FittedPlace, Goal, Lever, Model, Optimum, Sentencing, Surface
from solvers.equilibrium.apprehension import arrest_effort, most_crimes
from solvers.equilibrium.calibration.place import needs_fit, sheet
from solvers.equilibrium.results import Months
from solvers.errors import InputError
from solvers.results import Progress, no_progress

R = TypeVar("R")

LEVERS = ("police", "sentence", *Sentencing.specs())  # those that last
_QUICK_LOAD = 5  # the paper's is under 0.2

FAR = solver.Accounts(years=30)  # by when a path has all but settled

_solve = cached(solver.solve)
_surface = cached(solver.surface)


@cached
def _optimum(model: Model, goal: Goal, sentencing: Sentencing, along: Months) -> Optimum:
    grid = _surface(model, sentencing=sentencing, along=along)
    return solver.optimum(model, goal, sentencing=sentencing, grid=grid)


def is_reform(scenario: Scenario) -> bool:
    """Whether anything changes in the long run."""
    model = scenario.get(Model)
    before = Sentencing().penalty(model, model.baseline_sentence)
    after = scenario.get(Sentencing).penalty(model, scenario["sentence"])
    return after != before or scenario["police"] != model.baseline_police


def is_quick(scenario: Scenario) -> bool:
    """Whether a sweep takes under a second. The more that arrests load the police, the wider each search."""
    model = scenario.get(Model)
    return bool(arrest_effort(model, 1.0, most_crimes(model)) <= _QUICK_LOAD)


def place(scenario: Scenario) -> FittedPlace | None:
    """Returns the place's fitted model, or None for the paper's model or one given by its parameters."""
    given = of_place(scenario.changes)
    return solver.fit_place(**given) if needs_fit(given) else None


def warned(scenario: Scenario, result: R) -> R:
    """Returns the result with the scenario's notes and its place's warnings added to its own."""
    fit = place(scenario)
    return _with_warnings(result, (*scenario.notes, *(fit.warnings if fit else ())))


def warned_call(scenario: Scenario, call: Call[R]) -> Call[R]:
    """Returns a call whose result gets the same warnings as `warned` adds."""
    fit = place(scenario)
    warnings = (*scenario.notes, *(fit.warnings if fit else ()))
    return _WarnedCall(call.function, call.arguments, call.key, warnings) if warnings else call


@dataclass(frozen=True)
class _WarnedCall(Call[R]):
    """A call that adds warnings as its result is read, so that the cache holds one result for all who ask."""

    warnings: tuple[str, ...]

    def peek(self) -> R | None:
        found = super().peek()
        return None if found is None else _with_warnings(found, self.warnings)

    def run(self, progress: Progress = no_progress, compute: Callable[[], R] | None = None) -> R:
        return _with_warnings(super().run(progress, compute), self.warnings)


def _with_warnings(result: Any, warnings: tuple[str, ...]) -> Any:
    return replace(result, warnings=tuple(dict.fromkeys([*result.warnings, *warnings])))


def reform(scenario: Scenario) -> Equilibrium:
    """Returns the equilibrium under the scenario's policy."""
    return warned(
        scenario, _solve(*_policy(scenario), metric=scenario["metric"], sentencing=scenario.get(Sentencing))
    )


def baseline(scenario: Scenario) -> Equilibrium:
    """Returns the equilibrium with every lever at its baseline."""
    return reform(scenario.without(LEVERS))


def length(scenario: Scenario) -> Months:
    """Returns the sentence lever for pages and documents: time served, unless the link uses the paper's."""
    papers = "sentence" in scenario.changes and scenario["time_served"] is None
    return _switched(scenario, "sentence" if papers else "time_served")


def command_length(scenario: Scenario) -> Months:
    """Returns the sentence lever for commands: the paper's, unless time served is set or asked for."""
    return _switched(scenario, "sentence" if scenario["time_served"] is None else "time_served")


def _switched(scenario: Scenario, otherwise: Months) -> Months:
    return otherwise if scenario["length_lever"] == "auto" else scenario["length_lever"]


def level(scenario: Scenario, along: Months, held: Sentencing | None = None) -> Call[Equilibrium]:
    """Returns the call that finds the sentence that keeps crime level under the scenario's police budget."""
    return cached(solver.level_sentence).call(
        scenario["police"],
        scenario.get(Model),
        metric=scenario["metric"],
        sentencing=held or _held(scenario),
        along=along,
    )


def surface_call(scenario: Scenario) -> Call[Surface]:
    return _surface.call(scenario.get(Model), sentencing=_held(scenario), along=length(scenario))


def surface(scenario: Scenario) -> Surface:
    """Returns the outcomes over the grid of police spending and sentences, waiting for them if need be."""
    return jobs.wait(surface_call(scenario), priority=jobs.Priority.SHORT)


def optimum(scenario: Scenario, along: Months | None = None) -> Call[Optimum]:
    """Returns the call that searches for the best policy within the scenario's ceilings.

    Every recommendation comes from this one search.
    """
    return _optimum.call(scenario.get(Model), scenario.get(Goal), _held(scenario), along or length(scenario))


def best(scenario: Scenario) -> Optimum | str:
    """Returns the result of `optimum`, or the reason if no policy meets the ceilings."""
    try:
        return jobs.wait(optimum(scenario), priority=jobs.Priority.SHORT)
    except InputError as error:
        if error.field not in CEILINGS:
            raise
        return str(error)


def sweep(scenario: Scenario, lever: Lever | Months) -> Call[solver.Sweep]:
    return cached(solver.sweep).call(
        lever, *_policy(scenario), metric=scenario["metric"], sentencing=scenario.get(Sentencing)
    )


def technology(scenario: Scenario) -> solver.Technology:
    return cached(solver.technology)(*_policy(scenario), sentencing=scenario.get(Sentencing))


def marginal(scenario: Scenario) -> solver.Marginal:
    return cached(solver.marginal)(
        *_policy(scenario), metric=scenario["metric"], sentencing=scenario.get(Sentencing)
    )


def marginal_sweep(scenario: Scenario, lever: Lever) -> Call[solver.SplitSweep]:
    return cached(solver.marginal_sweep).call(lever, *_policy(scenario), sentencing=scenario.get(Sentencing))


def shares(scenario: Scenario, along: Months = "sentence") -> Call[solver.Shares]:
    return cached(solver.police_shares).call(
        scenario.get(Model), shares=scenario["shares"], sentencing=_held(scenario), along=along
    )


def calibrate(scenario: Scenario, figures: solver.Jurisdiction) -> solver.Calibration:
    return cached(solver.calibrate)(figures, scenario.without(solver.Place.specs()).get(Model))


def jurisdiction(scenario: Scenario, typed: dict[str, Any]) -> dict[str, Any]:
    """Returns the figures to calibrate to: any bundled place's, with the `typed` ones over them.

    A typed lever may be a change in percent.
    """
    known: dict[str, Any] = {}
    if code := scenario["place"]:
        entries = sheet(code, vintage=scenario["vintage"], price_year=typed.get("price_year"))
        known = {name.removeprefix("baseline_"): one.value for name, one in entries.items()}
        known = {name: value for name, value in known.items() if name in solver.Jurisdiction.specs()}
        known |= {name: scenario[name] for name in ("place_name", "price_year")}
    changes = {name: text for name, text in typed.items() if name in LEVERS and Percent.read(text)}
    if "time_served" in typed:
        known.pop("sentence", None)
    return known | typed | {name: scenario.replace(**changes)[name] for name in changes}


def has_national_targets(scenario: Scenario) -> bool:
    """Whether a full fit would aim a place's model at the crimes of the whole US."""
    named = scenario["place_name"] not in ("", "the United States")
    return named and "target_crimes" not in scenario.changes


def match_moments(scenario: Scenario) -> Call[solver.MomentFit]:
    call = cached(solver.match_moments).call(scenario.get(solver.Targets), scenario.get(Model))
    if not has_national_targets(scenario):
        return call
    warning = (
        f"The target for crimes is that of the whole US in 2004, so this fit does not describe "
        f"{scenario['place_name']}. Give it targets of its own."
    )
    return _WarnedCall(call.function, call.arguments, call.key, (warning,))


def full_fit(scenario: Scenario) -> Call[solver.MomentFit]:
    """Returns the call for the page's fit to nine moments.

    With the nation's targets it fits the nation, whatever place is picked.
    """
    return match_moments(scenario.without(PLACE_NAMES) if has_national_targets(scenario) else scenario)


def uncertainty(scenario: Scenario) -> Call[solver.Uncertainty]:
    ranges = scenario.get(solver.Ranges)
    return cached(solver.uncertainty).call(
        *_policy(scenario), ranges, metric=scenario["metric"], sentencing=scenario.get(Sentencing)
    )


def far_path(scenario: Scenario) -> solver.Trajectory:
    """Returns the 30-year path, whose end gives the long run if nobody notices the policy.

    The steady state gives it only if everyone does.
    """
    return cached(solver.path)(*_far(scenario), metric=scenario["metric"])


def far_draws(scenario: Scenario) -> Call[solver.PathUncertainty]:
    """Returns the call for the uncertainty draws of `far_path`."""
    ranges = scenario.get(solver.Ranges)
    return cached(solver.path_uncertainty).call(*_far(scenario), ranges=ranges, metric=scenario["metric"])


def _far(scenario: Scenario) -> tuple[float, float, Model, Sentencing, solver.Rollout, solver.Accounts]:
    return *_policy(scenario), scenario.get(Sentencing), solver.Rollout(), FAR


def _policy(scenario: Scenario) -> tuple[float, float, Model]:
    return scenario["police"], scenario["sentence"], scenario.get(Model)


def _held(scenario: Scenario) -> Sentencing:
    """Returns the sentencing levers that a search holds fixed: all but time served, which it sets itself."""
    return scenario.without(["time_served"]).get(Sentencing)
