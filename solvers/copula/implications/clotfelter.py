"""Clotfelter's (1978) two reaction curves, from theory or from a fit, and where they cross.

Crime reacts to private security as c = θ1 (θ2 - s)^θ3, and security to crime as s = θ2 (1 - (1 - d) e^(-θ4 c)).
With d = 0 these are Petterini and Flores's curves; d is our addition, a rise in security not caused by crime.
Together they give c = A e^(-kc), with A = θ1 (θ2 (1 - d))^θ3 and k = θ3 θ4, so c = W(kA) / k for Lambert's W.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy import special

from solvers.copula.estimation.tobit import censored_mean
from solvers.parameters import Parameters, parameter
from solvers.results import Array, Result

if TYPE_CHECKING:
    import pandas as pd

    from solvers.copula.estimation.fitting import Fit, Verdict

_GROUP = "Clotfelter's model"
_SOURCE = "Illustrative"
_POINTS = 121


class Theory(Parameters):
    """The parameters of Clotfelter's two reaction curves. The defaults are illustrative, not estimates."""

    crime_level: float = parameter(
        0.3,
        "Underlying level of crime",
        symbol="θ1",
        low=0.05,
        high=2,
        source=_SOURCE,
        group=_GROUP,
        help="Stands for policing, punishment, inequality and all else that drives crime.",
    )
    market_ceiling: float = parameter(
        1.0,
        "Ceiling on private security",
        symbol="θ2",
        unit="guards per police officer",
        low=0.25,
        high=3,
        source=_SOURCE,
        group=_GROUP,
        help="The most security that the market could supply.",
    )
    security_effect: float = parameter(
        0.5,
        "Protective effect of private security",
        symbol="θ3",
        low=-2,
        high=3,
        source=_SOURCE,
        group=_GROUP,
        help="Above zero, guards cut crime across the city. At zero they only move it. Below zero they raise it.",
    )
    demand_level: float = parameter(
        0.0,
        "Security bought when there is no crime",
        symbol="d",
        unit="share of the ceiling",
        low=0,
        high=0.9,
        source=_SOURCE,
        group=_GROUP,
        help="Raise it to add guards for reasons other than crime.",
    )
    demand_response: float = parameter(
        1.0,
        "Response of security to crime",
        symbol="θ4",
        low=0.1,
        high=5,
        source=_SOURCE,
        group=_GROUP,
        help="How quickly people hire guards as crime rises.",
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Curves(Result):
    """The two reaction curves of crime and private security, and where they cross.

    From a fit, both outcomes are in its units. From theory, security is in guards per police officer.

    Attributes
    ----------
    security : ndarray
        Levels of private security.
    crime : ndarray
        The crime that follows from each of `security`.
    crime_grid : ndarray
        Levels of crime.
    demand : ndarray
        The security that is bought at each of `crime_grid`.
    equilibria : tuple of (float, float)
        The crossings as (security, crime), lowest crime first. A fit has one, and theory none, one or two.
    verdict : str
        Whether security "reduces", "raises" or "does not change" crime, or the fit "cannot tell".
    note : str
        What the curves and their crossings mean, in words.
    """

    security: Array
    crime: Array
    crime_grid: Array
    demand: Array
    equilibria: tuple[tuple[float, float], ...]
    verdict: Verdict
    note: str

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of the points of both curves, as `curve`, `security` and `crime`.

        `curve` is "crime" for crime's reaction to security, and "demand" for security's reaction to crime.
        """
        import pandas as pd

        reaction = pd.DataFrame({"curve": "crime", "security": self.security, "crime": self.crime})
        demand = pd.DataFrame({"curve": "demand", "security": self.demand, "crime": self.crime_grid})
        return pd.concat([reaction, demand], ignore_index=True)


def theory_curves(theory: Theory | None = None) -> Curves:
    """Returns Clotfelter's two reaction curves and their crossings, for given parameters.

    Parameters
    ----------
    theory : Theory, optional
        The curves' parameters. The default is `Theory()`, whose values are illustrative.

    Returns
    -------
    Curves
        Crime at each level of security, security at each level of crime, and the equilibria.

    Examples
    --------
    >>> from beccaria.copula import Theory, theory_curves
    >>> curves = theory_curves(Theory(security_effect=1))
    >>> security, crime = curves.equilibria[0]
    >>> curves.verdict, round(security, 2), round(crime, 2)
    ('reduces', 0.21, 0.24)
    """
    theory = theory or Theory()
    ceiling, effect = theory.market_ceiling, theory.security_effect
    unguarded = theory.crime_level * ceiling**effect
    levels, note = _equilibrium_crime(theory)
    top = 1.25 * max(levels) if effect < 0 and levels else 0.0
    top = max(top, (4 if effect < 0 else 1.5) * unguarded)
    if effect < 0:
        # Crime is infinite at the ceiling, so the curve stops at the top of the chart.
        room = ceiling * np.geomspace(1, max((top / unguarded) ** (1 / effect), 1e-9), 2 * _POINTS)
    else:
        room = ceiling * np.linspace(1, 0, 2 * _POINTS) ** 2  # closer points where the curve is steep
    grid = top * np.linspace(0, 1, 2 * _POINTS) ** 2
    return Curves(
        security=ceiling - room,
        crime=theory.crime_level * room**effect,
        crime_grid=grid,
        demand=_demand(theory, grid),
        equilibria=tuple((float(_demand(theory, np.array(level))), level) for level in levels),
        verdict="reduces" if effect > 0 else "raises" if effect < 0 else "does not change",
        note=note,
    )


def fitted_curves(fit: Fit) -> Curves:
    """Returns the two reaction curves that a fit implies, and their crossing.

    Each curve is one outcome's expected value, averaged over places, when the other is set to one level
    everywhere.

    Parameters
    ----------
    fit : Fit
        A fit from `study`, such as its `fit`.

    Returns
    -------
    Curves
        The curves in the fit's units, which are those of ln(1 + x) if it took logarithms.

    Examples
    --------
    >>> from beccaria.copula import Specification, fitted_curves, study
    >>> from beccaria.datasets import load
    >>> controls = ["formal_jobs", "child_mortality", "prison"]
    >>> columns = Specification(crime="crime", security="security", controls=controls)
    >>> columns = columns.replace(exclude_crime="formal_jobs", exclude_security="child_mortality")
    >>> curves = fitted_curves(study(load("cities").frame.head(1000), columns).fit)
    >>> len(curves.equilibria)
    1
    """
    from scipy.optimize import brentq

    def crime(security: float) -> float:
        return float(censored_mean(fit.index_crime + fit.gamma1 * security, fit.sd_crime).mean())

    def demand(level: float) -> float:
        return float(censored_mean(fit.index_security + fit.gamma2 * level, fit.sd_security).mean())

    # The slopes multiply to less than 1 when γ1γ2 < 1, so the curves cross exactly once.
    high = crime(demand(0)) + fit.sd_crime
    while crime(demand(high)) > high:
        high *= 2
    level = float(brentq(lambda c: crime(demand(c)) - c, 0, high, xtol=1e-14 * high))
    security = np.linspace(0, 2 * demand(level) + fit.sd_security, _POINTS)
    grid = np.linspace(0, 2 * level + fit.sd_crime, _POINTS)
    return Curves(
        security=security,
        crime=np.array([crime(value) for value in security]),
        crime_grid=grid,
        demand=np.array([demand(value) for value in grid]),
        equilibria=((demand(level), level),),
        verdict=fit.verdict,
        note="Each curve is an expected value, zeros included, averaged over places with the other outcome set "
        "to the same level everywhere. Places differ, so the crossing need not be the data's average.",
    )


def _demand(theory: Theory, crime: Array) -> Array:
    return theory.market_ceiling * (1 - (1 - theory.demand_level) * np.exp(-theory.demand_response * crime))


def _equilibrium_crime(theory: Theory) -> tuple[list[float], str]:
    base = theory.crime_level * (theory.market_ceiling * (1 - theory.demand_level)) ** theory.security_effect
    k = theory.security_effect * theory.demand_response
    if k * base <= -1 / math.e:
        return [], "The curves never cross: crime and private security drive each other up without limit."
    low = base * math.exp(-special.lambertw(k * base).real)  # W(kA) / k, but defined at k = 0 too
    if k >= 0:
        return [low], "The curves cross once. The values are illustrative, not estimates."
    high = float(special.lambertw(k * base, -1).real) / k
    if not high <= 10 * low:
        return [low], (
            "The crossing shown is stable. A second, at over ten times the crime, is left out: it is a tipping "
            "point, beyond which crime and security drive each other up."
        )
    return [low, high], (
        "The lower crossing is stable. The upper is a tipping point, beyond which crime and security drive each "
        "other up."
    )
