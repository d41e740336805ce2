"""What a fit implies: crime after a rise in private security, and the joint density of the two errors.

γ1 is the effect on latent crime. Observed crime cannot fall below zero, so it moves by less. The what-if draws
errors from the fitted copula, solves both equations in every place, and then adds to each place's security.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.copula.estimation.fitting import Fit, Z, perturbed
from solvers.copula.families.copulas import FAMILIES
from solvers.copula.implications.system import solve_outcomes
from solvers.copula.options import Options
from solvers.copula.workflow import Study, best_fit
from solvers.errors import InputError
from solvers.parameters import Seeded, Spec
from solvers.results import Array, Result, frame_of

if TYPE_CHECKING:
    import pandas as pd

_DRAWS = 400_000  # over all places together
_SLOPE_DRAWS = 10_000  # enough for a standard error
_RISE = Spec("The rise in private security", 0.0, low=0, high=1e12, name="rise")
Interval = tuple[float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class Effect(Result):
    """What happens to crime when every place gets more private security.

    Crime is its expected value in the data's units, averaged over places with equal weights.

    Attributes
    ----------
    rise : float
        The security added in each place, in the data's units.
    before, after, change : float
        Crime before and after the rise, and the difference.
    share : float
        `change` as a share of `before`.
    note : str
        What is held fixed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    family : str
        The copula family of the fit.
    change_interval, share_interval : (float, float) or None
        The 95% intervals, or None if the fit has no standard errors.
    reliable : bool
        Whether the fit converged and is reliable.
    families : tuple of Effect
        From `what_if`, the effect under every family, best fit first. Otherwise empty.
    """

    rise: float
    before: float
    after: float
    change: float
    share: float
    note: str
    warnings: tuple[str, ...] = ()
    family: str = ""
    change_interval: Interval | None = None
    share_interval: Interval | None = None
    reliable: bool = True
    families: tuple[Effect, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame indexed by `family`, with a row for each of `families`, or for this effect alone.

        Its columns are `before`, `after`, `change`, `share`, both intervals and `reliable`.
        """
        columns = ["before", "after", "change", "change_interval", "share", "share_interval", "reliable"]
        return frame_of(self.families or [self], "family")[columns]


@dataclass(frozen=True, kw_only=True, eq=False)
class Density(Result):
    """The joint density of the two equations' errors, on a grid.

    Attributes
    ----------
    scores : ndarray
        The grid of both axes: 121 points from −3 to 3 standard deviations.
    density : ndarray
        The density, indexed [security's error, crime's error].
    """

    scores: Array
    density: Array

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of `density`, indexed by `security_error` and `crime_error`."""
        import pandas as pd

        index = pd.MultiIndex.from_product([self.scores] * 2, names=["security_error", "crime_error"])
        return pd.DataFrame({"density": self.density.ravel()}, index=index)


def what_if(result: Study, rise: float, *, family: str | None = None, seed: int = 0) -> Effect:
    """Returns the change in crime after a rise in private security, under every copula family of a study.

    Parameters
    ----------
    result : Study
        The result of `study`.
    rise : float
        The security added in every place, in the data's units: zero or more.
    family : str, optional
        The family whose figures lead: "gaussian", "fgm", "clayton" or "frank". The default is the one that
        fits best.
    seed : int, default 0
        The random seed of the simulated errors.

    Returns
    -------
    Effect
        The leading family's effect, with that of each family in `families`.

    Examples
    --------
    >>> from beccaria.copula import Specification, study, what_if
    >>> from beccaria.datasets import load
    >>> controls = ["formal_jobs", "child_mortality", "prison"]
    >>> columns = Specification(crime="crime", security="security", controls=controls)
    >>> columns = columns.replace(exclude_crime="formal_jobs", exclude_security="child_mortality")
    >>> effect = what_if(study(load("cities").frame.head(1000), columns), 0.05, family="gaussian")
    >>> effect.family, len(effect.families)
    ('gaussian', 4)
    """
    name = best_fit(result.families).family if family is None else Options.specs()["family"].read(family)
    effects = tuple(security_effect(fit, rise, seed=seed) for fit in result.families)
    lead = next(effect for effect in effects if effect.family == name)
    shared = (warning for warning in result.warnings if warning not in result.fit.warnings)
    return replace(lead, families=effects, warnings=(*lead.warnings, *shared))


def security_effect(fit: Fit, rise: float, *, seed: int = 0) -> Effect:
    """Returns the change in crime after a rise in private security, under one fit.

    Every place keeps the added security, which does not react to the change in crime. Crime cannot fall below
    zero.

    Parameters
    ----------
    fit : Fit
        A fit from `study`, such as its `fit`.
    rise : float
        The security added in every place, in the data's units: zero or more.
    seed : int, default 0
        The random seed of the simulated errors.

    Returns
    -------
    Effect
        Mean crime before and after, and the change with its 95% interval.

    Examples
    --------
    >>> from beccaria.copula import Specification, security_effect, study
    >>> from beccaria.datasets import load
    >>> controls = ["formal_jobs", "child_mortality", "prison"]
    >>> columns = Specification(crime="crime", security="security", controls=controls)
    >>> columns = columns.replace(exclude_crime="formal_jobs", exclude_security="child_mortality")
    >>> effect = security_effect(study(load("cities").frame.head(1000), columns).fit, 0.05)
    >>> round(effect.before, 2), round(effect.after, 2)
    (0.12, 0.1)
    """
    return simulate_effect(fit, _RISE.read(rise), np.random.default_rng(Seeded(seed=seed).seed), _DRAWS)


def simulate_effect(fit: Fit, rise: float, rng: np.random.Generator, draws: int) -> Effect:
    """Returns the effect of a rise in security, from about `draws` simulated places in all."""
    places = len(fit.index_crime)
    rows = np.tile(np.arange(places), -(-draws // places))
    drawn = _draw(fit, rise, rows, FAMILIES[fit.family].sample(rng, len(rows), fit.rho))
    before, (change, share) = drawn.crime(0.0), drawn.effect(fit.gamma1)
    if not np.isfinite(before + change):
        raise InputError("Crime after this rise is too large to compute. Try a smaller one.", "rise")
    intervals: list[Interval | None] = [None, None]
    for which, error in enumerate(_slope_errors(fit, rise, rng)):
        low, high = (float(drawn.effect(fit.gamma1 + side * Z * error)[which]) for side in (-1, 1))
        intervals[which] = low, high
    far = "This rise takes most places beyond any level of security that the fit predicts."
    return Effect(
        rise=rise,
        before=before,
        after=float(before + change),
        change=float(change),
        share=float(share),
        note="Every place, even one with none, gets this much more private security and keeps it: security does "
        "not react to the change in crime. Controls and errors stay as they were. Crime responds, but not below zero.",
        warnings=(*fit.warnings, *[far] * drawn.beyond),
        family=fit.family,
        change_interval=intervals[0],
        share_interval=intervals[1],
        reliable=fit.reliable and fit.converged,
    )


class _Drawn(NamedTuple):
    """Simulated places: their latent crime, and the security added, on the fit's scale."""

    latent: Array
    added: Array | float
    log: bool
    beyond: bool

    def crime(self, slope: float) -> float:
        outcomes = np.maximum(self.latent + slope * self.added, 0)
        with np.errstate(over="ignore"):
            return float(np.mean(np.expm1(outcomes) if self.log else outcomes))

    def effect(self, slope: float) -> Array:
        """Returns the change and its share, if the added security moves latent crime at this slope."""
        before = self.crime(0.0)
        change = self.crime(slope) - before
        return np.array([change, change / before if before else 0.0])


def _draw(fit: Fit, rise: float, rows: NDArray[np.int_], errors: tuple[Array, Array]) -> _Drawn:
    a = fit.index_crime[rows] + fit.sd_crime * errors[0]
    b = fit.index_security[rows] + fit.sd_security * errors[1]
    _, security = solve_outcomes(a, b, fit.gamma1, fit.gamma2)
    added = np.log1p(rise * np.exp(-security)) if fit.log else rise
    return _Drawn(
        a + fit.gamma1 * security, added, fit.log, bool(np.mean(security + added > security.max()) > 0.5)
    )


def _slope_errors(fit: Fit, rise: float, rng: np.random.Generator) -> list[float]:
    """Returns the delta-method errors of the change and its share, each restated as an error in γ1.

    They allow for every parameter.

    An interval made on that scale follows the bend at zero, and so never takes away more crime than there is.
    """
    if fit.peak is None or fit.gamma1_error is None:
        return []
    solution = fit.peak.solution
    family, seed = FAMILIES[fit.family], rng.integers(2**32)
    rows = np.resize(rng.permutation(fit.n), _SLOPE_DRAWS)

    @cache
    def errors(rho: float) -> tuple[Array, Array]:
        return family.sample(np.random.default_rng(seed), len(rows), rho)

    drawn = _draw(fit, rise, rows, errors(fit.rho))
    centre = drawn.effect(fit.gamma1)
    free = np.flatnonzero(np.isfinite(np.diag(solution.covariance)))
    covariance, slopes = solution.covariance[np.ix_(free, free)], []
    for place, step in zip(free.tolist(), 1e-4 * np.sqrt(np.diag(covariance)), strict=True):
        moved = perturbed(fit, fit.peak, place, step)
        slopes.append((_draw(moved, rise, rows, errors(moved.rho)).effect(moved.gamma1) - centre) / step)
    step = 1e-4 * fit.gamma1_error
    with np.errstate(all="ignore"):
        gradient = np.array(slopes) / ((drawn.effect(fit.gamma1 + step) - centre) / step)
        found = np.sqrt(np.sum(gradient * (covariance @ gradient), axis=0))
    # With no rise, or one that leaves no crime, nothing moves the result at the estimate.
    return [float(error) if np.isfinite(error) else fit.gamma1_error for error in found]


def copula_density(fit: Fit) -> Density:
    """Returns the joint density of a fit's two errors: the copula's density times two standard normal ones.

    Parameters
    ----------
    fit : Fit
        A fit from `study`, such as its `fit`.

    Returns
    -------
    Density
        The density on a grid from −3 to 3 standard deviations.

    Examples
    --------
    >>> from beccaria.copula import Specification, copula_density, study
    >>> from beccaria.datasets import load
    >>> controls = ["formal_jobs", "child_mortality", "prison"]
    >>> columns = Specification(crime="crime", security="security", controls=controls)
    >>> columns = columns.replace(exclude_crime="formal_jobs", exclude_security="child_mortality")
    >>> copula_density(study(load("cities").frame.head(1000), columns).fit).density.shape
    (121, 121)
    """
    scores = np.linspace(-3, 3, 121)
    v1, v2 = np.meshgrid(scores, scores)
    log_density = FAMILIES[fit.family].log_density(v1, v2, fit.rho) - (v1**2 + v2**2) / 2
    return Density(scores=scores, density=np.exp(log_density) / (2 * np.pi))
