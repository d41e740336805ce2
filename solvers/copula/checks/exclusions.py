"""Every way to leave one control out of each equation (Petterini and Flores, Table A1).

A small sweep gives every pair the full set of starts. A large one does that for a ring of pairs, in which each
control is left out of each equation once, and the other pairs climb from a neighbor's solution and from
the ring's runners-up. Then every pair also climbs from any higher peak in its row or column, until none improves.
"""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import permutations
from typing import TYPE_CHECKING, get_args

import numpy as np

from solvers.copula.checks.margins import tested
from solvers.copula.estimation.fitting import SAME_PEAK, Direction, arrays, describe, direction
from solvers.copula.estimation.likelihood import Point
from solvers.copula.estimation.optimise import Solution, maximise
from solvers.copula.families.copulas import FAMILIES
from solvers.copula.options import Options, Specification
from solvers.copula.sample import Sample, prepare
from solvers.results import Array, Progress, Result, no_progress

if TYPE_CHECKING:
    import pandas as pd

_DEFAULTS = Options()
_SMALL = 60  # pairs; eight controls make 56
_RUNNER_UP = 50  # in ln L: a peak this near the best may overtake it when one exclusion changes
_NEAR = 0.4  # in radians of a scaled cross effect, or in Kendall's τ
Cell = tuple[int, int]


@dataclass(frozen=True, kw_only=True, eq=False)
class Exclusions(Result):
    """The cross effects under every choice of the control to leave out of each equation.

    Arrays are indexed [left out of crime, left out of security]. They are NaN on the diagonal, and where the
    fit failed.

    Attributes
    ----------
    controls : tuple of str
        The controls' names, in the order of both axes.
    family : str
        The copula family.
    gamma1, gamma2 : ndarray
        The effect of security on crime, and of crime on security, as in `Fit`.
    p_value : ndarray
        The two-sided p-value of `gamma1`.
    loglik : ndarray
        The log-likelihood.
    verdicts : dict of str to int
        How many pairs give each verdict, taking every fit at face value.
    failed : int
        How many pairs had no usable fit.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    scaled_gamma1, scaled_gamma2 : ndarray or None
        The two effects times their equation's precision, as in the paper's Table A1.
    reliable : bool
        Whether the best-fitting pair passes its test of normal errors.
    """

    controls: tuple[str, ...]
    family: str
    gamma1: Array
    gamma2: Array
    p_value: Array
    loglik: Array
    verdicts: dict[str, int]
    failed: int
    warnings: tuple[str, ...]
    scaled_gamma1: Array | None = None
    scaled_gamma2: Array | None = None
    reliable: bool = True

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame with a row for each pair, indexed by `exclude_crime` and `exclude_security`.

        It has a column for each array.
        """
        import pandas as pd

        index = pd.MultiIndex.from_product([self.controls] * 2, names=["exclude_crime", "exclude_security"])
        arrays = {name: value.ravel() for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        off_diagonal = ~np.eye(len(self.controls), dtype=bool).ravel()
        return pd.DataFrame(arrays, index=index)[off_diagonal]


def sweep_exclusions(
    frame: pd.DataFrame,
    specification: Specification,
    options: Options = _DEFAULTS,
    *,
    progress: Progress = no_progress,
) -> Exclusions:
    """Fits the model for every choice of the control to leave out of each equation, and counts the verdicts.

    With k controls there are k(k − 1) fits.

    Parameters
    ----------
    frame : DataFrame
        A table with a row for each place, or each place and period.
    specification : Specification
        The columns of crime, security and the controls. Its own exclusions play no part.
    options : Options, default Options()
        The copula family, whether to take logarithms, and the seed. The default is Gaussian, without
        logarithms.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Exclusions
        The cross effects and the log-likelihood for each pair of exclusions.

    Examples
    --------
    >>> from beccaria.copula import Specification, sweep_exclusions
    >>> from beccaria.datasets import load
    >>> columns = Specification(crime="crime", security="security", controls=["gini", "prison"])
    >>> sweep_exclusions(load("cities").frame.head(500), columns).to_frame().index.tolist()
    [('gini', 'prison'), ('prison', 'gini')]
    """
    sample = prepare(frame, specification.replace(exclude_crime="", exclude_security=""), options.log)
    k = len(sample.names)
    grids = np.full((6, k, k), np.nan)
    verdicts = Counter(dict.fromkeys(get_args(Direction), 0))
    best = None
    for (i, j), solution in _solve(sample, options.family, progress).items():
        fit = describe(sample, options.family, (sample.names[i], sample.names[j]), solution)
        if fit.gamma1_error is not None:
            one, two = fit.crime_equation[0], fit.security_equation[0]
            grids[:, i, j] = fit.gamma1, fit.gamma2, one.p_value, fit.loglik, one.scaled, two.scaled
            best = fit if best is None or fit.loglik > best.loglik else best
            verdicts[direction(fit)] += 1
    best = best and tested(best, options.seed)
    progress(1.0)
    failed = k * (k - 1) - verdicts.total()
    return Exclusions(
        controls=sample.names,
        family=options.family,
        gamma1=grids[0],
        gamma2=grids[1],
        p_value=grids[2],
        loglik=grids[3],
        verdicts=dict(verdicts),
        failed=failed,
        warnings=(
            *(best.normality.warnings if best and best.normality else ()),
            *_warnings(verdicts, failed),
            *sample.warnings,
        ),
        scaled_gamma1=grids[4],
        scaled_gamma2=grids[5],
        reliable=best is not None and best.reliable,
    )


def _solve(sample: Sample, family: str, progress: Progress) -> dict[Cell, Solution]:
    k = len(sample.names)
    cells = [(i, j) for i, j in permutations(range(k), 2)]
    ring = cells if len(cells) <= _SMALL else [(i, (i + 1) % k) for i in range(k)]
    search = _Search(sample, family, lambda: progress(0.9 * len(search.best) / len(cells)))
    for cell in ring:
        search.climb(cell)
    runners_up = {cell: search.runners_up(cell) for cell in ring}
    top = max(ring, key=search.height)
    # The row and column of the ring's best pair go first, as they make the nearest starts for the rest.
    for i, j in sorted(set(cells) - set(ring), key=lambda cell: (not _adjacent(cell, top), cell)):
        lines = ([cell for cell in search.best if cell[side] == (i, j)[side]] for side in (0, 1))
        # The costlier exclusion moves the peak further, so its solution is the nearer start.
        nearest = min((max(line, key=search.height) for line in lines), key=search.height)
        search.offer((i, j), nearest, search.best[nearest].theta)
        if (i, j) not in search.best or not search.best[i, j].converged:
            search.climb((i, j))
        for anchor in (i, (i + 1) % k), ((j - 1) % k, j):
            for theta in runners_up[anchor]:
                search.offer((i, j), anchor, theta)
    waiting = deque(sorted(cells, key=search.height, reverse=True))
    while waiting:
        origin = waiting.popleft()
        for cell in cells:
            lower = _adjacent(cell, origin) and search.height(cell) < search.height(origin)
            if lower and search.offer(cell, origin, search.best[origin].theta):
                waiting.append(cell)
    return search.best


def _adjacent(one: Cell, other: Cell) -> bool:
    return (one[0] == other[0]) != (one[1] == other[1])


class _Search:
    """The search over pairs of exclusions: the highest peak so far for each, and where its climbs have been."""

    def __init__(self, sample: Sample, family: str, heartbeat: Callable[[], None]) -> None:
        self.family, self.heartbeat = FAMILIES[family], heartbeat
        self.c, self.s, self.X, _ = arrays(sample, None)
        self.gram = self.X.T @ self.X
        self.best: dict[Cell, Solution] = {}
        self.visited: dict[Cell, list[Array]] = defaultdict(list)

    def height(self, cell: Cell) -> float:
        return self.best[cell].loglik

    def climb(self, cell: Cell, warm: Solution | None = None) -> bool:
        """Maximizes a pair's likelihood from `warm`, or else from every usual start.

        Returns whether it found a higher peak.
        """
        X1, X2 = (np.delete(self.X, place + 1, axis=1) for place in cell)
        old = self.best.get(cell)

        def rejoins(point: Point) -> bool:
            self.visited[cell].append(place := self._place(point.theta))
            if old is None or not old.converged or point.value > old.loglik:
                return False
            return bool(np.abs(place - self._place(old.theta)).max() < _NEAR / 2)

        found = maximise(
            self.c,
            self.s,
            X1,
            X2,
            self.family,
            warm=warm,
            abandon=rejoins,
            progress=lambda _: self.heartbeat(),
        )
        self.visited[cell] += map(self._place, found.ends)
        higher = old is None or found.loglik > old.loglik + SAME_PEAK
        if (
            old is None
            or higher
            or (found.converged > old.converged and found.loglik > old.loglik - SAME_PEAK)
        ):
            self.best[cell] = found
        return higher

    def offer(self, cell: Cell, origin: Cell, theta: Array) -> bool:
        """Climbs from another pair's peak, unless a climb of this pair has been near there."""
        place, visited = self._place(theta), self.visited[cell]
        if not self.best[origin].converged or (visited and np.abs(visited - place).max(axis=1).min() < _NEAR):
            return False
        return self.climb(cell, replace(self.best[origin], theta=self._carry(theta, origin, cell)))

    def runners_up(self, cell: Cell) -> list[Array]:
        """Returns a pair's lower peaks that might be the highest after one exclusion changes."""
        best = self.best[cell]
        ends = zip(best.start_logliks, best.ends, strict=True)
        return [theta for loglik, theta in ends if SAME_PEAK < best.loglik - loglik < _RUNNER_UP]

    def _place(self, theta: Array) -> Array:
        """Returns the coordinates that tell peaks apart, on bounded scales: both cross effects and the dependence."""
        cross = [np.arctan2(block[1], block[0]) for block in np.split(theta[:-1], 2)]
        return np.array([*cross, self.family.tau(theta[-1])])

    def _carry(self, theta: Array, origin: Cell, target: Cell) -> Array:
        """Returns a start for `target`: each equation's index, projected on the controls that it keeps there."""
        parts = []
        for block, old, new in zip(np.split(theta[:-1], 2), origin, target, strict=True):
            kept = np.arange(len(self.gram)) != new + 1
            moments = self.gram[kept] @ np.insert(block[2:], old + 1, 0.0)
            parts += [block[:2], np.linalg.solve(self.gram[np.ix_(kept, kept)], moments)]
        return np.concatenate([*parts, theta[-1:]])


def _warnings(verdicts: Counter[str], failed: int) -> list[str]:
    warnings = []
    found = [f"“{verdict}” in {count:,}" for verdict, count in verdicts.most_common() if count]
    if len(found) > 1:
        warnings.append(f"The verdict depends on the exclusions: {', '.join(found)} of the pairs.")
    if failed:
        total = failed + verdicts.total()
        warnings.append(f"No usable peak was found for {failed:,} of {total:,} pairs, which are left blank.")
    return warnings
