"""The first principal component of growth within each group of places: the paper's Figure 1.

Each place's growth is standardized first, or the noise of a few small places would pass for the group's movement.
A component has no sign or scale of its own, so each is given as what it fits for the group's average place, and can
be drawn beside average growth.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.cointegration.components import principal_components
from solvers.results import Array, Mask, Result

if TYPE_CHECKING:
    import pandas as pd

_FLAT = 1e-9  # Variation below this share of a series' size is rounding.


@dataclass(frozen=True, kw_only=True, eq=False)
class GroupFactor(Result):
    """The movement that the places of one group share. A figure that does not exist is NaN.

    Attributes
    ----------
    places : int
        How many places the group has.
    component : ndarray
        The first principal component of their growth in each period, scaled to the group's average place.
    explained : float
        The share of a place's variance in growth that it explains, on average.
    correlation : float
        Its correlation with average growth outside the group, which shares no data with it.
    """

    places: int
    component: Array
    explained: float
    correlation: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Comovement(Result):
    """How places move together in one variable.

    Growth is the change since the period before: in the logarithm, if logarithms were taken.

    Attributes
    ----------
    periods : tuple of str
        The names of the periods, from the second.
    time : ndarray
        The same periods as numbers.
    average : ndarray
        Growth in each period, as an unweighted mean over all places.
    groups : dict of str to GroupFactor
        The shared movement of each group of places.
    """

    periods: tuple[str, ...]
    time: Array
    average: Array
    groups: dict[str, GroupFactor]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `period`, with `average` growth and then each group's component."""
        import pandas as pd

        names = ["average", *self.groups]
        values = np.column_stack([self.average, *(group.component for group in self.groups.values())])
        return pd.DataFrame(values, index=pd.Index(self.periods, name="period"), columns=names)


def group_factors(growth: Array, groups: Sequence[str]) -> dict[str, GroupFactor]:
    """Returns each group's common movement. `growth` is (T, N), and `groups` names each place's group."""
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
