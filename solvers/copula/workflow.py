"""Petterini and Flores's workflow: reduced form, exclusions, four families, and the ln(1 + x) check.

The verdict is the sign of γ1, private security's effect on crime, if the fit passes its test of normal errors.
It is refitted under each choice that the data cannot settle, and a warning says which choices change it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, permutations
from typing import TYPE_CHECKING

from solvers.copula.checks.margins import tested
from solvers.copula.estimation.fitting import (
    SIGNIFICANCE,
    Estimate,
    Fit,
    Pair,
    Verdict,
    direction,
    fit_sample,
)
from solvers.copula.families.copulas import FAMILIES
from solvers.copula.options import Options, Specification
from solvers.copula.sample import Sample, prepare
from solvers.results import Progress, Result, no_progress, stage
from solvers.text import figures, listing, number, quoted

if TYPE_CHECKING:
    import pandas as pd

WRONG_FAMILY = "Under the wrong family, intervals miss the truth too often."
_DEFAULTS = Options()
_FITS = len(FAMILIES) + 3  # with the reduced form and the two checks
_WEAK = 10  # the usual rule of thumb for a first-stage F, which for one control is z²
_CLEARLY_BETTER = 10  # in AIC


@dataclass(frozen=True, kw_only=True, eq=False)
class Study(Result):
    """A study of private security's effect on crime: the chosen family's fit, and the checks around it.

    Attributes
    ----------
    gamma1, gamma2 : float
        The effect of a unit of security on latent crime, and of a unit of crime on latent security, from
        `fit`.
    rho, loglik, aic : float
        The copula's parameter, the log-likelihood and Akaike's criterion, from `fit`.
    converged : bool
        Whether `fit` converged.
    n : int
        The number of rows used.
    verdict : str
        Whether security "reduces", "raises" or "does not change" crime, or the fit "cannot tell".
    crime, security : str
        The two outcomes' columns.
    exclude_crime, exclude_security : str
        The control that was left out of each equation.
    fit : Fit
        The fit under the chosen family.
    families : tuple of Fit
        The fits under all four families, lowest AIC first.
    reduced : Fit
        The Gaussian fit with every control and no cross effects.
    suggested : (str, str)
        The controls that `reduced` suggests leaving out of the crime and the security equation.
    logged : Fit
        The chosen family's fit to ln(1 + x) of both outcomes.
    cells : dict of str to int
        The number of rows by which outcomes are above zero, as in `Summary`.
    rows_dropped : int
        The number of rows left out for missing values.
    sample : Sample
        Working data: the rows used, as arrays.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    reliable : bool
        Whether `fit` is reliable.
    places : int
        The number of places, which is below `n` where places repeat.
    clustered : bool
        Whether the standard errors are clustered by place.
    """

    gamma1: float
    gamma2: float
    rho: float
    loglik: float
    aic: float
    converged: bool
    n: int
    verdict: Verdict
    crime: str
    security: str
    exclude_crime: str
    exclude_security: str
    fit: Fit
    families: tuple[Fit, ...]
    reduced: Fit
    suggested: Pair
    logged: Fit
    cells: dict[str, int]
    rows_dropped: int
    sample: Sample = field(repr=False)
    warnings: tuple[str, ...]
    reliable: bool = True
    places: int
    clustered: bool

    def to_frame(self) -> pd.DataFrame:
        """Returns the coefficients of `fit` as a DataFrame, indexed by `equation` and `name`."""
        return self.fit.to_frame()


def study(
    frame: pd.DataFrame,
    specification: Specification,
    options: Options = _DEFAULTS,
    *,
    progress: Progress = no_progress,
) -> Study:
    """Estimates whether private security reduces crime, and checks whether the answer survives other choices.

    Both equations are fitted together under four copulas. The chosen family is also refitted on the other
    scale, with or without logarithms, and with the suggested exclusions. A warning says which choices change
    the verdict.

    Parameters
    ----------
    frame : DataFrame
        A table with a row for each place, or each place and period. Rows with a missing value are left out.
    specification : Specification
        The columns of crime, security and the controls, and the control to leave out of each equation.
    options : Options, default Options()
        The copula family, whether to take logarithms, and the seed. The default is Gaussian, without
        logarithms.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Study
        The verdict, the fits and the warnings.

    Raises
    ------
    InputError
        If a column is missing, an outcome is negative, the controls are collinear, or there are too few rows.

    Examples
    --------
    >>> from beccaria.copula import Specification, study
    >>> from beccaria.datasets import load
    >>> controls = ["formal_jobs", "child_mortality", "prison"]
    >>> columns = Specification(crime="crime", security="security", controls=controls)
    >>> columns = columns.replace(exclude_crime="formal_jobs", exclude_security="child_mortality")
    >>> result = study(load("cities").frame.head(1000), columns)
    >>> result.n, result.verdict, round(result.gamma1, 1)
    (1000, 'reduces', -0.8)
    """
    sample = prepare(frame, specification, options.log)
    steps = count()

    def run(data: Sample, family: str, pair: Pair | None) -> Fit:
        return tested(
            fit_sample(data, family, pair, progress=stage(progress, next(steps), _FITS)), options.seed
        )

    reduced = run(sample, "gaussian", None)
    suggested = _suggest(reduced, sample.names, ("", ""))
    pair = _suggest(reduced, sample.names, (sample.exclude_crime, sample.exclude_security))
    families = ranked(run(sample, family, pair) for family in FAMILIES)
    fit = next(each for each in families if each.family == options.family)
    other_scale = run(prepare(frame, specification, not options.log), options.family, pair)
    other_pair = fit if pair == suggested else run(sample, options.family, suggested)
    progress(1.0)

    scale = "without logarithms" if options.log else "with ln(1 + x) of both outcomes"
    leaving = f"with the suggested pair ({quoted(suggested[0])} out of crime, {quoted(suggested[1])} out of security)"
    # Gravest first: why the fit is unreliable, which leads its own warnings, and then the other families.
    grave = 0 if fit.reliable else 1
    warnings = (
        *fit.warnings[:grave],
        *sample.place_warnings,
        *_family_warnings(fit, families),
        *fit.warnings[grave:],
        *_check_warnings(fit, other_scale, "the outcomes' scale", scale),
        *_check_warnings(fit, other_pair, "the exclusions", leaving),
        *_exclusion_warnings(sample, reduced, pair),
        *sample.warnings,
    )
    return Study(
        gamma1=fit.gamma1,
        gamma2=fit.gamma2,
        rho=fit.rho,
        loglik=fit.loglik,
        aic=fit.aic,
        converged=fit.converged,
        n=fit.n,
        verdict=fit.verdict,
        crime=sample.crime_name,
        security=sample.security_name,
        exclude_crime=pair[0],
        exclude_security=pair[1],
        fit=fit,
        families=families,
        reduced=reduced,
        suggested=suggested,
        logged=fit if options.log else other_scale,
        cells=sample.cells,
        rows_dropped=sample.dropped,
        sample=sample,
        warnings=tuple(dict.fromkeys(warnings)),
        reliable=fit.reliable,
        places=sample.places,
        clustered=sample.clusters is not None,
    )


def ranked(fits: Iterable[Fit]) -> tuple[Fit, ...]:
    """Returns the fits with the lowest AIC first, and a warning on each that another clearly beats."""
    ordered = sorted(fits, key=lambda each: each.aic)
    best = best_fit(ordered)

    def warned(fit: Fit) -> Fit:
        if (gap := fit.aic - best.aic) <= _CLEARLY_BETTER:
            return fit
        said = f"The {_label(best)} family fits better than {_label(fit)}: its AIC is {number(gap, 0)} lower."
        return replace(fit, warnings=(*fit.warnings, f"{said} {WRONG_FAMILY}"))

    return tuple(map(warned, ordered))


def best_fit(fits: Iterable[Fit]) -> Fit:
    """Returns the fit with the lowest AIC, among those with standard errors if there are any."""
    return min(fits, key=lambda each: (each.gamma1_error is None, each.aic))


def _suggest(reduced: Fit, names: tuple[str, ...], given: Pair) -> Pair:
    """Fills the blanks in `given` with each equation's least significant control.

    A control that matters in neither equation identifies nothing, so those that matter only in the other
    equation come first.
    """
    p_values = [
        {row.name: 1.0 if row.p_value is None else row.p_value for row in equation[1:]}
        for equation in (reduced.crime_equation, reduced.security_equation)
    ]

    def merit(pair: Pair) -> tuple[int, float]:
        own, other = ([p_values[side][name] for side, name in enumerate(way)] for way in (pair, pair[::-1]))
        return sum(a >= SIGNIFICANCE > b for a, b in zip(own, other[::-1], strict=True)), sum(own)

    allowed = [(a, b) for a, b in permutations(names, 2) if given[0] in ("", a) and given[1] in ("", b)]
    return max(allowed, key=merit)


def _family_warnings(fit: Fit, families: tuple[Fit, ...]) -> Iterator[str]:
    usable = [each for each in families if each.gamma1_error is not None]
    if len({each.verdict for each in usable if each.reliable}) > 1 or _signs_differ(usable):
        what = "sign of the effect" if _signs_differ(usable) else "verdict"
        found = "; ".join(
            f"{_label(each)} {figures(each.gamma1, sign=True)} ({each.verdict if each.reliable else 'unreliable'})"
            for each in usable
        )
        yield f"The {what} depends on the copula family. Estimates of γ1, best fit first: {found}."
    if not fit.reliable and (sound := [_label(each) for each in usable if each.reliable]):
        yield f"The test of normal errors is passed under {listing(sound)}."
    if failed := [_label(each) for each in families if each not in usable and each is not fit]:
        yield f"The verdict could not be checked under {' or '.join(failed)}: no usable peak was found."


def _signs_differ(fits: list[Fit]) -> bool:
    """Returns whether the fits disagree on the sign of γ1.

    Signs that wander around zero, none of them significant, do not count.
    """
    return len({fit.gamma1 > 0 for fit in fits}) > 1 and any(
        direction(fit) != "does not change" for fit in fits
    )


def _label(fit: Fit) -> str:
    return FAMILIES[fit.family].label


def _check_warnings(fit: Fit, check: Fit, choice: str, how: str) -> Iterator[str]:
    if not fit.reliable:
        if check.reliable:
            yield f"The {_label(fit)} fit passes the test of normal errors {how}."
    elif check.gamma1_error is None:
        yield f"The {_label(fit)} verdict could not be checked {how}: no usable peak was found."
    elif direction(check) != fit.verdict:
        caveat = "" if check.reliable else ", in a fit that fails the test of normal errors"
        yield (
            f"The verdict depends on {choice}: {how}, {_label(fit)}'s “{fit.verdict}” becomes "
            f"“{direction(check)}”{caveat}."
        )


def _exclusion_warnings(sample: Sample, reduced: Fit, pair: Pair) -> Iterator[str]:
    sides = (
        ("crime", "security", sample.exclude_crime, reduced.security_equation),
        ("security", "crime", sample.exclude_security, reduced.crime_equation),
    )
    if not reduced.converged:
        yield "The reduced form did not converge, so it cannot guide or check the exclusions."
    for name, (own, other, given, equation) in zip(pair, sides, strict=True):
        if not given:
            yield (
                f"No control was chosen to leave out of the {own} equation, so the reduced form's suggestion, "
                f"{quoted(name)}, was used. That rule favors finding no effect: prefer a control that you "
                f"have reason to think has no direct effect on {own}."
            )
        strength = _strength(equation[1 + sample.names.index(name)])
        if strength is not None and strength < _WEAK:
            yield (
                f"{quoted(name)}, left out of the {own} equation, is a weak predictor of {other} "
                f"(F = {number(strength)}, under {_WEAK}), so the effect of {other} on {own} leans on the "
                "assumed shape of the errors."
            )


def _strength(row: Estimate) -> float | None:
    return None if row.std_error is None else (row.estimate / row.std_error) ** 2
