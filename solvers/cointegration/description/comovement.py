"""The first principal component of growth within each group of places: the paper's Figure 1.

Each place's growth is standardized first, or the noise of a few small places would pass for the group's movement.
A component has no sign or scale of its own, so each is given as what it fits for the group's average place, and can
be drawn beside average growth.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.cointegration.components import principal_components
from solvers.results import Array, Mask, Result

_FLAT = 1e-9  # Variation below this share of a series' size is rounding.


@dataclass(frozen=True, kw_only=True, eq=False)
class GroupFactor(Result):
    """The movement that one group's places share. A figure that does not exist is NaN."""

    places: int
    component: Array
    explained: float  # The share of a place's variance that it explains, on average.
    correlation: float  # With average growth outside the group, which shares no data with it.


@dataclass(frozen=True, kw_only=True, eq=False)
class Comovement(Result):
    """Growth is the change in the logarithm, or without logarithms the change, since the period before."""

    periods: tuple[str, ...]
    time: Array
    average: Array  # Over all places, unweighted.
    groups: dict[str, GroupFactor]


def group_factors(growth: Array, groups: Sequence[str]) -> dict[str, GroupFactor]:
    """`growth` is (T, N), and `groups` names each place's."""
    found = {}
    for name in sorted(set(groups)):
        member = np.array(groups) == name
        own, others = growth[:, member], growth[:, ~member]
        component, explained, correlation = np.full(len(own), own.mean()), np.nan, np.nan
        if (moving := _varies(own)).any():
            centred = (own - own.mean(axis=0))[:, moving]
            spread = centred.std(axis=0)
            factor, loadings = principal_components(centred / spread, 1)
            component += factor[:, 0] * (spread @ loadings[:, 0]) / own.shape[1]
            explained = float(np.square(loadings).mean())
        if others.size and _varies(component) and _varies(outside := others.mean(axis=1)):
            correlation = float(np.corrcoef(component, outside)[0, 1])
        found[name] = GroupFactor(
            places=own.shape[1], component=component, explained=explained, correlation=correlation
        )
    return found


def _varies(series: Array) -> Mask:
    return np.ptp(series, axis=0) > _FLAT * np.abs(series).max(axis=0)
