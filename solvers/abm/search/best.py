"""The cheapest policy with one, two or three bins.

For each number of bins in turn, short simulations survey the whole space and descend from the most promising
starts. Where the chain can be solved, the solver then finishes the descent and picks the winner, so no noise
is left in the choice. Elsewhere a longer simulation picks it, and its cost is estimated on fresh draws: the
draws that chose it would flatter it. The search is local in the end, and proves nothing about far-off policies.
"""

from dataclasses import dataclass
from functools import partial
from math import hypot
from typing import Literal

from solvers.abm.long_run import is_solvable, solve
from solvers.abm.model import BASELINE, MAX_BINS, Model, Policy
from solvers.abm.outcome import LongRun
from solvers.abm.search.quick import QuickCosts
from solvers.abm.search.space import Landscape, Point, Space, far_apart
from solvers.abm.search.trials import SimulatedCosts
from solvers.parameters import Seeded, parameter
from solvers.results import Progress, Result, no_progress
from solvers.text import lower_first

SOLVED = "Shortlisted by simulation, then chosen and costed by solving the Markov chain"
SIMULATED = "Chosen by simulation, then costed by simulation on fresh draws"

# Paths and periods for each policy, in the three rounds of simulation.
_SURVEY, _DESCENT, _FINAL = (8, 300), (64, 400), (256, 2400)
_FEW = 16
_WORTH_A_BIN = 1e-4  # the least share of the cost that another bin must save


class Search(Seeded):
    """The kind of policy that `best_policy` looks for: how many levels of resources, and what triggers them."""

    bins: int = parameter(
        2,
        "Levels of resources",
        low=1,
        high=MAX_BINS,
        group="Search",
        help="1 is a passive policy, 2 a crackdown, and 3 a crackdown in two stages.",
    )
    search_trigger: Literal["violations", "apprehension"] = parameter(
        "violations",
        "What sets off a crackdown",
        group="Search",
        help="Many violations last period, or a low share of recent violators caught.",
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class BestPolicy(Result):
    """The cheapest policy found, beside the cheapest passive one.

    Attributes
    ----------
    policy : Policy
        The cheapest policy. It has fewer bins than were allowed when more would save nothing.
    long_run : LongRun
        Its long run.
    passive_policy : Policy
        The cheapest policy with constant resources.
    passive : LongRun
        That policy's long run.
    saving : float
        The cost saved, as a share of the passive policy's.
    evaluated : int
        How many different policies were tried.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    policy: Policy
    long_run: LongRun
    passive_policy: Policy
    passive: LongRun
    saving: float
    evaluated: int
    method: str
    warnings: tuple[str, ...]


_DEFAULT = Search()


def best_policy(
    model: Model = BASELINE, search: Search = _DEFAULT, *, progress: Progress = no_progress
) -> BestPolicy:
    """Searches for the policy with the lowest long-run cost, and returns it beside the best passive one.

    The search surveys the policies by simulation and then descends locally, so it does not prove that no
    far-off policy is cheaper.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. The default is the paper's baseline.
    search : Search, default Search()
        The most bins that the policy may have, what triggers a crackdown, and the random seed. The default
        allows two bins, triggered by violations.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    BestPolicy
        Both policies, their long runs, and the share of the cost that is saved.

    Examples
    --------
    >>> from beccaria.abm import Model, Search, best_policy
    >>> best_policy(Model(population=30, memory=1), Search(bins=1)).policy.resources
    (15.0,)
    """
    return best_policies(model, search, progress=progress)[-1]


def best_policies(
    model: Model = BASELINE, search: Search = _DEFAULT, *, progress: Progress = no_progress
) -> list[BestPolicy]:
    """Returns the cheapest policy with at most one bin, with at most two, and so on up to `search.bins`."""
    searcher = _Searcher(model, search, progress)
    results: list[BestPolicy] = []
    points = [searcher.winner(1, [])]
    passive_policy, passive = searcher.space.policy(points[0]), searcher.long_run(points[0])
    best = points[0]
    for bins in range(1, search.bins + 1):
        if bins > 1:
            points.append(searcher.winner(bins, points[-1:]))
            best = points[-1] if searcher.beats(points[-1], best) else best
        policy, run = searcher.space.policy(best), searcher.long_run(best)
        results.append(
            BestPolicy(
                policy=policy,
                long_run=run,
                passive_policy=passive_policy,
                passive=passive,
                saving=1 - run.cost / passive.cost if passive.cost else 0.0,
                evaluated=len(searcher.tried),
                method=SOLVED if all(map(searcher.solvable, points)) else SIMULATED,
                warnings=_warnings(searcher.space, policy, run, passive),
            )
        )
    progress(1.0)
    return results


class _Searcher:
    def __init__(self, model: Model, search: Search, progress: Progress) -> None:
        self.space, self._model, self._seed = Space(model, search.search_trigger), model, search.seed
        self._progress, self._share, self._stages = progress, 0.0, search.bins
        self._simulated = SimulatedCosts(model, search.seed, self._heartbeat)
        self._survey, self._descent, self._final = (
            Landscape(self.space, partial(self._simulated.costs, paths=paths, periods=periods))
            for paths, periods in (_SURVEY, _DESCENT, _FINAL)
        )
        self._quick = QuickCosts(model, lambda _: self._heartbeat())
        self._rough = Landscape(self.space, lambda policies: map(self._quick.cost, policies))
        self._exact = Landscape(self.space, lambda policies: [self._run(each).cost for each in policies])
        self._runs: dict[Policy, LongRun] = {}

    @property
    def tried(self) -> set[Point]:
        rounds = self._survey, self._descent, self._final, self._rough, self._exact
        return {point for landscape in rounds for point in landscape.costs}

    def winner(self, bins: int, simpler: list[Point]) -> Point:
        """Returns the cheapest point with exactly `bins` bins, given the cheapest with one fewer."""
        space, n = self.space, self._model.population
        self._advance(bins, 0)
        splits = [split for point in simpler for split in space.splits(point)]
        starts = self._descent.ranked(splits)[: 1 if bins < 3 else 3]
        if bins < 3:
            starts += far_apart(self._survey.ranked(space.survey(bins)), 4, n / 6)
        if not starts:  # one person gives only one threshold
            return simpler[0]
        self._advance(bins, 0.15)
        ends = self._descent.ranked([self._descent.descend(start, max(2, n // 16)) for start in starts])
        self._advance(bins, 0.45)
        if not self.solvable(ends[0]):
            near = self._descent.ranked(point for point in self._descent.costs if len(point) == len(ends[0]))
            start = self._final.ranked([*ends, *near[:12]])[0]
            return self._final.descend(start, diagonals=bins < 3)
        if bins == 1:
            return self._exact.descend(self._exact.ranked([(0,), *ends])[0])
        # Short runs cannot see very long spells, so the simpler winner stays in the race, unchanged.
        unchanged = [split for split in splits if set(split[bins - 1 :]) == set(simpler[0][bins - 2 :])]
        # With few people one unit matters, so there are many troughs; but solving is cheap.
        starts = self._rough.ranked([*ends, *(splits if n < _FEW else unchanged[:1])])[: 6 if n < _FEW else 1]
        for start in starts:
            self._rough.descend(start, max(1, n // 100))
        self._advance(bins, 0.85)
        near = self._rough.ranked(point for point in self._rough.costs if len(point) == len(ends[0]))
        best = self._exact.ranked(near[:4])[0]
        if abs(self._exact.costs[best] - self._rough.costs[best]) > 0.003 * self._exact.costs[best]:
            best = self._exact.descend(self._exact.ranked([best, *ends])[0], diagonals=bins < 3)
        return best

    def beats(self, point: Point, simpler: Point) -> bool:
        judge = self._exact if self.solvable(point) else self._final
        for each in point, simpler:
            judge.ranked([each])
        # Near the cliff a run of limited length can miss a passive policy's long spells.
        bar = self.long_run(simpler).cost if self.solvable(simpler) else judge.costs[simpler]
        return judge.costs[point] < min(bar, judge.costs[simpler]) * (1 - _WORTH_A_BIN)

    def solvable(self, point: Point) -> bool:
        return is_solvable(self.space.policy(point), self._model)

    def long_run(self, point: Point) -> LongRun:
        return self._run(self.space.policy(point))

    def _run(self, policy: Policy) -> LongRun:
        if policy not in self._runs:
            self._runs[policy] = solve(
                policy, self._model, seed=self._seed, progress=lambda _: self._heartbeat()
            )
        return self._runs[policy]

    def _advance(self, bins: int, share: float) -> None:
        self._share = ((bins - 1 + share) / self._stages) ** 2  # later stages take longer

    def _heartbeat(self) -> None:
        self._progress(self._share)


def within_noise(run: LongRun, passive: LongRun) -> bool:
    """Returns whether the saving is under two standard errors."""
    return passive.cost - run.cost < 2 * hypot(run.cost_std_error or 0, passive.cost_std_error or 0)


def _warnings(space: Space, policy: Policy, run: LongRun, passive: LongRun) -> tuple[str, ...]:
    warnings = list(run.warnings)
    if run is not passive:
        warnings += [f"For the passive policy: {lower_first(text)}" for text in passive.warnings]
        if within_noise(run, passive):
            warnings.append("The saving is too small to tell from the noise of the simulation.")
    if space.model.technology != "linear" and max(policy.resources) == space.most_resources:
        warnings.append(f"The search stops at resources of {space.most_resources:,}; more might be cheaper.")
    return tuple(warnings)
