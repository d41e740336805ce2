"""The paper's model of work or crime (its equations 1 to 8), closed so that it can be solved.

A low-paid worker offends when their scruple c is below the gain from crime, which is equation 5:

    g = vH − pqW − (1 − u)W − uA

The paper gives only the signs of supply and demand, so the forms are ours. Scruples are normal, so supply is
S = Φ((g − c̄)/σ). Buyers of illicit goods want D ∝ ((1 − u)W)^η v^(−ε), scaled so that the given take v clears the
market. After a change, v moves until it clears again. With s and d the elasticities of supply and demand to any
driver at a fixed take, and s_v that of supply to the take, the elasticity of crime is (εs + s_v d)/(ε + s_v).
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from scipy.optimize import brentq
from scipy.special import log_ndtr

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Array, Result, frame_of
from solvers.text import exact

if TYPE_CHECKING:
    import pandas as pd

Driver = Literal["inequality", "unemployment", "arrest", "benefit", "scruples", "wages"]

_RAREST = 1e-9  # of people offending
_MOST = 1e9
_POINTS = 61


def _assumed(
    default: float, label: str, symbol: str, unit: str, low: float, high: float, help: str = ""
) -> float:
    value: float = parameter(
        default, label, symbol=symbol, unit=unit, low=low, high=high, help=help, source="An assumption"
    )
    return value


class Economy(Parameters):
    """The parameters of the paper's model of work or crime.

    The paper gives no values, so the defaults are for illustration, and describe no place.
    """

    low_wage: float = _assumed(20_000.0, "Low wage", "W", "$ a year", 1, _MOST)
    high_wage: float = _assumed(100_000.0, "High wage", "H", "$ a year", 1, _MOST)
    unemployment: float = _assumed(0.06, "Unemployment", "u", "share", 0, 0.99)
    benefit: float = _assumed(8_000.0, "Unemployment benefit", "A", "$ a year", 0, _MOST)
    arrest: float = _assumed(0.2, "Chance of being caught", "p", "share", 0, 1)
    take: float = _assumed(0.12, "Take from crime", "v", "share", 0.001, 0.99, "Of the high wage.")
    penalty: float = _assumed(0.5, "Cost of punishment", "q", "share", 0, 0.99, "Of the low wage.")
    scruples: float = _assumed(
        5_000.0, "Average scruple", "c", "$ a year", 0, _MOST, "What offending costs the mind."
    )
    scruples_sd: float = _assumed(
        8_000.0, "Spread of scruples", "σ", "$ a year", 1, _MOST, "Their standard deviation."
    )
    income_elasticity: float = _assumed(
        0.5,
        "Demand's response to earnings",
        "η",
        "",
        0,
        20,
        "Percent more illicit goods bought for 1% more.",
    )
    price_elasticity: float = _assumed(
        1.0, "Demand's response to price", "ε", "", 0.01, 1000, "Percent less bought for a take 1% higher."
    )

    def _check(self) -> None:
        if self.benefit >= self.low_wage:
            raise InputError("The unemployment benefit must be below the low wage.", "benefit")
        if self.high_wage <= self.low_wage:
            raise InputError("The high wage must be above the low wage.", "high_wage")


class Shock(Parameters):
    """A lasting change, in percent, in one driver of crime in the paper's model."""

    driver: Driver = parameter(
        "inequality",
        "What changes",
        help="Inequality is the gap H − W, which widens as the low wage falls. Wages moves both in proportion.",
    )
    rise: float = parameter(2.0, "It rises by", unit="percent", low=-99, high=1000)


@dataclass(frozen=True, kw_only=True, eq=False)
class Response(Result):
    """The elasticities to one driver of crime: percent changes for 1% more of it.

    Attributes
    ----------
    supply, demand : float
        The changes in the supply of offenses and in the demand for illicit goods, at a fixed take.
    crime : float
        The change in crime, once the take has moved to clear the market.
    """

    supply: float
    demand: float
    crime: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Market(Result):
    """An equilibrium of the market for crime, and the curves that cross at it.

    Attributes
    ----------
    crime : float
        The share of low-paid workers who offend.
    take : float
        The take from crime, as a share of the high wage.
    gain : float
        The expected gain from crime over work, in dollars a year: the paper's equation 5.
    supply, demand : ndarray
        The share of low-paid workers supplied and demanded at each of `Theory.takes`.
    """

    crime: float
    take: float
    gain: float
    supply: Array
    demand: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Theory(Result):
    """The market for crime before and after a shock.

    Attributes
    ----------
    shock : Shock
        The change that was made.
    before, after : Market
        The two equilibria.
    takes : ndarray
        The takes at which the curves are given, as shares of the high wage.
    elasticities : dict of str to Response
        The elasticities to each driver, before the shock.
    turning_points : dict of str to float
        For "inequality" and "unemployment", the income elasticity of demand above which a rise lowers crime.
    """

    shock: Shock
    before: Market
    after: Market
    takes: Array
    elasticities: dict[str, Response]
    turning_points: dict[str, float]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the elasticities of `supply`, `demand` and `crime`, indexed by `driver`."""
        return frame_of(self.elasticities.values()).assign(driver=list(self.elasticities)).set_index("driver")


_ECONOMY, _SHOCK = Economy(), Shock()


def solve_theory(economy: Economy = _ECONOMY, shock: Shock = _SHOCK) -> Theory:
    """Solves the paper's model of the market for crime, before and after a shock.

    Parameters
    ----------
    economy : Economy, default Economy()
        Wages, unemployment, enforcement and preferences. The defaults are for illustration.
    shock : Shock, default Shock()
        Which driver changes, and by what percent. The default widens the wage gap by 2%.

    Returns
    -------
    Theory
        Both equilibria with their curves, and the elasticities of crime.

    Raises
    ------
    InputError
        If almost nobody would offend, or the market cannot clear after the shock.

    Examples
    --------
    >>> from beccaria.cointegration import Shock, solve_theory
    >>> result = solve_theory(shock=Shock(driver="arrest", rise=50))
    >>> round(result.before.crime, 3), round(result.after.crime, 3)
    (0.037, 0.035)
    """
    start, changed = float(_log_supply(economy, economy.take)), _shocked(economy, shock)
    if start < np.log(_RAREST):
        raise InputError(
            "Fewer than one in a billion would offend. Raise the take, or widen the spread of scruples.",
            "scruples_sd",
        )

    def log_demand(state: Economy, take: Array | float) -> Array:
        richer = economy.income_elasticity * np.log(_earnings(state) / _earnings(economy))
        return start + richer - economy.price_elasticity * np.log(take / economy.take)

    def excess(log_take: float) -> float:
        return float(_log_supply(changed, np.exp(log_take)) - log_demand(changed, np.exp(log_take)))

    lowest = np.log(1e-9)
    if not excess(lowest) < 0 < excess(0):
        raise InputError(
            "After this change no take between nothing and the whole high wage clears the market. Try a smaller "
            "change, or a demand that responds more to price.",
            "rise",
        )
    take = economy.take if changed == economy else float(np.exp(brentq(excess, lowest, 0, xtol=1e-14)))
    takes = np.linspace(0.75 * min(take, economy.take), min(1, 1.25 * max(take, economy.take)), _POINTS)

    def market(state: Economy, take: float) -> Market:
        return Market(
            crime=float(np.exp(_log_supply(state, take))),
            take=take,
            gain=float(_gain(state, take)),
            supply=np.exp(_log_supply(state, takes)),
            demand=np.exp(np.minimum(log_demand(state, takes), 700)),
        )

    elasticities, turning_points = _slopes(economy)
    return Theory(
        shock=shock,
        before=market(economy, economy.take),
        after=market(changed, take),
        takes=takes,
        elasticities=elasticities,
        turning_points=turning_points,
    )


def _earnings(e: Economy) -> float:
    return (1 - e.unemployment) * e.low_wage


def _gain(e: Economy, take: Array | float) -> Array | float:
    return take * e.high_wage - e.arrest * e.penalty * e.low_wage - _earnings(e) - e.unemployment * e.benefit


def _log_supply(e: Economy, take: Array | float) -> Array:
    return log_ndtr((_gain(e, take) - e.scruples) / e.scruples_sd)


def _shocked(e: Economy, shock: Shock) -> Economy:
    rise = shock.rise / 100
    if shock.driver == "inequality":
        changes = {"low_wage": e.low_wage - rise * (e.high_wage - e.low_wage)}
    else:
        names = ("low_wage", "high_wage") if shock.driver == "wages" else (shock.driver,)
        changes = {name: getattr(e, name) * (1 + rise) for name in names}
    try:
        return e.replace(**changes)
    except InputError as error:
        message = f"A change of {exact(shock.rise)}% in {shock.driver} takes the model out of range. {error}"
        raise InputError(message, "rise") from None


def _slopes(e: Economy) -> tuple[dict[str, Response], dict[str, float]]:
    u, gap, loot = e.unemployment, e.high_wage - e.low_wage, e.take * e.high_wage
    forgone = e.arrest * e.penalty + 1 - u  # of each dollar of the low wage, by offending
    # For a unit of each driver's log: the change in g − c̄, and in the log of earnings.
    moves = {
        "inequality": (forgone * gap, -gap / e.low_wage),
        "unemployment": (u * (e.low_wage - e.benefit), -u / (1 - u)),
        "arrest": (-e.arrest * e.penalty * e.low_wage, 0),
        "benefit": (-u * e.benefit, 0),
        "scruples": (-e.scruples, 0),
        "wages": (loot - forgone * e.low_wage, 1),
    }
    z = (_gain(e, e.take) - e.scruples) / e.scruples_sd
    per_dollar = float(np.exp(-(z**2) / 2 - log_ndtr(z)) / np.sqrt(2 * np.pi) / e.scruples_sd)
    passed = e.price_elasticity / (e.price_elasticity + per_dollar * loot)
    found = {}
    for driver in get_args(Driver):
        supply, demand = per_dollar * moves[driver][0] + 0.0, e.income_elasticity * moves[driver][1] + 0.0
        found[driver] = Response(supply=supply, demand=demand, crime=passed * supply + (1 - passed) * demand)
    stakes = {"inequality": forgone * e.low_wage, "unemployment": (1 - u) * (e.low_wage - e.benefit)}
    return found, {driver: e.price_elasticity * stake / loot for driver, stake in stakes.items()}
