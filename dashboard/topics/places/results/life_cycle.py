"""The life-cycle model's result for a bill's levers in one of many places."""

from dataclasses import dataclass

from dashboard.scenario import Scenario
from dashboard.topics.path import results as path
from solvers import equilibrium as solver
from solvers.equilibrium import OUTCOMES, Accounts, Model, Rollout, Sentencing
from solvers.results import Result

_MONEY = ("budget", "loss")


@dataclass(frozen=True, kw_only=True, eq=False)
class Effect(Result):
    """The life-cycle model's change in one outcome for a whole place. No uncertainty draws are run.

    Beds and crimes are those of the average year, and money is a present value.

    Attributes
    ----------
    noticed, unnoticed : float
        The change if everyone notices the bill, and if nobody does.
    low, high : float
        The least and greatest of those two and the change at the scenario's own notice.
    low_per_resident, high_per_resident : float or None
        The same for each resident. None if the residents are not known.
    verdict : {"rises", "falls", "unchanged", "unclear"}
        The direction, if all three agree on one.
    """

    noticed: float
    unnoticed: float
    low: float
    high: float
    low_per_resident: float | None
    high_per_resident: float | None
    verdict: path.Verdict


Changes = dict[str, Effect | None]


def changes(here: Scenario) -> tuple[Changes, tuple[str, ...]]:
    """Returns the effect on each outcome, and the path's warnings.

    Raises `InputError` if there is no path.
    """
    # Not through the cache of paths, where a user's figures would outlive the upload.
    groups = here.get(Model), here.get(Sentencing), here.get(Rollout), here.get(Accounts)
    found = solver.path(here["police"], here["sentence"], *groups, metric=here["metric"])
    effects: Changes = {
        name: _effect(change, 1 if name in _MONEY else here["years"], here["residents"])
        for name, change in path.scored(found).changes.items()
    }
    return effects, found.warnings


def not_run(residents: float | None, *, empty: bool) -> Changes:
    """Returns the effects when the model is not run: zero for an `empty` bill, and None for any other."""
    each = 0.0 if residents else None
    ends = dict.fromkeys(("noticed", "unnoticed", "low", "high"), 0.0)
    nothing = Effect(**ends, low_per_resident=each, high_per_resident=each, verdict="unchanged")
    return dict.fromkeys(OUTCOMES, nothing if empty else None)


def _effect(change: path.Change, years: int, residents: float | None) -> Effect:
    ends = {end: float(getattr(change, end)[-1]) / years for end in ("noticed", "unnoticed", "low", "high")}
    low, high = (ends[end] / residents if residents else None for end in ("low", "high"))
    return Effect(**ends, low_per_resident=low, high_per_resident=high, verdict=change.verdict)
