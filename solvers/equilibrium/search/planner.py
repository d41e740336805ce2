"""The best policy, by the rule in section 4.1 of the paper.

The loss is very flat near its minimum, so policies within $0.1 billion of it (scaled to the jurisdiction) count as
equally good. The recommended one has the sentence nearest the baseline's, and then the nearest police budget.
The surface only ranks the candidates: whatever is returned has been solved exactly and checked again.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from solvers.equilibrium import trust
from solvers.equilibrium.parameters import BILLION, NO_CEILINGS, US_2004, Goal, Model
from solvers.equilibrium.results import Equilibrium, Months, Optimum, Surface
from solvers.equilibrium.search.grid import police_scale, surface
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.results import Array, Progress, no_progress
from solvers.text import exact, number, symbol

_TIE = 0.1 * BILLION
_FINALISTS = 3  # Policies compared exactly, since interpolation can misorder near ties.
# The surface is trusted to within the first margin. If that lets in a crowd of near misses, the later
# margins get past them; each is allowed _MISSES failed checks.
_MARGINS = (5e-4, 0.0, -5e-4, -1e-2)
_MISSES = 20


def optimum(
    model: Model = US_2004,
    goal: Goal = NO_CEILINGS,
    *,
    sentencing: Sentencing = AS_NOW,
    grid: Surface | None = None,
    progress: Progress = no_progress,
) -> Optimum:
    """Returns the policy with the least social loss, and the one nearest the baseline that is practically as good.

    It searches the baseline and the policies of `surface`. Losses within $0.1 billion of the least, scaled to
    the size of the place, count as equally good.

    Parameters
    ----------
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    goal : Goal, default Goal()
        The metric, and any ceilings on crimes a year and on the budget in $ billion a year. The default is
        nrs with no ceilings.
    sentencing : Sentencing, default Sentencing()
        Lasting changes to diversion and fines, which are held. If it gives a time served, that is the lever
        searched, in place of the sentence. The default changes nothing.
    grid : Surface, optional
        A `surface` of the same model and sentencing, to reuse for several goals. By default one is computed.
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    Optimum
        Both policies and the baseline, each solved exactly.

    Raises
    ------
    InputError
        If no policy meets the ceilings. The message gives the best attainable figure.

    Examples
    --------
    >>> from beccaria.equilibrium import Goal, optimum
    >>> best = optimum(goal=Goal(max_crimes=15.1e6)).recommended
    >>> round(best.police / 1e9), round(best.sentence)
    (18, 29)
    """
    along: Months = grid.along if grid else "sentence" if sentencing.time_served is None else "time_served"
    if along == "time_served":
        sentencing = sentencing.replace(time_served=None)
    if grid is None:
        grid = surface(model, sentencing=sentencing, along=along, progress=progress)
    elif (grid.model, grid.sentencing) != (model, sentencing):
        raise InputError("The grid was computed for another model. Pass surface(model), or none.", "grid")
    search = _Search(grid, goal, lambda: progress(1.0))
    limits = {"crimes": goal.max_crimes, "budget": goal.max_budget}
    minimum = search.least("loss", limits)
    if minimum is None:
        raise _impossible(search, goal)
    recommended = search.nearest({**limits, "loss": minimum.loss.total + _TIE * police_scale(model)}, minimum)
    untrusted = _untrusted(grid, minimum, recommended)
    return Optimum(
        minimum=minimum,
        recommended=recommended,
        baseline=solve(model=model, metric=goal.metric),
        metric=goal.metric,
        max_crimes=goal.max_crimes,
        max_budget=goal.max_budget,
        along=along,
        held=sentencing,
        untrusted=untrusted,
        warnings=tuple(filter(None, [*_warnings(grid, minimum, recommended), untrusted])),
    )


_Limits = dict[str, float | None]


def _figures(state: Equilibrium) -> dict[str, float]:
    return {"loss": state.loss.total, "crimes": state.crimes, "budget": state.spending / BILLION}


class _Search:
    """Walks the grid in a given order, solving exactly the policies that seem to be within the limits."""

    def __init__(self, grid: Surface, goal: Goal, heartbeat: Callable[[], None]) -> None:
        model, held = grid.model, grid.sentencing
        police, sentence = (axis.ravel() for axis in np.meshgrid(grid.police, grid.sentence))

        @cache
        def solved(index: int) -> Equilibrium:
            heartbeat()
            if grid.along == "sentence":
                return solve(police[index], sentence[index], model, metric=goal.metric, sentencing=held)
            served = held.replace(time_served=sentence[index])
            return solve(police[index], None, model, metric=goal.metric, sentencing=served)

        self.solved, self.months = solved, attrgetter(grid.along)
        self.baseline = solve(model=model, metric=goal.metric, sentencing=held)
        self.figures: dict[str, Array] = {
            "loss": grid.loss(goal.metric).ravel(),
            "crimes": grid.crimes.ravel(),
            "budget": grid.spending.ravel() / BILLION,
        }
        self.by_distance = np.lexsort(
            (np.abs(police - model.baseline_police), np.abs(sentence - self.months(self.baseline)))
        )

    def least(self, figure: str, limits: _Limits) -> Equilibrium | None:
        """Returns the policy within the limits with the least of a figure; in a tie, the nearest the baseline."""
        order = self.by_distance[self.figures[figure][self.by_distance].argsort(kind="stable")]
        finalists = [self.baseline] if _within(self.baseline, limits) else []
        finalists += islice(self._walk(order, limits), _FINALISTS)
        return min(finalists, key=lambda state: _figures(state)[figure], default=None)

    def nearest(self, limits: _Limits, known: Equilibrium) -> Equilibrium:
        """Returns the policy within the limits that is nearest the baseline; `known` is one that is within them."""
        if _within(self.baseline, limits):
            return self.baseline
        return min(
            [next(self._walk(self.by_distance, limits), known), known],
            key=lambda state: (
                abs(self.months(state) - self.months(self.baseline)),
                abs(state.police - self.baseline.police),
            ),
        )

    def _walk(self, order: NDArray[np.intp], limits: _Limits) -> Iterator[Equilibrium]:
        for margin in _MARGINS:
            for name, limit in limits.items():
                if limit is not None:
                    order = order[self.figures[name][order] <= limit + margin * abs(limit)]
            misses = 0
            while order.size and misses < _MISSES:
                state, order = self.solved(int(order[0])), order[1:]
                if _within(state, limits):
                    yield state
                else:
                    misses += 1


def _within(state: Equilibrium, limits: _Limits) -> bool:
    figures = _figures(state)
    return all(limit is None or figures[name] <= limit for name, limit in limits.items())


def _impossible(search: _Search, goal: Goal) -> InputError:
    """Returns the error that says which ceiling cannot be met. A budget alone always can be, by having no police."""
    sign = symbol(search.baseline.basis.currency)
    cheapest = search.least("budget", {"crimes": goal.max_crimes})
    if cheapest is not None and goal.max_budget is not None:
        needed = _rounded_up(cheapest.spending / BILLION)
        return InputError(
            f"No policy searched keeps crime to {goal.max_crimes:,.0f} a year on "
            f"{sign}{exact(goal.max_budget)} billion. The cheapest that does costs {sign}{needed} billion a year: "
            "raise one of the two ceilings.",
            "max_budget",
        )
    safest = search.least("crimes", {}) or search.baseline
    return InputError(
        f"No policy searched keeps crime to {goal.max_crimes:,.0f} a year. The fewest attainable is "
        f"{math.ceil(safest.crimes):,}, with {sign}{exact(safest.police / BILLION)} billion of police and "
        f"{number(safest.sentence)}-month sentences: raise the crime ceiling.",
        "max_crimes",
    )


def _rounded_up(value: float) -> str:
    """Returns a value to four significant digits, rounded up so that it works as a ceiling."""
    decimals = max(0, 3 - math.floor(math.log10(value))) if value > 0 else 0
    return number(math.ceil(value * 10**decimals) / 10**decimals, decimals)


def _untrusted(grid: Surface, minimum: Equilibrium, recommended: Equilibrium) -> str:
    places = [trust.beyond(grid.model, one.police, one.time_served) for one in (minimum, recommended)]
    if any(_edges(grid, minimum)):
        places.append("the edge of the policies searched")
    if not (where := next(filter(None, places), "")):
        return ""
    return f"The model finds no best policy in {trust.RANGE}: its search ends at {where}. {trust.WHY}"


def _edges(grid: Surface, minimum: Equilibrium) -> Iterator[str]:
    edge = "The minimum is on the edge of the policies searched"
    if minimum.police == 0:
        yield f"{edge}: it has no police, so the sentence makes no difference."
    elif math.isclose(minimum.police / BILLION, grid.police[-1]):
        yield (
            f"{edge}: police spending above {minimum.basis.money(BILLION * grid.police[-1])} a year might "
            "do better still."
        )
    months = getattr(minimum, grid.along)
    if minimum.police > 0 and months == grid.sentence[0]:
        yield f"{edge}: {'it has the shortest stay' if months else 'nobody is sent to prison'}."
    elif minimum.police > 0 and months == grid.sentence[-1]:
        yield f"{edge}: it has the longest sentence, {months:,.0f} months."


def _warnings(grid: Surface, minimum: Equilibrium, recommended: Equilibrium) -> Iterator[str]:
    yield from _edges(grid, minimum)
    for name, state in (("least-loss", minimum), ("recommended", recommended)):
        if state.others:
            worst = max(other.crimes for other in state.others)
            yield (
                f"The {name} policy has several equilibria. Its figures are for the stable one with the "
                f"least crime; another has {worst:,.0f} crimes a year."
            )
