"""Long-run slopes b in y_it = a_i + x_it'b + l_i'F_t + u_it, with integrated regressors x.

Least squares is biased here by feedback from the errors to the regressors, by serial correlation and by the
common factors F. The estimators differ in which of those they remove, and in what they assume about F.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from solvers.cointegration.estimators.averages import cce, cs_dl, most_lags, usual_lags
from solvers.cointegration.estimators.bai_kao import bai_kao
from solvers.cointegration.estimators.bai_kao_ng import bai_kao_ng
from solvers.cointegration.estimators.checks import check_arguments, check_variation
from solvers.cointegration.estimators.fixed_effects import fixed_effects
from solvers.cointegration.estimators.shared import TOLERANCE, Order, Refit, Solution, centred
from solvers.cointegration.published import PUBLISHED_CAVEAT
from solvers.errors import InputError, did_you_mean
from solvers.results import Array, Result, frame_of
from solvers.text import counted, quoted

if TYPE_CHECKING:
    import pandas as pd

ESTIMATORS: dict[str, str] = {
    "cs-dl": "Shared trends removed, with lags (CS-DL)",
    "cce-mg": "Common correlated effects, mean group (CCE-MG)",
    "cce-pooled": "Common correlated effects, pooled (CCE-P)",
    "cup-fm": "Continuously updated, fully modified (CUP-FM)",
    "fm": "Two-step fully modified (FM)",
    "fe": "Fixed effects, uncorrected",
    "twfe": "Two-way fixed effects, uncorrected",
    "bkn-bc": "Common trends removed, corrected once (CupBC)",
    "bkn-fm": "Common trends removed, fully modified (CupFM)",
    "published": "Variant that reproduces the paper (not for inference)",
}
# These estimate the factors and iterate. The rest are linear in y, with errors from the spread over places.
ITERATED = ("cup-fm", "fm", "bkn-bc", "bkn-fm", "published")
ALLOW_COMMON_TRENDS = ("cs-dl", "cce-mg", "cce-pooled", "bkn-bc", "bkn-fm")
_ROUGH = 1e-4  # a tolerance that is enough to tell whether a shuffle's interval holds zero


@dataclass(frozen=True, kw_only=True, eq=False)
class Coefficient(Result):
    """One long-run slope.

    Attributes
    ----------
    estimate : float
        The slope: an elasticity with logarithms, and otherwise in units of the outcome for one of the
        regressor.
    std_error : float
        Its standard error.
    low, high : float
        The ends of its nominal 95% interval.
    p_value : float
        The two-sided p-value against a slope of zero.
    """

    estimate: float
    std_error: float
    low: float
    high: float
    p_value: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Fit(Result):
    """One estimator's long-run slopes.

    Attributes
    ----------
    estimator : str
        The estimator's name, as in `Options.estimator`.
    coefficients : dict of str to Coefficient
        The slope of each regressor.
    factors : int
        The number of common factors estimated. It is 0 for estimators that do not count them.
    converged : bool
        Whether the iteration settled, if there was one.
    iterations : int
        The number of updates made.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    lags : int or None
        The lags of the regressors' changes in cs-dl, and None for other estimators.
    """

    estimator: str
    coefficients: dict[str, Coefficient]
    factors: int
    converged: bool
    iterations: int
    warnings: tuple[str, ...]
    lags: int | None = None

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `regressor`, with the fields of `Coefficient` as columns."""
        return (
            frame_of(self.coefficients.values())
            .assign(regressor=list(self.coefficients))
            .set_index("regressor")
        )


def estimate(
    y: Array,
    x: Array,
    names: tuple[str, ...],
    estimator: str = "cs-dl",
    factors: int = 1,
    lags: int | None = None,
) -> Fit:
    """Fits a balanced panel: `y` is (periods, units), `x` is (periods, units, regressors)."""
    return Regression(y, x, names, estimator, factors, lags).fit


class Regression:
    """One estimator's `fit` to one panel, ready to be repeated with the outcome shuffled among places."""

    def __init__(
        self, y: Array, x: Array, names: tuple[str, ...], estimator: str, factors: int, lags: int | None
    ) -> None:
        if estimator not in ESTIMATORS:
            hint = did_you_mean(estimator, ESTIMATORS) or f" Choose from {', '.join(ESTIMATORS)}."
            raise InputError(f"There is no estimator called {quoted(estimator)}.{hint}", "estimator")
        y, x = np.ascontiguousarray(y, dtype=float), np.ascontiguousarray(x, dtype=float)
        iterated = estimator in ITERATED
        self._estimator, self._factors = estimator, factors if iterated else 0
        check_arguments(y, x, names, self._factors, clustered=not iterated)
        check_variation(y, x, names, differenced=iterated)
        self.periods, self.units = y.shape
        self._freedom = None if iterated else self.units - 1
        self._lags: int | None = None

        # Every estimator is equivariant to scale, so dollars beside shares need not cost any precision.
        self._y_scale = centred(y).std()
        self._x_scale = np.sqrt(np.square(centred(x)).mean(axis=(0, 1)))
        with self._guarded():
            self._refit = self._prepared(y / self._y_scale, x / self._x_scale, lags)
        solution = self._solved(slice(None))
        self.fit = Fit(
            estimator=estimator,
            coefficients=dict(zip(names, self._coefficients(solution), strict=True)),
            factors=int(self._factors),
            converged=solution.converged,
            iterations=solution.iterations,
            warnings=tuple(self._warnings(solution, lags)),
            lags=self._lags,
        )

    def shuffled(self, order: Order) -> list[Coefficient]:
        """Returns the slopes when place i is given the outcome of place `order[i]`."""
        return self._coefficients(self._solved(order))

    def _prepared(self, y: Array, x: Array, lags: int | None) -> Refit:
        name, size = self._estimator, x.shape[2]
        if name == "cs-dl":
            return self._distributed_lag(y, x, lags)
        if name in ("fe", "twfe"):
            return fixed_effects(y, x, two_way=name == "twfe")
        if name in ("cce-mg", "cce-pooled"):
            if self.periods < 2 * size + 3:
                raise self._too_small(size)
            return cce(y, x, pool=name == "cce-pooled")
        if name in ("bkn-bc", "bkn-fm"):
            solve = partial(bai_kao_ng, repeat=name == "bkn-fm")
        else:
            solve = partial(bai_kao, repeat=name != "fm", published=name == "published")
        return lambda order: solve(
            np.ascontiguousarray(y[:, order]),
            x,
            self._factors,
            tolerance=TOLERANCE if isinstance(order, slice) else _ROUGH,
        )

    def _distributed_lag(self, y: Array, x: Array, wanted: int | None) -> Refit:
        """Prepares CS-DL with the lags wanted, or else the usual number or as many as the panel can support."""
        most = most_lags(*x.shape)
        if most < 0 or self.units < 3:
            raise self._too_small(x.shape[2])
        if wanted is not None and not 0 <= wanted <= most:
            raise InputError(
                f"This panel supports from 0 to {counted(most, 'lag')} in cs-dl, not {wanted}.", "dl_lags"
            )
        for lags in range(min(usual_lags(self.periods), most), -1, -1) if wanted is None else [wanted]:
            with suppress(np.linalg.LinAlgError):
                self._lags = lags
                return cs_dl(y, x, lags)
        raise np.linalg.LinAlgError

    def _too_small(self, size: int) -> InputError:
        return InputError(
            f"A panel of {counted(self.units, 'place')} and {self.periods} periods is too small for "
            f"{self._estimator} with {counted(size, 'regressor')}.",
            "estimator",
        )

    def _solved(self, order: Order) -> Solution:
        with self._guarded():
            solution = self._refit(order)
            if not (
                np.isfinite(solution.covariance).all() and (solution.covariance.diagonal() > 1e-24).all()
            ):
                raise FloatingPointError
        return solution

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                yield
        except (np.linalg.LinAlgError, FloatingPointError):
            advice = "Use fewer common factors or regressors, or a larger panel."
            if self._estimator not in (*ITERATED, "fe"):
                advice = "Each regressor must move differently from place to place."
            raise InputError(
                f"The {self._estimator} estimator has no variation left to measure its slopes or their errors "
                f"with. {advice}",
                "factors" if self._factors else "x",
            ) from None

    def _coefficients(self, solution: Solution) -> list[Coefficient]:
        slopes = solution.slopes * self._y_scale / self._x_scale
        errors = np.sqrt(solution.covariance.diagonal()) * self._y_scale / self._x_scale
        return [
            _coefficient(slope, error, self._freedom)
            for slope, error in zip(slopes.tolist(), errors.tolist(), strict=True)
        ]

    def _warnings(self, solution: Solution, wanted: int | None) -> Iterator[str]:
        if self._estimator == "published":
            yield PUBLISHED_CAVEAT
        if not solution.converged:
            yield (
                f"The {self._estimator} estimates did not settle, so do not rely on them. "
                "Try another number of common factors or another estimator."
            )
        usual = usual_lags(self.periods)
        if wanted is None and self._lags is not None and self._lags < usual:
            yield (
                f"This panel supports {counted(self._lags, 'lag')} in cs-dl, not the usual {usual}, so slow "
                "responses may be missed."
            )


def _coefficient(slope: float, error: float, freedom: int | None) -> Coefficient:
    """Returns a slope with its normal interval, or with Student's if there are degrees of freedom."""
    ratio = -abs(slope / error)
    margin = error * float(ndtri(0.975) if freedom is None else stdtrit(freedom, 0.975))
    tail = float(ndtr(ratio) if freedom is None else stdtr(freedom, ratio))
    return Coefficient(
        estimate=slope, std_error=error, low=slope - margin, high=slope + margin, p_value=2 * tail
    )
