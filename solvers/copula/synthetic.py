"""Simulated cities, whose crime and private security follow block II of Petterini and Flores's Table 3.

The controls mix the four groups of their Table 2, with its sizes, means and standard deviations. The paper
gives no correlations, so within a group the controls share one "development" factor, with loadings of our own.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import special

from solvers.copula.families.copulas import FAMILIES
from solvers.copula.implications.system import solve_outcomes
from solvers.copula.published import TABLE_3
from solvers.results import Array

if TYPE_CHECKING:
    import pandas as pd

_GROUP_SIZES = (1690, 2977, 33, 375)
# Column: label in Table 3, means and standard deviations in Table 2, loading, ceiling.
_CONTINUOUS = {
    "gdp": ("GDP per person", (5.25, 4.38, 7.76, 8.02), (4.52, 4.68, 5.03, 9.12), 0.6, None),
    "gini": ("Gini index", (0.47, 0.51, 0.44, 0.49), (0.07, 0.06, 0.06, 0.06), -0.4, 1),
    "poverty": ("Poverty", (20.45, 27.83, 8.97, 11.88), (17.41, 17.83, 10.61, 11.64), -0.9, 100),
    "unemployment": ("Unemployment", (5.70, 7.07, 5.21, 7.07), (4.00, 3.73, 3.43, 3.19), -0.3, 100),
    "formal_jobs": ("Formal jobs", (43.10, 39.03, 56.88, 59.35), (18.07, 18.35, 16.85, 14.41), 0.8, 100),
    "life_expectancy": ("Life expectancy", (73.41, 72.46, 74.97, 74.75), (2.57, 2.65, 2.30, 2.12), 0.9, None),
    "child_mortality": (
        "Child mortality",
        (18.29, 20.82, 14.82, 15.32),
        (6.82, 7.31, 5.62, 4.91),
        -0.9,
        None,
    ),
    "illiteracy": ("Illiteracy", (15.39, 18.64, 8.91, 9.44), (9.29, 9.78, 6.95, 6.53), -0.9, 100),
    "school_11_14": ("At school, 11–14", (97.25, 96.08, 97.64, 96.86), (2.64, 3.11, 1.41, 1.75), 0.3, 100),
    "school_15_17": ("At school, 15–17", (83.32, 80.67, 82.76, 82.02), (6.66, 5.99, 6.78, 5.64), 0.1, 100),
    "water": ("Piped water", (85.55, 83.55, 92.00, 92.70), (15.17, 14.98, 7.94, 9.02), 0.6, 100),
    "electricity": ("Electricity", (97.35, 96.69, 98.88, 99.18), (6.45, 6.26, 3.05, 2.29), 0.5, 100),
    "sewer": ("Sewer", (6.35, 12.02, 2.45, 3.95), (10.83, 13.91, 5.90, 7.52), -0.7, 100),
    "rural": ("Rural", (42.97, 38.79, 29.58, 18.19), (21.10, 20.50, 21.04, 15.76), -0.5, 100),
    "young_men": ("Young men", (8.92, 9.43, 8.73, 9.09), (1.86, 1.05, 1.04, 0.94), -0.2, 100),
}
# Column: label, and percent of each group.
_DUMMIES = {
    "metro_area": ("Metropolitan area", (6.57, 9.47, 18.18, 22.93)),
    "prison": ("Prison", (0.53, 1.34, 24.24, 48.00)),
    "local_police": ("Local police", (39.47, 33.76, 45.45, 58.67)),
}

CONTROL_LABELS: dict[str, str] = {name: row[0] for name, row in _CONTINUOUS.items()} | {
    name: row[0] for name, row in _DUMMIES.items()
}


def simulate_cities(seed: int = 0, n: int = sum(_GROUP_SIZES)) -> pd.DataFrame:
    """Simulates cities: `crime` (homicides per 1,000 people), `security` (guards per officer) and 18 controls."""
    import pandas as pd

    rng = np.random.default_rng(seed)
    controls = _controls(rng, n)
    terms = {"Constant": np.ones(n)} | {
        CONTROL_LABELS[name]: x if name in _DUMMIES else (x - x.mean()) / x.std()
        for name, x in controls.items()
    }
    block = TABLE_3[1]
    scaled = {
        label: np.array([entry[0] if entry else 0.0 for entry in row]) for label, row in block.rows.items()
    }
    precision = scaled["Precision (σ)"]
    errors = np.column_stack(FAMILIES[block.family].sample(rng, n, block.rho))
    a, b = ((errors + sum(np.outer(x, scaled[label]) for label, x in terms.items())) / precision).T
    gamma1, gamma2 = (scaled["Private security"] + scaled["Crime"]) / precision
    crime, security = solve_outcomes(a, b, gamma1, gamma2)
    return pd.DataFrame({"crime": crime, "security": security, **controls})


def _controls(rng: np.random.Generator, n: int) -> dict[str, Array]:
    """Draws the controls: beta for shares and gamma for the rest, so that every value is a possible one."""
    group = rng.choice(4, n, p=np.divide(_GROUP_SIZES, sum(_GROUP_SIZES)))
    development = rng.standard_normal(n)
    controls = {}
    for name, (_, means, deviations, loading, ceiling) in _CONTINUOUS.items():
        rank = special.ndtr(loading * development + np.sqrt(1 - loading**2) * rng.standard_normal(n))
        mean, variance = np.take(means, group), np.take(deviations, group) ** 2
        if ceiling is None:
            values = special.gammaincinv(mean**2 / variance, rank) * variance / mean
        else:
            weight = (mean * (ceiling - mean) / variance - 1) / ceiling
            values = ceiling * special.betaincinv(mean * weight, (ceiling - mean) * weight, rank)
        controls[name] = values.round(3 if ceiling == 1 else 1)
    for name, (_, shares) in _DUMMIES.items():
        controls[name] = (100 * rng.random(n) < np.take(shares, group)).astype(float)
    return controls
