"""Stays as weights on a grid of lengths, and how a provision moves those weights."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array
from scipy.special import gammaincc, ndtr

from solvers.results import Array, Mask

DECIMALS = 9  # to which stays are compared
_JUST_UNDER = 1e-6  # months
# Finest where most cases and thresholds lie. Weight between two points is shared so that the mean is kept.
_USUAL = np.concatenate(
    [
        [0.0],
        np.geomspace(0.1, 2, 50, endpoint=False),
        np.geomspace(2, 180, 360, endpoint=False),
        np.geomspace(180, 1500, 60, endpoint=False),
        np.geomspace(1500, 1e6, 20),
    ]
).round(DECIMALS)


class Grid:
    """The lengths of stay that can hold weight. The first is always 0.

    It starts as sorted points, with one on each side of every threshold, so that no case is smeared across one.
    What exact terms become is added after them, for as many as there is `room`.
    """

    def __init__(self, stays: Array, exact: Mask, room: int) -> None:
        self.stays, self.exact, self.room = stays, exact, room
        self._points = stays

    @classmethod
    def smooth(cls, thresholds: Iterable[float], terms: Iterable[float], room: int) -> "Grid":
        """Returns a grid for a distribution of stays, on which these thresholds and terms are exact."""
        cuts, kept = np.array(list(thresholds), dtype=float), np.round([0.0, *terms], DECIMALS)
        points = np.concatenate([_USUAL, cuts, np.maximum(cuts - _JUST_UNDER, 0), kept])
        stays = np.unique(points.round(DECIMALS))
        exact = np.zeros(len(stays), dtype=bool)
        exact[np.searchsorted(stays, kept)] = True
        return cls(stays, exact, room)

    def distribution(self, means: Array, spreads: Array, shape: str = "lognormal") -> Array:
        """Returns the share of cases at each stay, with a column for each mean. `spreads` are above 0."""
        points = self._points[:, None]
        # Of the cases, and of their months, the share in stays longer than each point.
        if shape == "gamma":
            form = spreads**-2.0
            cases, months = (gammaincc(form + power, form * points / means) for power in (0, 1))
        else:
            sigma = np.sqrt(np.log1p(spreads**2))
            score = np.log(np.maximum(points, 1e-300) / means) / sigma
            cases, months = ndtr(-score - sigma / 2), ndtr(-score + sigma / 2)
        between = cases[:-1] - cases[1:]
        excess = means * (months[:-1] - months[1:]) - points[:-1] * between
        upper = np.clip(excess / np.diff(points, axis=0), 0, np.maximum(between, 0))
        shares = np.zeros_like(cases)
        shares[:-1] += between - upper
        shares[1:] += upper
        shares[-1] += means * months[-1] / points[-1]
        return shares

    def movement(self, new: Array, covered: Array, weight: Array) -> csc_array:
        """Returns the matrix that turns weights into their change, when the `covered` stays become the `new` ones.

        The grid may grow, and the matrix then has more rows than columns. `weight` says which stays matter most.
        """
        size, points = len(self.stays), self._points
        below = np.clip(np.searchsorted(points, new, side="right") - 1, 0, max(len(points) - 2, 0))
        above = np.minimum(below + 1, len(points) - 1)
        gap = points[above] - points[below]
        # A stay just under a threshold must remain under it.
        upper = np.where(gap > 2 * _JUST_UNDER, (new - points[below]) / np.maximum(gap, _JUST_UNDER), 0.0)
        upper = np.clip(upper, 0, 1)
        sources = np.flatnonzero(self.exact & (covered * weight > 0))
        if sources.size:
            kept, columns = self._keep(sources[np.argsort(-weight[sources], kind="stable")], new)
            below[kept], upper[kept] = columns, 0.0
        rows = np.stack([below, above, np.arange(size)], axis=1)
        shares = np.stack([1 - upper, upper, np.full(size, -1.0)], axis=1) * covered[:, None]
        return csc_array((shares.ravel(), rows.ravel(), 3 * np.arange(size + 1)), (len(self.stays), size))

    def _keep(self, sources: NDArray[np.intp], new: Array) -> tuple[list[int], list[int]]:
        """Puts the new stays of `sources` on the grid while there is room. Returns those that fit, and their places."""
        known = dict(zip(self.stays[self.exact].tolist(), np.flatnonzero(self.exact).tolist(), strict=True))
        kept, columns, added = [], [], list[float]()
        for source, stay in zip(sources.tolist(), new[sources].tolist(), strict=True):
            if stay not in known and len(added) < self.room:
                known[stay] = len(self.stays) + len(added)
                added.append(stay)
            if stay in known:
                kept.append(source)
                columns.append(known[stay])
        self.room -= len(added)
        self.stays = np.concatenate([self.stays, added])
        self.exact = np.concatenate([self.exact, np.ones(len(added), dtype=bool)])
        return kept, columns
