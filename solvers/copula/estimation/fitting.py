"""One fit, carried back to the data's units.

The optimizer sees each outcome divided by its typical positive value, so a change of units cannot change
which peak it finds. It returns coefficients times the precision σ; dividing by σ and undoing the scaling gives
the data's units, with standard errors by the delta method. Each positive outcome adds -ln(scale) to ln L.
"""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from scipy.special import ndtr

from solvers.copula.checks.normality import Normality
from solvers.copula.estimation.optimise import Solution, maximise
from solvers.copula.estimation.scores import clustered
from solvers.copula.families.copulas import FAMILIES
from solvers.copula.sample import Sample
from solvers.results import Array, Progress, Result, frame_of, no_progress
from solvers.text import figures, number

if TYPE_CHECKING:
    import pandas as pd

Direction = Literal["reduces", "does not change", "raises"]
Verdict = Direction | Literal["cannot tell"]
Pair = tuple[str, str]  # the controls left out of the crime and the security equation

SIGNIFICANCE = 0.05
Z = 1.959964  # standard errors on each side of a 95% interval
SAME_PEAK = 0.01  # in ln L


@dataclass(frozen=True, eq=False)
class Estimate(Result):
    """One coefficient of one equation.

    Attributes
    ----------
    name : str
        The regressor's column, or "constant".
    estimate : float
        The coefficient, in units of the latent outcome for one unit of the regressor.
    std_error : float or None
        Its standard error, if it has one.
    scaled : float
        The coefficient as the paper prints it: times the equation's precision, with continuous controls
        standardized.
    scaled_error : float or None
        The standard error of `scaled`.
    p_value : float or None
        The two-sided p-value against zero.
    """

    name: str
    estimate: float
    std_error: float | None
    scaled: float
    scaled_error: float | None
    p_value: float | None


class Peak(NamedTuple):
    """The sample, exclusions and solution behind a fit, which its test and its intervals need."""

    sample: Sample
    pair: Pair | None
    solution: Solution


@dataclass(frozen=True, kw_only=True, eq=False)
class Fit(Result):
    """Both equations, fitted under one copula family.

    Coefficients are in the data's units. With `log`, an outcome's units are those of ln(1 + x).

    Attributes
    ----------
    family : str
        The copula family.
    gamma1, gamma2 : float
        The effect of a unit of security on latent crime, and of a unit of crime on latent security. Both are
        0 in the reduced form.
    rho : float
        The copula's parameter of dependence between the two errors.
    loglik, aic : float
        The log-likelihood, and Akaike's criterion. A lower criterion is a better fit.
    converged : bool
        Whether the search ended at a maximum.
    n : int
        The number of rows used.
    tau : float
        Kendall's rank correlation of the errors, which can be compared between families.
    rho_error : float or None
        The standard error of `rho`, if it has one.
    rho_on_boundary : bool
        Whether `rho` stopped at a limit of its range.
    sd_crime, sd_security : float
        The standard deviation of each equation's error.
    gamma1_error, gamma2_error : float or None
        The standard errors of the two effects, if they have any.
    crime_equation, security_equation : tuple of Estimate
        Each equation's coefficients: the other outcome (absent in the reduced form), the constant, then the
        controls.
    start_logliks : tuple of float
        The log-likelihood reached from each start.
    gradient_norm : float
        The largest slope of the log-likelihood at the solution.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    index_crime, index_security : ndarray
        Each row's Xβ: the part of the latent outcome that the constant and the controls explain.
    log : bool
        Whether ln(1 + x) of both outcomes was fitted.
    reliable : bool
        False if `gamma1` has no standard error, or the test of normal errors rejects.
    normality : Normality or None
        The fit's own test of normal errors, if it could be run.
    peak : Peak or None
        Working data, from which intervals are computed.
    """

    family: str
    gamma1: float
    gamma2: float
    rho: float
    loglik: float
    aic: float
    converged: bool
    n: int
    tau: float
    rho_error: float | None
    rho_on_boundary: bool
    sd_crime: float
    sd_security: float
    gamma1_error: float | None
    gamma2_error: float | None
    crime_equation: tuple[Estimate, ...]
    security_equation: tuple[Estimate, ...]
    start_logliks: tuple[float, ...]
    gradient_norm: float
    warnings: tuple[str, ...]
    index_crime: Array = field(repr=False)
    index_security: Array = field(repr=False)
    log: bool = False
    reliable: bool = True
    normality: Normality | None = None
    peak: Peak | None = field(default=None, repr=False)

    @property
    def verdict(self) -> Verdict:
        """Returns "reduces", "raises" or "does not change", by the sign of γ1 and its test at the 5% level.

        It is "cannot tell" if the fit is not reliable.
        """
        return direction(self) if self.reliable and self.gamma1_error is not None else "cannot tell"

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the coefficients, indexed by `equation` ("crime" or "security") and `name`.

        Its columns are the other fields of `Estimate`.
        """
        import pandas as pd

        equations = {"crime": self.crime_equation, "security": self.security_equation}
        tables = {name: frame_of(rows, "name").astype(float) for name, rows in equations.items()}
        return pd.concat(tables, names=["equation"])


def direction(fit: Fit) -> Direction:
    """Returns the verdict that γ1 and its standard error give, whether or not the fit is reliable."""
    p_value = _p_value(fit.gamma1, fit.gamma1_error)
    if p_value is None or p_value >= SIGNIFICANCE:
        return "does not change"
    return "reduces" if fit.gamma1 < 0 else "raises"


def fit_sample(sample: Sample, family: str, pair: Pair | None, *, progress: Progress = no_progress) -> Fit:
    """Fits the structural form with this pair of controls left out, or with no pair the reduced form."""
    solution = maximise(*arrays(sample, pair), family, structural=pair is not None, progress=progress)
    return describe(sample, family, pair, solution)


def arrays(sample: Sample, pair: Pair | None) -> tuple[Array, Array, Array, Array]:
    """Returns what the optimizer works on: both outcomes scaled, and each equation's regressors."""
    first, second = (_regressors(sample, name) for name in pair or (None, None))
    return sample.crime / _scale(sample.crime), sample.security / _scale(sample.security), first, second


def describe(sample: Sample, family: str, pair: Pair | None, solution: Solution) -> Fit:
    """Returns a solution for `arrays(sample, pair)` as a `Fit` in the data's units."""
    if sample.clusters is not None:
        solution = clustered(solution, FAMILIES[family], arrays(sample, pair), sample.clusters)
    outcomes = sample.crime, sample.security
    scales = [_scale(y) for y in outcomes]
    split = len(solution.theta) // 2
    equations, indices, sds = [], [], []
    for side, other in ((0, sample.security_name), (1, sample.crime_name)):
        block = slice(side * split, (side + 1) * split)
        theta, covariance = solution.theta[block], solution.covariance[block, block]
        left_out = pair[side] if pair else None
        rows = _equation(sample, left_out, other, theta, covariance, scales[side], scales[1 - side])
        equations.append(rows if pair else rows[1:])
        sds.append(float(scales[side] / theta[0]))
        indices.append(_regressors(sample, left_out) @ theta[2:] * sds[-1])
    shift = float(sum(np.sum(y > 0) * np.log(scale) for y, scale in zip(outcomes, scales, strict=True)))
    rho, loglik = float(solution.theta[-1]), solution.loglik - shift
    return Fit(
        family=family,
        gamma1=equations[0][0].estimate if pair else 0.0,
        gamma2=equations[1][0].estimate if pair else 0.0,
        rho=rho,
        loglik=loglik,
        aic=2 * (len(solution.theta) - (0 if pair else 2)) - 2 * loglik,
        converged=bool(solution.converged),
        n=len(sample.crime),
        tau=float(FAMILIES[family].tau(rho)),
        rho_error=_error(np.ones(1), solution.covariance[-1:, -1:]),
        rho_on_boundary=solution.on_boundary,
        sd_crime=sds[0],
        sd_security=sds[1],
        gamma1_error=equations[0][0].std_error if pair else None,
        gamma2_error=equations[1][0].std_error if pair else None,
        crime_equation=equations[0],
        security_equation=equations[1],
        start_logliks=tuple(value - shift for value in solution.start_logliks),
        gradient_norm=solution.gradient_norm,
        warnings=_warnings(solution, FAMILIES[family].label),
        index_crime=indices[0],
        index_security=indices[1],
        log=sample.log,
        reliable=equations[0][0].std_error is not None,
        peak=Peak(sample, pair, solution),
    )


def perturbed(fit: Fit, peak: Peak, place: int, step: float) -> Fit:
    """Returns the fit with one entry of θ moved by `step`. Only the fields that generate outcomes change."""
    theta = peak.solution.theta.copy()
    theta[place] += step
    sample, pair = peak.sample, peak.pair or (None, None)
    old, new = np.split(peak.solution.theta[:-1], 2), np.split(theta[:-1], 2)
    sds = fit.sd_crime * old[0][0] / new[0][0], fit.sd_security * old[1][0] / new[1][0]
    indices = []
    for block, left_out, sd in zip(new, pair, sds, strict=True):
        slopes = np.zeros(len(sample.names))
        slopes[_kept(sample, left_out)] = block[3:]
        indices.append(sd * (block[2] + sample.controls @ slopes))
    return replace(
        fit,
        gamma1=sds[0] * new[0][1] / (sds[1] * new[1][0]),
        gamma2=sds[1] * new[1][1] / (sds[0] * new[0][0]),
        rho=float(theta[-1]),
        sd_crime=sds[0],
        sd_security=sds[1],
        index_crime=indices[0],
        index_security=indices[1],
    )


def _scale(y: Array) -> float:
    return float(np.sqrt(np.mean(y[y > 0] ** 2)))


def _kept(sample: Sample, left_out: str | None) -> list[int]:
    return [place for place, name in enumerate(sample.names) if name != left_out]


def _regressors(sample: Sample, left_out: str | None) -> Array:
    return np.column_stack([np.ones(len(sample.crime)), sample.controls[:, _kept(sample, left_out)]])


def _equation(
    sample: Sample,
    left_out: str | None,
    other: str,
    theta: Array,
    covariance: Array,
    own: float,
    cross: float,
) -> tuple[Estimate, ...]:
    """Returns one equation's coefficients.

    `theta` is [σ, σγ, σβ...], and `own` and `cross` are the scales of this outcome and the other.
    """
    kept = _kept(sample, left_out)
    to_paper = np.diag([0, 1 / cross, *np.ones(len(kept) + 1)])[1:]
    to_data = own * np.diag([0, 1 / cross, 1, *(1 / sample.scales[kept])])[1:]
    to_data[1, 3:] = -own * sample.means[kept] / sample.scales[kept]
    estimates = to_data @ theta / theta[0]
    slopes = to_data / theta[0]
    slopes[:, 0] = -estimates / theta[0]
    names = other, "constant", *(sample.names[place] for place in kept)
    rows = []
    for name, estimate, slope, paper in zip(names, estimates.tolist(), slopes, to_paper, strict=True):
        error, scaled = _error(slope, covariance), float(paper @ theta)
        rows.append(
            Estimate(name, estimate, error, scaled, _error(paper, covariance), _p_value(estimate, error))
        )
    return tuple(rows)


def _error(slope: Array, covariance: Array) -> float | None:
    used = slope != 0  # fixed parameters have NaN rows, which must not reach estimates that ignore them
    variance = slope[used] @ covariance[used][:, used] @ slope[used]
    return float(np.sqrt(variance)) if variance > 0 else None


def _p_value(estimate: float, error: float | None) -> float | None:
    return None if error is None else float(2 * ndtr(-abs(estimate) / error))


def _warnings(solution: Solution, label: str) -> tuple[str, ...]:
    warnings = []
    if not solution.converged:
        warnings.append(
            f"The {label} fit did not converge, so it has no standard errors and supports no verdict. "
            "Try another family, other exclusions or logarithms."
        )
    if solution.on_boundary:
        warnings.append(
            f"The {label} dependence ρ stopped at its limit of {figures(solution.theta[-1])}, so it has no standard "
            "error and the other errors treat it as known. This family may not suit the data."
        )
    if solution.coherence_binding:
        warnings.append(
            f"The {label} cross effects are at the edge of coherence (γ1γ2 = 1), where the model has no single "
            "equilibrium. They have no standard errors and support no verdict."
        )
    gaps = solution.loglik - np.array(solution.start_logliks)
    if (lower := gaps[gaps > SAME_PEAK]).size:
        warnings.append(
            f"The starts of the {label} fit disagree: {lower.size} of {gaps.size} stopped lower, the nearest by "
            f"{number(lower.min(), 2)} in log-likelihood. The highest peak is reported; a higher one may exist."
        )
    return tuple(warnings)
