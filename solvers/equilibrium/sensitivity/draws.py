"""Sets of parameters drawn from their ranges, each refitted so that all agree about the baseline."""

from collections.abc import Iterator

import numpy as np

from solvers.equilibrium.calibration.refit import Refit, refit
from solvers.equilibrium.parameters import Model
from solvers.equilibrium.results import Equilibrium
from solvers.equilibrium.sensitivity.ranges import Ranges
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError

_LIGHT_LOAD = 0.05  # Below this ζ₂v, instability would need an elasticity of crime to arrest beyond −20.

NONE_FIT = "No draw could be refitted to the baseline's crimes and prisoners. Narrow the ranges."


def bounds(model: Model, baseline: Equilibrium, ranges: Ranges) -> dict[str, tuple[float, float]]:
    """Returns the lowest and highest value of each uncertain parameter."""
    if baseline.crimes < 1:
        raise InputError("The baseline has no crime, so there is nothing to refit the draws to.", "model")
    return {name: _bounds(model, name, ends) for name, ends in ranges.multiples().items()}


def sample(bounds: dict[str, tuple[float, float]], ranges: Ranges) -> Iterator[dict[str, float]]:
    """Yields each draw's parameter values, spread evenly over their bounds by a scrambled Sobol sequence."""
    from scipy.stats import qmc

    low, high = np.array(list(bounds.values())).T
    points = qmc.Sobol(len(bounds), rng=ranges.seed).random_base2((ranges.draws - 1).bit_length())
    for point in points[: ranges.draws]:
        yield dict(zip(bounds, (low + point * (high - low)).tolist(), strict=True))


def refitted(
    model: Model, baseline: Equilibrium, values: dict[str, float]
) -> tuple[Refit, Equilibrium | None] | None:
    """Returns the fit with these values, and its baseline if that had to be solved; None if nothing fits."""
    try:
        fit = refit(
            model.replace(**values), baseline.crimes, baseline.prisoners, baseline.apprehension_probability
        )
    except InputError:
        return None
    if model.police_load * baseline.crimes / 1e6 <= _LIGHT_LOAD and baseline.prisoners:
        return fit, None
    # The fitted state is an equilibrium, but here it may not be the one that `solve` reports.
    solved = solve(model=fit.model, metric=baseline.metric)
    same = np.allclose([solved.crimes, solved.prisoners], [baseline.crimes, baseline.prisoners], rtol=0.005)
    return (fit, solved) if same else None


def left_out(failed: int) -> str:
    """Returns the warning that some draws could not be refitted."""
    return (
        f"{failed:,} of the draws could not be refitted to the baseline's crimes and prisoners and are "
        "left out, which may bias the intervals. Narrower ranges would avoid that."
    )


def _bounds(model: Model, name: str, multiples: tuple[float, ...]) -> tuple[float, float]:
    spec = Model.specs()[name]
    low, high = np.clip(np.multiply(multiples, getattr(model, name)), spec.low, spec.high)
    return float(low), float(high)
