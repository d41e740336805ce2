"""A simulated preschool trial, shaped like Perry's, whose true effects are known.

Households are randomized. Death is unrelated to treatment, so an effect on the living, times the chance of
being alive, discounted at 3% to age 3, is a true present value. Each effect is scaled so that this is the
figure in Table A4.1 of García, Bennhoff, Leaf and Heckman. Levels, age profiles and noise are our inventions.
Whole interviews go missing, at random given the arm, sex and family status.
"""

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr

from solvers.errors import InputError
from solvers.results import Array

TRUE_EFFECTS = {"education": 270.0, "income": 61_580.0, "crime": 79_340.0, "health": 48_690.0}

_AGES = np.arange(3, 55)
_SURVIVAL = 1 - 0.12 * np.clip((_AGES - 19) / 35, 0, 1)
_WORTH = _SURVIVAL * 1.03 ** (3.0 - _AGES)  # today's value of a dollar paid to each survivor
_INTERVIEW = np.searchsorted([15, 19, 27, 40], _AGES)
_SCHOOL, _COLLEGE, _ARREST, _PRISON, _QALY = 8_665, 13_768, 40_000, 30_000, 150_000
_FEWER_TRANSFERS, _MORE_CARE = 5_900, 11_000


def simulate_preschool(seed: int = 0, *, scale: int = 1) -> pd.DataFrame:
    """Simulates a trial of `scale` times 123 people, 58 in each 123 treated, with a row for each person and age."""
    if not 1 <= scale <= 200 or seed < 0:
        raise InputError("The scale must be from 1 to 200, and the seed cannot be negative.")
    rng = np.random.default_rng(seed)
    sizes = np.tile([2] * 9 + [1] * 40 + [2] * 10 + [1] * 45, scale)
    home = np.repeat(np.arange(len(sizes)), sizes)
    n = len(home)
    treated = (home % 104 < 49).astype(int)
    male = (rng.random(n) < 0.585).astype(int)
    mother_works = (rng.random(len(sizes)) < 0.2).astype(int)[home]
    ses, family = rng.standard_normal((2, len(sizes)))[:, home]
    iq, luck = rng.standard_normal((2, n))
    rank = ndtr(0.5 * (iq + ses + family + luck))  # uniform, so that multipliers have known means
    arm, advantage = treated[:, None], rank[:, None]
    risk = 2 * (1 - advantage) * (1 + 1.2 * (male[:, None] - 0.585))

    raw = _crime(rng, arm, risk) | _education(rng, arm, advantage)
    raw |= _income(rng, arm, advantage) | _health(rng, arm, advantage)
    dollars = {
        "education": -_SCHOOL * raw["school_years"] - _COLLEGE * raw["college_years"],
        "income": raw["earnings"] - raw["transfers"],
        "crime": -_ARREST * raw["arrests"] - _PRISON * raw["prison_years"],
        "health": np.round(_QALY * raw["qalys"]) - raw["health_costs"],
    }
    alive = rng.random((n, 1)) < _SURVIVAL
    absent = expit(-1.75 - 0.3 * treated + 0.3 * male - 0.4 * ses)
    seen = (rng.random((n, 5)) > absent[:, None])[:, _INTERVIEW]
    columns = {
        "person": np.arange(1, n + 1)[:, None],
        "household": home[:, None] + 1,
        "age": _AGES,
        "treated": arm,
        "alive": alive.astype(int),
        **{name: np.where(alive, np.where(seen, y + 0.0, np.nan), 0) for name, y in dollars.items()},
        "male": male[:, None],
        "iq": np.round(79 + 6 * iq).astype(int)[:, None],
        "ses": np.round(8.7 + 1.2 * ses, 1)[:, None],
        "mother_works": mother_works[:, None],
        **{name: np.where(alive, np.where(seen, y, np.nan), 0) for name, y in raw.items()},
    }
    return pd.DataFrame({name: np.broadcast_to(x, alive.shape).ravel() for name, x in columns.items()})


def _spread(present_value: float, profile: Array) -> Array:
    """Returns a yearly amount for the living, in proportion to `profile`, with this present value."""
    return present_value * profile / (_WORTH @ profile)


def _between(first: int, last: int) -> Array:
    return ((first <= _AGES) & (last >= _AGES)).astype(float)


def _happens(rng: np.random.Generator, chance: Array) -> Array:
    return (rng.random(chance.shape) < chance).astype(float)


def _crime(rng: np.random.Generator, arm: Array, risk: Array) -> dict[str, Array]:
    profile = _between(15, 54) * np.exp(-(((_AGES - 24) / 15) ** 2))
    jailed = 0.4  # years in prison for each arrest
    rate = risk * (
        0.6 * profile - arm * _spread(TRUE_EFFECTS["crime"], profile) / (_ARREST + jailed * _PRISON)
    )
    return {"arrests": rng.poisson(rate).astype(float), "prison_years": _happens(rng, jailed * rate)}


def _education(rng: np.random.Generator, arm: Array, advantage: Array) -> dict[str, Array]:
    extra_year, college = _between(18, 18), _between(19, 22)
    more_college = 500
    held_back = (
        0.4 * extra_year - arm * _spread(TRUE_EFFECTS["education"] + more_college, extra_year) / _SCHOOL
    )
    enrolled = 0.3 * advantage * college + arm * _spread(more_college, college) / _COLLEGE
    return {
        "school_years": _between(5, 17) + _happens(rng, held_back),
        "college_years": _happens(rng, enrolled),
    }


def _income(rng: np.random.Generator, arm: Array, advantage: Array) -> dict[str, Array]:
    adult = _between(18, 54)
    profile = adult * np.exp(-(((_AGES - 42) / 24) ** 2))
    mean = (24_000 * profile + arm * _spread(TRUE_EFFECTS["income"] - _FEWER_TRANSFERS, profile)) * (
        0.2 + 1.6 * advantage
    )
    employed = 0.5 + 0.4 * advantage * np.ones(len(_AGES))
    pay = mean / employed * rng.lognormal(-0.08, 0.4, mean.shape)
    grant = 6_000
    claims = (0.3 * adult - arm * _spread(_FEWER_TRANSFERS, adult) / grant) * 2 * (1 - advantage)
    return {
        "earnings": np.round(pay * _happens(rng, employed), -2),
        "transfers": grant * _happens(rng, claims),
    }


def _health(rng: np.random.Generator, arm: Array, advantage: Array) -> dict[str, Array]:
    later = _between(30, 54)
    cost = 3_000 * later + arm * _spread(_MORE_CARE, later)
    gain = arm * _spread(TRUE_EFFECTS["health"] + _MORE_CARE, later) / _QALY
    quality = 1 + gain + later * (0.3 * advantage - 0.42 + rng.uniform(-0.05, 0.05, cost.shape))
    return {
        "health_costs": np.round(cost * rng.exponential(1, cost.shape), -2),
        "qalys": np.round(quality, 2),
    }
