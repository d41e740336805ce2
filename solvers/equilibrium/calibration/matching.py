"""The paper's full calibration: the nine parameters of its table 1, fitted to the nine moments of table 2.

It minimizes Σ weight × (moment ÷ target − 1)² by bounded least squares, over the logarithm of each
parameter. A parameter is pinned down if, by the Jacobian at the fit, small errors in the targets would
move it little even when the other parameters are free to make up for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from solvers.equilibrium.calibration.least_squares import FITTED, Search
from solvers.equilibrium.calibration.moments import MOMENTS, PAPER_TARGETS, Targets, moments
from solvers.equilibrium.parameters import US_2004, Model
from solvers.equilibrium.stationary import solve
from solvers.results import Array, Mask, Progress, Result, frame_of, no_progress
from solvers.text import figures, percent

if TYPE_CHECKING:
    import pandas as pd

_MISS = 0.05
_NOISE, _PINNED = 0.01, 0.25  # Pinned: independent 1% errors in the targets move it by under 25%.


@dataclass(frozen=True, kw_only=True, eq=False)
class Moment(Result):
    """One target of a calibration, beside the model's figure before and after the fit.

    Attributes
    ----------
    name, label : str
        The moment's key in `moments`, and its name in words.
    target, start, fitted : float
        The figure aimed at, and the model's before and after, in the moment's own unit.
    weight : float
        How much a miss on it counts. 0 leaves it out.
    """

    name: str
    label: str
    target: float
    weight: float
    start: float
    fitted: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Estimate(Result):
    """One parameter fitted by `match_moments`.

    Attributes
    ----------
    name, label : str
        Its field in `Model`, and its name in words.
    start, value : float
        Its value before and after the fit, in its own unit.
    pinned : bool
        Whether the moments pin it down: 1% errors in the targets would move it by under 25%.
    """

    name: str
    label: str
    start: float
    value: float
    pinned: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class MomentFit(Result):
    """A model fitted to nine moments.

    Attributes
    ----------
    rows : tuple of Moment
        Each target, and how nearly it is met.
    estimates : tuple of Estimate
        Each fitted parameter.
    parameters : dict of float
        The fitted model's values that differ from the defaults.
    model : Model
        The fitted model.
    distance : float
        The weighted root-mean-square relative miss: 0.05 is 5%.
    converged : bool
        Whether the search settled, which does not mean that it met the targets.
    warnings : tuple of str
        What to check before quoting the result.
    """

    rows: tuple[Moment, ...]
    estimates: tuple[Estimate, ...]
    parameters: dict[str, float]
    model: Model = field(repr=False)
    distance: float
    converged: bool
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each target, and a column for each field of `Moment`."""
        return frame_of(self.rows, "name")


def match_moments(
    targets: Targets = PAPER_TARGETS, model: Model = US_2004, *, progress: Progress = no_progress
) -> MomentFit:
    """Returns the model with nine parameters fitted to nine moments, as in the paper's full calibration.

    The search stops after 40 seconds of processor time, and then returns its best fit as not converged.

    Parameters
    ----------
    targets : Targets, default Targets()
        The figures to aim at, and their weights. The default is the paper's, for the US in 2004.
    model : Model, default Model()
        Where the search starts. Its other parameters and its baseline policy stay. The default is the US in
        2004.
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    MomentFit
        The model, each target's miss, and which parameters the moments pin down.

    Examples
    --------
    >>> from beccaria.equilibrium import Model, Targets, match_moments, moments
    >>> larger = moments(Model(entrants=770_000, police_load=0.00065))
    >>> fit = match_moments(Targets(**{f"target_{name}": value for name, value in larger.items()}))
    >>> fit.converged, round(fit.model.entrants, -4)
    (True, 770000.0)
    """
    progress(0.0)
    before = moments(model, targets)
    search = Search(targets, model, before, progress)
    x, converged = search.run()
    fitted = model.replace(**{name: float(f"{value:.6g}") for name, value in search.values(x).items()})
    after = moments(fitted, targets)
    rows = tuple(
        Moment(
            name=name,
            label=label,
            target=getattr(targets, f"target_{name}"),
            weight=getattr(targets, f"weight_{name}"),
            start=before[name],
            fitted=after[name],
        )
        for name, label in MOMENTS.items()
    )
    limited = search.at_limit(x)
    estimates = tuple(
        Estimate(
            name=name,
            label=Model.specs()[name].label,
            start=getattr(model, name),
            value=getattr(fitted, name),
            pinned=bool(pinned),
        )
        for name, pinned in zip(FITTED, _pinned(search.slopes(x), limited), strict=True)
    )
    squares = [(row.fitted / row.target - 1) ** 2 for row in rows]
    warnings = (*_warnings(rows, estimates, limited, converged), *solve(model=fitted).warnings)
    progress(1.0)
    return MomentFit(
        rows=rows,
        estimates=estimates,
        parameters=fitted.changes(),
        model=fitted,
        distance=float(np.sqrt(np.average(squares, weights=[row.weight for row in rows]))),
        converged=converged,
        warnings=warnings,
    )


def _pinned(slopes: Array, limited: Mask) -> Mask:
    """Marks the parameters that have a small standard error. One held at the end of its range is not marked."""
    _, sizes, directions = np.linalg.svd(slopes * ~limited)
    # With fewer moments than parameters, some directions have no slope at all.
    sizes = np.maximum(np.pad(sizes, (0, len(FITTED) - sizes.size)), 1e-4)
    errors = _NOISE * np.linalg.norm(directions / sizes[:, None], axis=0)
    return (errors < _PINNED) & ~limited


def _warnings(
    rows: tuple[Moment, ...], estimates: tuple[Estimate, ...], limited: Mask, converged: bool
) -> Iterator[str]:
    if not converged:
        yield "The search stopped before it settled. Run it again from these parameters to go further."
    missed = [
        f"{row.label} ({figures(row.fitted)} against {figures(row.target)})"
        for row in rows
        if row.weight and abs(row.fitted / row.target - 1) > _MISS
    ]
    if missed:
        yield f"The fit misses these targets by more than {percent(_MISS, 0)}: {'; '.join(missed)}."
    if loose := [one.label for one in estimates if not one.pinned]:
        yield (f"The moments do not pin down these parameters, so do not quote them: {'; '.join(loose)}.")
    if held := [one.label for one, limit in zip(estimates, limited, strict=True) if limit]:
        yield f"These parameters ended at the edge of their range: {'; '.join(held)}."
