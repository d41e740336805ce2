"""A fit's own test that both errors are normal, allowing for the cross effects and the copula.

Skeels and Vella's test takes each outcome as a single Tobit, which it is not once the outcomes move each other,
so it can reject a model that is true. This is the score test of the whole system against Jones and Pewsey's
sinh-arcsinh errors, in which a margin has a skew and a tail weight of its own. The variance of the scores comes
from rows simulated from the fit: taken from the data, it would make the test reject too often.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy import special

from solvers.copula.checks.normality import Margin, Normality
from solvers.copula.estimation.fitting import SIGNIFICANCE, Fit, arrays
from solvers.copula.estimation.scores import row_scores
from solvers.copula.families.copulas import FAMILIES, Family
from solvers.copula.implications.system import solve_outcomes
from solvers.results import Array
from solvers.text import listed, p_clause

NOT_NORMAL = (
    "With errors that are not normal, intervals miss and false effects appear, so there is no verdict."
)
_SIMULATED = 20_000  # rows; also the most that are held at once


def tested(fit: Fit, seed: int = 0) -> Fit:
    """Returns the fit with its test of normal errors.

    Each margin's p-value is doubled, so that a true model fails 5% of the time in all.
    """
    if fit.peak is None or fit.gamma1_error is None:
        return fit
    sample, pair, solution = fit.peak
    names = sample.crime_name, sample.security_name
    statistics = _statistics(
        FAMILIES[fit.family], solution.theta, arrays(sample, pair), seed, sample.clusters
    )
    margins = tuple(
        Margin(
            name=name,
            statistic=statistic,
            p_value=min(1.0, 2 * float(special.chdtrc(2, statistic))),
            critical_value=float(special.chdtri(2, SIGNIFICANCE / 2)),
        )
        for name, statistic in zip(names, statistics, strict=True)
    )
    warnings: tuple[str, ...] = ()
    if failed := [margin for margin in margins if margin.p_value <= SIGNIFICANCE]:
        warnings = (
            f"The {FAMILIES[fit.family].label} fit fails its test of normal errors for "
            f"{listed(margin.name for margin in failed)} ({p_clause(min(m.p_value for m in failed))}). {NOT_NORMAL}",
        )
    return replace(
        fit,
        normality=Normality(margins=margins, draws=0, warnings=warnings),
        reliable=not failed,
        warnings=(*warnings, *fit.warnings),
    )


def _statistics(
    family: Family, theta: Array, data: tuple[Array, ...], seed: int, places: NDArray[np.intp] | None = None
) -> list[float]:
    rng, n = np.random.default_rng(seed), len(data[0])

    def observed() -> Iterator[Array]:
        for start in range(0, n, _SIMULATED):
            yield row_scores(family, theta, *(part[start : start + _SIMULATED] for part in data))

    totals = sum(block.sum(axis=0) for block in observed())
    rows = np.resize(rng.permutation(n), _SIMULATED)
    X1, X2 = data[2][rows], data[3][rows]
    one, two = np.split(theta[:-1], 2)
    v1, v2 = family.sample(rng, _SIMULATED, theta[-1])
    a, b = (X1 @ one[2:] + v1) / one[0], (X2 @ two[2:] + v2) / two[0]
    scores = row_scores(family, theta, *solve_outcomes(a, b, one[1] / one[0], two[1] / two[0]), X1, X2)
    information = scores.T @ scores * (n / _SIMULATED)
    size = np.sqrt(np.maximum(np.diag(information), 1e-300))
    information /= np.outer(size, size)
    # What estimation explains is taken out of the four added scores, as in Neyman's C(α).
    explained = np.linalg.lstsq(information[4:, 4:], information[4:, :4], rcond=1e-12)[0]
    net = np.hstack([np.eye(4), -explained.T])
    left, variance = net @ (totals / size), net @ information @ net.T
    statistics = []
    for own in (slice(2), slice(2, 4)):
        precision = np.asarray(np.linalg.pinv(variance[own, own]), dtype=float)
        statistic = float(left[own] @ precision @ left[own])
        if places is not None:
            each = np.vstack([block / size @ net[own].T for block in observed()])
            statistic /= _design_effect(each, places, precision)
        statistics.append(statistic)
    return statistics


def _design_effect(scores: Array, places: NDArray[np.intp], precision: Array) -> float:
    """Returns how far correlation within places inflates a statistic: Rao and Scott's first-order correction."""
    scores = scores - scores.mean(axis=0)
    sums = np.column_stack([np.bincount(places, column) for column in scores.T])
    together, apart = (float(np.sum(part @ precision * part)) for part in (sums, scores))
    return max(together / apart, 1.0) if apart > 0 else 1.0
