"""Charts of several bills' head counts and spending by year, each with its range."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from dashboard.charts import mark, style
from dashboard.content import Chart
from dashboard.topics.compare import words
from dashboard.topics.compare.results import Comparison
from solvers.bills.words.finding import prices_words
from solvers.results import Array
from solvers.text import listing

_LINES = ((style.REFORM, "solid"), (style.GOLD, "dash"), (style.PLUM, "dot"), (style.BASELINE, "dashdot"))


def heads(found: Comparison, setting: str) -> Chart:
    """Returns the chart of each bill's change in the number of people in one setting, such as prison."""
    lines = {
        name: found.heads_factor(name)
        * np.array([[year.average[setting], year.low[setting], year.high[setting]] for year in score.years])
        for name, score in found.scores.items()
    }
    return _yearly(found, words.heads_label(found, setting), "people", lines, "The year's average.")


def cash(found: Comparison) -> Chart | None:
    """Returns the chart of state and local spending together, or None if the bills' prices differ."""
    if not found.same_prices:
        return None
    lines = {
        name: found.cash_factor(name)
        * np.array([[year.cash.total, year.cash.low, year.cash.high] for year in score.years])
        for name, score in found.scores.items()
    }
    basis = next(iter(found.scores.values())).basis
    scale, unit = basis.scale(max(float(np.abs(line).max()) for line in lines.values()))
    prices = listing(dict.fromkeys(prices_words(score) for score in found.scores.values()))
    scaled = {name: line / scale for name, line in lines.items()}
    note = f"State and local, undiscounted ({prices})."
    return _yearly(found, words.cash_label(found, "Spending"), unit, scaled, note)


def _yearly(found: Comparison, title: str, unit: str, lines: Mapping[str, Array], note: str) -> Chart:
    """Returns a chart with a line and band for each bill. `lines` has a row a year: figure, low and high."""
    x = np.arange(1, len(next(iter(lines.values()))) + 1)
    traces = []
    table: list[tuple[str, ArrayLike]] = [("Year", x)]
    for (name, line), (color, dash) in zip(lines.items(), _LINES, strict=False):
        middle, low, high = line.T
        mode: style.Mark = {"mode": "lines" if x.size > 1 else "markers", "marker": {"color": color}}
        traces += [
            mark.band(x, low, high, color),
            mark.line(x, middle, style.escape(name), color, dash, **mode),
        ]
        table += [(f"{name}, {unit}", middle), (f"{name}, low", low), (f"{name}, high", high)]
    figure = style.figure(
        traces,
        x=style.axis("Year of the bill", showgrid=False, ticks="outside", dtick=-(-x.size // 5)),
        y=style.axis(f"Change, {unit}", rangemode="tozero", zerolinewidth=2, automargin=True),
        height=300,
        showlegend=True,
        margin={"l": 58, "r": 10, "t": 28, "b": 42},
    )
    places = listing(dict.fromkeys(score.basis.place for score in found.scores.values()))
    return Chart(title, figure, style.columns(table), f"{note} Bands are 90% ranges. For {places}.")
