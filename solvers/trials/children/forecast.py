"""Forecasts for participants' children from mediating outcomes (García, Bennhoff, Leaf and Heckman, A3.7).

A late outcome Y is regressed on early behaviors M among adults. If that relation holds for the children, and
the parent's arm D matters only through M, the effect on a child is the mean of E[Y | M] where D = 1 less that
where D = 0 (equation A.13). Children seen at different ages can first have M predicted at one age. The
bootstrap resamples households, the children's within arm, and refits every stage.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress
from solvers.trials.children.links import Fit, Link, fit, predict
from solvers.trials.children.tables import Families, Mediation, read_families


@dataclass(frozen=True, kw_only=True, eq=False)
class Forecast(Result):
    """The forecast effect of a parent's treatment on a child's outcome.

    Attributes
    ----------
    treated, control : float
        A child's mean forecast in each arm: a chance if the outcome is 0 or 1, and otherwise in the outcome's
        units.
    effect : float
        `treated` less `control`.
    present_value : float
        The effect in dollars a child: times the outcome's value, after any wage growth and discounting.
    std_error : float
        The bootstrap standard error of `present_value`.
    interval : (float, float)
        Its 95% percentile interval.
    coefficients : dict of str to float
        The adults' regression of the outcome on the mediators, with "(intercept)" first.
    link : str
        That regression's model: "probit", "logit" or "lpm". An outcome that is not 0 or 1 always has "lpm".
    adults, children : int
        The numbers of complete rows used.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    converged : bool
        False if a probit or logit has no finite maximum.
    """

    treated: float
    control: float
    effect: float
    present_value: float
    std_error: float
    interval: tuple[float, float]
    coefficients: dict[str, float]
    link: str
    adults: int
    children: int
    warnings: tuple[str, ...] = ()
    converged: bool = True

    def to_frame(self) -> pd.DataFrame:
        """Returns the adults' regression as a DataFrame of `coefficient`, indexed by `term`."""
        return pd.DataFrame({"coefficient": self.coefficients}).rename_axis("term")


class _Estimate(NamedTuple):
    control: float
    treated: float
    model: Fit
    forecasts: Array
    ages_separated: bool
    gain: float  # the effect after growth and discounting


def forecast_children(
    adults: pd.DataFrame, children: pd.DataFrame, mediation: Mediation, *, progress: Progress = no_progress
) -> Forecast:
    """Forecasts the effect of a parent's treatment on a child's outcome, through the child's early behaviors.

    The outcome is regressed on those behaviors, the mediators, among adults. The forecast assumes that the
    same relation holds for the children, and that treatment works only through the mediators.

    Parameters
    ----------
    adults : DataFrame
        One row for each adult, with the outcome and the mediators.
    children : DataFrame
        One row for each child, with the mediators and the parent's arm.
    mediation : Mediation
        The columns, the model, the outcome's value in dollars, and the bootstrap's draws and seed.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Forecast
        The effect, and its present value in dollars a child with a 95% interval.

    Raises
    ------
    InputError
        If a column is missing or constant, the mediators are collinear, or an arm has under two households.

    Examples
    --------
    >>> import pandas as pd
    >>> from beccaria.perry import Mediation, forecast_children
    >>> adults = pd.DataFrame({"graduated": [0, 1] * 10, "income": [20_000, 30_000] * 10})
    >>> children = pd.DataFrame({"arm": [0] * 4 + [1] * 4, "graduated": [0, 0, 1, 1, 0, 1, 1, 1]})
    >>> mediation = Mediation(outcome="income", mediators=["graduated"], treatment="arm", draws=50)
    >>> round(forecast_children(adults, children, mediation).effect)
    2500
    """
    data = read_families(adults, children, mediation)
    link: Link = mediation.link if data.binary else "lpm"
    if data.ages is not None and link != "lpm" and len(mediation.mediators) > 8:
        raise InputError(
            "Adjusting for age takes 8 mediators at most. Use fewer, or the lpm link.", "mediators"
        )
    point = _estimate(data, np.ones(len(data.strata)), link, mediation.link)
    if point is None:
        raise InputError(
            "Among the adults, one mediator follows from the others. Leave it out, or add adults.",
            "mediators",
        )
    rng = np.random.default_rng(mediation.seed)
    groups = [np.flatnonzero(data.strata == stratum) for stratum in np.unique(data.strata)]
    draws, counts = [], np.zeros(len(data.strata))
    for draw in range(mediation.draws):
        progress(draw / mediation.draws)
        for group in groups:
            counts[group] = np.bincount(rng.integers(len(group), size=len(group)), minlength=len(group))
        if again := _estimate(data, counts, link, mediation.link):
            draws.append(mediation.value * again.gain)
    progress(1.0)
    if len(draws) < mediation.draws / 2:
        raise InputError(
            "Too few people differ on the mediators to measure uncertainty. Use fewer.", "mediators"
        )
    low, high = np.quantile(draws, [0.025, 0.975]).tolist()
    slopes = point.model.coefficients[1:] / data.spread
    intercept = float(point.model.coefficients[0] - slopes @ data.centre)
    effect = point.treated - point.control
    return Forecast(
        treated=point.treated,
        control=point.control,
        effect=effect,
        present_value=mediation.value * point.gain,
        converged=not (point.model.separated or point.ages_separated),
        std_error=float(np.std(draws, ddof=1)),
        interval=(low, high),
        coefficients={"(intercept)": intercept, **dict(zip(data.names, slopes.tolist(), strict=True))},
        link=link,
        adults=len(data.y),
        children=len(data.arm),
        warnings=data.warnings + _warnings(data, point, mediation.draws - len(draws)),
    )


def _estimate(data: Families, counts: Array, link: Link, age_link: Link) -> _Estimate | None:
    """Fits every stage with each household counted `counts` times.

    Returns None if a stage cannot be fitted.
    """
    model = fit(data.adult_x, data.y, counts[data.adult_home], link)
    if model is None:
        return None
    weights = counts[data.child_home]
    fits: list[Fit | None] = []
    if data.ages is None:
        forecasts = predict(data.design(data.child_m), model.coefficients, link)
    else:
        fits = [fit(data.ages, m, weights, age_link) for m in data.child_m.T]
        if any(each is None for each in fits):
            return None
        kinds, kind = data.at_target
        chances = np.column_stack([predict(kinds, each.coefficients, age_link) for each in fits if each])
        forecasts = _expected(data, chances, model, link)[kind]
    control, treated = np.bincount(data.arm, weights * forecasts) / np.bincount(data.arm, weights)
    worth = np.bincount(data.arm, weights * forecasts * data.worth) / np.bincount(data.arm, weights)
    separated = any(each.separated for each in fits if each)
    return _Estimate(float(control), float(treated), model, forecasts, separated, float(worth[1] - worth[0]))


def _expected(data: Families, chances: Array, model: Fit, link: Link) -> Array:
    """Returns the mean forecast when mediators occur with these chances: independently, where that matters."""
    if link == "lpm":
        return predict(data.design(chances), model.coefficients, link)
    k = chances.shape[1]
    patterns = (np.arange(2**k)[:, None] >> np.arange(k)) & 1
    shares = np.where(patterns, chances[:, None], 1 - chances[:, None]).prod(axis=2)
    return shares @ predict(data.design(patterns.astype(float)), model.coefficients, link)


def _warnings(data: Families, point: _Estimate, failed: int) -> tuple[str, ...]:
    found = [
        (
            True,
            "This is a forecast: it assumes that the adults' relation holds for the children, and that a "
            "parent's treatment works only through the mediators.",
        ),
        (
            point.model.separated,
            "The mediators predict some adults' outcomes perfectly, so the coefficients mean little and the "
            "interval may be too narrow. Try fewer mediators, or the lpm link.",
        ),
        (
            data.binary and np.abs(point.forecasts - 0.5).max() > 0.5 + 1e-9,
            "Some linear forecasts are not between 0 and 1. Try the probit or logit link.",
        ),
        (
            point.ages_separated,
            "Age and arm predict a mediator perfectly for some children, so the adjustment for age is "
            "unreliable. Try the lpm link.",
        ),
        (failed, f"{failed:,} of the draws could not be fitted, so the interval may be too narrow."),
    ]
    return tuple(text for applies, text in found if applies)
