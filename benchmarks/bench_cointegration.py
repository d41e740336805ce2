"""Panel cointegration on simulated panels, beside the same tests written unit by unit."""

import time
import tracemalloc
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.harness import Row, seconds
from solvers.cointegration import Grid, Options, Specification, adf, analyse, analyse_grid, estimate
from solvers.results import Array

CRIMES = tuple(f"crime{i}" for i in range(6))
INEQUALITY = ("top10", "top5", "gini")
DETERRENCE = ("police", "prison")
MODEL = Specification(unit="unit", time="year", y="crime0", x=("top10", "unemployment", "police"))
GRID = Grid(
    unit="unit",
    time="year",
    crimes=CRIMES,
    inequality=INEQUALITY,
    deterrence=DETERRENCE,
    controls=("unemployment",),
)
QUICK = Options(bootstrap=0)
PLAIN = "baseline: the tests unit by unit, without p-values, and the same slopes"


def run() -> Iterator[Row]:
    states, large, counties = _table(50, 36), _table(500, 36), _table(3000, 40)
    one = partial(analyse, specification=MODEL, options=QUICK, compare=False)
    adf._null_distribution.cache_clear()
    start = time.perf_counter()
    one(states)
    yield Row(
        "Cointegration, 50 x 36, first call", time.perf_counter() - start, note="simulates the ADF tables"
    )

    plain = seconds(lambda: _plain(states))
    yield Row("Cointegration, 50 x 36", seconds(lambda: one(states), 21), 0.02, plain, note=PLAIN)
    models = [
        MODEL.replace(y=crime, x=(inequality, "unemployment", deterrence))
        for crime in CRIMES
        for inequality in INEQUALITY
        for deterrence in DETERRENCE
    ]
    each = seconds(lambda: [one(states, specification=model) for model in models], 3)
    yield Row("Cointegration, 36 full specifications", each, 1.0, 36 * plain, note="baseline extrapolated")
    grid = seconds(lambda: analyse_grid(states, GRID, QUICK), 3)
    yield Row("Cointegration grid of 36", grid, 1.0, each, note="baseline: 36 full specifications")
    yield Row("Cointegration, 50 x 36, six estimators and bootstrap", seconds(lambda: analyse(states, MODEL)))
    yield Row("Cointegration grid of 36, with bootstrap", seconds(lambda: analyse_grid(states, GRID), 1))
    yield Row(
        "Cointegration, 500 x 36",
        seconds(lambda: one(large)),
        None,
        seconds(lambda: _plain(large), 1),
        note=PLAIN,
    )

    one(counties)
    plain = seconds(lambda: _plain(counties), 1)
    yield Row("Cointegration, 3,000 x 40", seconds(lambda: one(counties), 3), 3.0, plain, note=PLAIN)
    yield Row(
        "Cointegration, 3,000 x 40, six estimators and bootstrap",
        seconds(lambda: analyse(counties, MODEL), 1),
    )
    tracemalloc.start()
    one(counties)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield Row("Cointegration, 3,000 x 40, memory", peak, 500, unit="MB", note="peak allocated by the call")


def _table(units: int, periods: int) -> pd.DataFrame:
    random = np.random.default_rng(0)

    def shocks() -> Array:
        common = random.normal(size=(periods, 1)) * random.normal(1, 1, units)
        return 0.03 * (common + random.normal(size=(periods, units)))

    logs = {name: shocks().cumsum(axis=0) for name in (*INEQUALITY, *DETERRENCE, "unemployment")}
    logs |= {name: logs["top10"] - logs["police"] + shocks() for name in CRIMES}
    keys = {"unit": [f"U{i}" for i in range(units)] * periods, "year": np.arange(periods).repeat(units)}
    return pd.DataFrame(keys | {name: np.exp(values.ravel()) for name, values in logs.items()})


def _plain(frame: pd.DataFrame) -> None:
    """Correlation matrices, full decompositions and one regression for each unit."""
    y, *xs = (
        np.log(frame.pivot(index="year", columns="unit", values=n).to_numpy()) for n in (MODEL.y, *MODEL.x)
    )
    for levels in (y, *xs):
        changes = np.diff(levels, axis=0)
        for panel in (levels, changes):
            np.corrcoef(panel.T)[np.triu_indices(panel.shape[1], 1)].mean()
        for part in _remainder(changes).cumsum(axis=0).T:
            steps = np.diff(part)
            design = np.column_stack([part[4:-1], *(steps[4 - j : -j] for j in range(1, 5))])
            np.linalg.lstsq(design, steps[4:])
            np.linalg.inv(design.T @ design)
    x = np.stack(xs, axis=2)
    pairs = zip(np.diff(y, axis=0).T, np.diff(x, axis=0).transpose(1, 0, 2), strict=True)
    residuals = np.column_stack([dy - dx @ np.linalg.lstsq(dx, dy)[0] for dy, dx in pairs])
    for part in _remainder(residuals).cumsum(axis=0).T:
        shocks = part[1:] - (part[1:] @ part[:-1]) / (part[:-1] @ part[:-1]) * part[:-1]
        np.correlate(shocks, shocks, "full")
    estimate(y, x, MODEL.x)


def _remainder(panel: Array) -> Array:
    u, s, vt = np.linalg.svd(panel, full_matrices=False)
    return panel - s[0] * np.outer(u[:, 0], vt[0])
