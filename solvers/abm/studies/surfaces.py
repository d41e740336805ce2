"""The cliff in more dimensions: over the sanction, and its height over the distribution of gains."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm.chain import rough
from solvers.abm.indices import largest_fall
from solvers.abm.long_run import is_solvable, solve
from solvers.abm.model import BASELINE, Model, Policy
from solvers.abm.simulation import sweep
from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress, stage
from solvers.text import exact, lower_first

if TYPE_CHECKING:
    import pandas as pd

# Beyond this population, solving dozens of cliffs would take many minutes.
_SOLVED_UP_TO = 200
_SANCTIONS = np.arange(31) / 20
# The grid of Bekar, Carlaw and Eaton's Figure 4, where γF is 0.8.
_EXPECTED_SANCTION = 0.8
_MEAN_RATIOS, _SD_RATIOS = np.arange(21) / 20 / _EXPECTED_SANCTION, np.arange(3, 12) / 20 / _EXPECTED_SANCTION


@dataclass(frozen=True, kw_only=True, eq=False)
class SanctionSurface(Result):
    """Long-run violations over a grid of sanctions and passive resources.

    Attributes
    ----------
    resources : ndarray
        Up to 101 amounts from 0 to the population, in investigations a period.
    sanction : ndarray
        31 sanctions from 0 to 1.5, in the model's units.
    violations : ndarray
        Mean violations a period, indexed [sanction, resources].
    std_error : ndarray
        Their standard errors, which are zero when the model is solved.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    resources: Array
    sanction: Array
    violations: Array
    std_error: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of `violations` and `std_error`, indexed by `sanction` and `resources`."""
        import pandas as pd

        index = pd.MultiIndex.from_product([self.sanction, self.resources], names=["sanction", "resources"])
        return pd.DataFrame(
            {"violations": self.violations.ravel(), "std_error": self.std_error.ravel()}, index=index
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class SanctionCliff(Result):
    """Long-run violations under one policy, as the sanction varies.

    Attributes
    ----------
    sanction : ndarray
        31 sanctions from 0 to 1.5, in the model's units.
    violations : ndarray
        Mean violations a period at each sanction.
    std_error : ndarray
        Their standard errors, which are zero when the model is solved.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    sanction: Array
    violations: Array
    std_error: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of `violations` and `std_error`, indexed by `sanction`."""
        import pandas as pd

        index = pd.Index(self.sanction, name="sanction")
        return pd.DataFrame({"violations": self.violations, "std_error": self.std_error}, index=index)


@dataclass(frozen=True, kw_only=True, eq=False)
class DropMap(Result):
    """The height of the cliff over a grid of distributions of gains: the paper's Figure 4.

    Attributes
    ----------
    mean_ratio : ndarray
        21 means of the gain, as multiples of the expected sanction γF.
    sd_ratio : ndarray
        9 standard deviations of the gain, as multiples of γF.
    drop : ndarray
        The cliff's height as a share of the population, as in `Cliff`, indexed [sd_ratio, mean_ratio].
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    mean_ratio: Array
    sd_ratio: Array
    drop: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of `drop`, indexed by `sd_ratio` and `mean_ratio`."""
        import pandas as pd

        index = pd.MultiIndex.from_product([self.sd_ratio, self.mean_ratio], names=["sd_ratio", "mean_ratio"])
        return pd.DataFrame({"drop": self.drop.ravel()}, index=index)


def sanction_surface(
    model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> SanctionSurface:
    """Returns long-run violations for 31 sanctions from 0 to 1.5, at up to 101 amounts of passive resources.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. Its own sanction plays no part.
    seed : int, default 0
        The random seed. It matters only if the model is simulated: with a memory above two periods, or more
        than 200 people.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    SanctionSurface
        Violations a period at each sanction and amount of resources.

    Examples
    --------
    >>> from beccaria.abm import Model, sanction_surface
    >>> sanction_surface(Model(population=5, memory=1)).violations.shape
    (31, 6)
    """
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
    """Returns long-run violations under one policy, for 31 sanctions from 0 to 1.5.

    Parameters
    ----------
    policy : Policy or float, default 44
        The policy. A number is a passive policy with that many investigations a period.
    model : Model, default Model()
        The model's parameters. Its own sanction plays no part.
    seed : int, default 0
        The random seed. It matters only if the long run must be simulated.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    SanctionCliff
        Violations a period at each sanction.

    Examples
    --------
    >>> from beccaria.abm import Model, sanction_cliff
    >>> curve = sanction_cliff(15, Model(population=30, memory=1))
    >>> curve.violations[[0, -1]].round().tolist()
    [30.0, 0.0]
    """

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
    """Returns the height of the cliff for 21 means and 9 spreads of the gain from a violation.

    It computes 189 cliffs, which takes seconds in the smallest model, and far longer in the baseline.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. Its own mean and spread of gains and its sanction play no part.
    seed : int, default 0
        The random seed. It matters only if the model is simulated: with a memory above two periods, or more
        than 200 people.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    DropMap
        The cliff's height at each mean and spread, which are multiples of the expected sanction.

    Raises
    ------
    InputError
        If the clearance rate is below 0.01.

    Examples
    --------
    >>> from beccaria.abm import Model, drop_map
    >>> drop_map(Model(population=2, memory=1)).drop.shape
    (9, 21)
    """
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
    """Returns a model whose gains have this mean and spread, as multiples of the expected sanction.

    Only the ratios matter, so the sanction is chosen to keep the gains in range.
    """
    sanction = min(10.0, _EXPECTED_SANCTION / model.clearance_rate)
    mean, sd = (float(ratio * model.clearance_rate * sanction) for ratio in (mean_ratio, sd_ratio))
    if model.gain_shape == "uniform":
        return model.replace(sanction=sanction, gain_low=mean - 3**0.5 * sd, gain_high=mean + 3**0.5 * sd)
    return model.replace(sanction=sanction, gain_mean=mean, gain_sd=sd)


def _resource_grid(population: int) -> Array:
    return np.unique(np.rint(np.linspace(0, population, 101)))


def _curves(models: list[Model], seed: int, progress: Progress) -> tuple[Array, Array, str, tuple[str, ...]]:
    """Returns each model's violations and standard errors for resources from 0 to N, the method, and warnings."""
    n = models[0].population
    if n <= _SOLVED_UP_TO and is_solvable(Policy(), models[0]):
        found = [rough.rough_cliff(each, partial(progress, i / len(models))) for i, each in enumerate(models)]
        violations = np.array([curve for curve, _ in found])
        std_error, uncertain = np.zeros_like(violations), sum(unconverged for _, unconverged in found)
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
