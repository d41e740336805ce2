"""The cliff in more dimensions: over the sanction, and its height over the distribution of gains."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from solvers.abm.chain import rough
from solvers.abm.indices import largest_fall
from solvers.abm.long_run import is_solvable, solve
from solvers.abm.model import BASELINE, Model, Policy
from solvers.abm.simulation import sweep
from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress, stage
from solvers.text import exact, lower_first

# Beyond this population, solving dozens of cliffs would take many minutes.
_SOLVED_UP_TO = 200
_SANCTIONS = np.arange(31) / 20
# The grid of Bekar, Carlaw and Eaton's Figure 4, where γF is 0.8.
_STICK = 0.8
_MEAN_RATIOS, _SD_RATIOS = np.arange(21) / 20 / _STICK, np.arange(3, 12) / 20 / _STICK


@dataclass(frozen=True, kw_only=True, eq=False)
class SanctionSurface(Result):
    """`violations[i, j]` is the long-run mean under `sanction[i]` and passive `resources[j]`."""

    resources: Array
    sanction: Array
    violations: Array
    std_error: Array  # zeros when solved
    method: str
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class SanctionCliff(Result):
    """Long-run violations under one policy, at each sanction."""

    sanction: Array
    violations: Array
    std_error: Array  # zeros when solved
    method: str
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class DropMap(Result):
    """`drop[i, j]` is DROP where σ/γF is `sd_ratio[i]` and μ/γF is `mean_ratio[j]`."""

    mean_ratio: Array
    sd_ratio: Array
    drop: Array
    method: str
    warnings: tuple[str, ...]


def sanction_surface(
    model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> SanctionSurface:
    """Violations for 31 sanctions from 0 to 1.5, and up to 101 amounts of resources from 0 to N."""
    models = [model.replace(sanction=float(sanction)) for sanction in _SANCTIONS]
    violations, std_error, method, warnings = _curves(models, seed, progress)
    shown = _resource_grid(model.population)
    return SanctionSurface(
        resources=shown,
        sanction=_SANCTIONS.copy(),
        violations=violations[:, shown.astype(int)],
        std_error=std_error[:, shown.astype(int)],
        method=method,
        warnings=warnings,
    )


def sanction_cliff(
    policy: Policy | float = 44, model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> SanctionCliff:
    """Violations under `policy` for 31 sanctions from 0 to 1.5."""

    runs = [
        solve(
            policy,
            model.replace(sanction=float(sanction)),
            seed=seed,
            progress=stage(progress, done, len(_SANCTIONS)),
        )
        for done, sanction in enumerate(_SANCTIONS)
    ]
    return SanctionCliff(
        sanction=_SANCTIONS.copy(),
        violations=np.array([run.violations for run in runs]),
        std_error=np.array([run.std_error or 0.0 for run in runs]),
        method=runs[-1].method,
        warnings=tuple(
            f"With a sanction of {exact(sanction)}: {lower_first(warning)}"
            for sanction, run in zip(_SANCTIONS, runs, strict=True)
            for warning in run.warnings
        ),
    )


def drop_map(model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress) -> DropMap:
    """DROP for 21 means and 9 spreads of the gain. The model's own gains and sanction play no part."""
    if model.clearance_rate < 0.01:
        raise InputError(
            "The map measures gains against the expected sanction, so it needs a clearance rate of at least "
            "0.01.",
            "clearance_rate",
        )
    models = [_with_ratios(model, mean, sd) for sd in _SD_RATIOS for mean in _MEAN_RATIOS]
    violations, _, method, warnings = _curves(models, seed, progress)
    return DropMap(
        mean_ratio=_MEAN_RATIOS.copy(),
        sd_ratio=_SD_RATIOS.copy(),
        drop=np.array([largest_fall(curve)[0] for curve in violations]).reshape(len(_SD_RATIOS), -1),
        method=method,
        warnings=warnings,
    )


def _with_ratios(model: Model, mean_ratio: float, sd_ratio: float) -> Model:
    """Only gains relative to the sanction matter, so the sanction is chosen to keep the gains in range."""
    sanction = min(10.0, _STICK / model.clearance_rate)
    mean, sd = (float(ratio * model.clearance_rate * sanction) for ratio in (mean_ratio, sd_ratio))
    if model.gain_shape == "uniform":
        return model.replace(sanction=sanction, gain_low=mean - 3**0.5 * sd, gain_high=mean + 3**0.5 * sd)
    return model.replace(sanction=sanction, gain_mean=mean, gain_sd=sd)


def _resource_grid(population: int) -> Array:
    return np.unique(np.rint(np.linspace(0, population, 101)))


def _curves(models: list[Model], seed: int, progress: Progress) -> tuple[Array, Array, str, tuple[str, ...]]:
    """Each model's violations and standard errors for resources from 0 to N, the method, and warnings."""
    n = models[0].population
    if n <= _SOLVED_UP_TO and is_solvable(Policy(), models[0]):
        found = [rough.rough_cliff(each, partial(progress, i / len(models))) for i, each in enumerate(models)]
        violations = np.array([curve for curve, _ in found])
        std_error, uncertain = np.zeros_like(violations), sum(doubtful for _, doubtful in found)
        method, trouble = rough.METHOD, "the solver reached its limit near the edge"
    else:
        grid = _resource_grid(n)
        cells = sweep.sweep(models, grid, seed, progress)
        violations, std_error = (
            np.array([np.interp(np.arange(n + 1), grid, row) for row in rows])
            for rows in (cells.violations, cells.std_error)
        )
        uncertain = int(cells.split.any(axis=1).sum())
        method, trouble = sweep.METHOD, "the quiet and the unruly start did not meet near the edge"
    progress(1.0)
    warning = (
        f"On {uncertain} of the {len(models)} curves {trouble}, so its place and steepness are uncertain."
    )
    return violations, std_error, method, (warning,) if uncertain else ()
