"""The paper's full calibration: the nine parameters of its table 1, fitted to the nine moments of table 2.

It minimizes Σ weight × (moment ÷ target − 1)² by bounded least squares, over the logarithm of each
parameter. A parameter is pinned down if, by the Jacobian at the fit, small errors in the targets would
move it little even when the other parameters are free to make up for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from solvers.equilibrium.calibration.least_squares import FITTED, Search
from solvers.equilibrium.calibration.moments import MOMENTS, PAPER_TARGETS, Targets, moments
from solvers.equilibrium.parameters import US_2004, Model
from solvers.equilibrium.stationary import solve
from solvers.results import Array, Mask, Progress, Result, no_progress
from solvers.text import figures, percent

_MISS = 0.05
_NOISE, _PINNED = 0.01, 0.25  # Pinned: independent 1% errors in the targets move it by under 25%.


@dataclass(frozen=True, kw_only=True, eq=False)
class Moment(Result):
    """One target, beside the model's figure before and after the fit."""

    name: str
    label: str
    target: float
    weight: float
    start: float
    fitted: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Estimate(Result):
    """One fitted parameter. `pinned` says whether the moments pin it down."""

    name: str
    label: str
    start: float
    value: float
    pinned: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class MomentFit(Result):
    """A calibration. `converged` says that the search settled, not that it met the targets."""

    rows: tuple[Moment, ...]
    estimates: tuple[Estimate, ...]
    parameters: dict[str, float]  # The fitted model's values that differ from the defaults.
    model: Model = field(repr=False)
    distance: float  # The weighted root-mean-square relative miss: 0.05 is 5%.
    converged: bool
    warnings: tuple[str, ...] = ()


def match_moments(
    targets: Targets = PAPER_TARGETS, model: Model = US_2004, *, progress: Progress = no_progress
) -> MomentFit:
    """Fits the nine parameters, starting from `model`, whose other parameters and baseline policy stay."""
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
    """Which parameters have a small standard error. One held by its range is not pinned by the moments."""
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
