"""What 1% more of each lever does to crime, prisoners and the loss, channel by channel."""

from collections.abc import Mapping

import numpy as np

from dashboard.charts import plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart
from dashboard.topics.equilibrium.words import CHANNELS, margins, price
from solvers.equilibrium import Marginal, Split
from solvers.text import figures, rough_percent

_COLORS = {"police": style.PLUM, "sentence": style.GOLD}


def crime(margin: Marginal) -> Chart:
    note = " ".join([*CHANNELS.values(), price.STRONG, *margin.warnings])
    return _per_cent("crime", margins.of_crime(margin), note, wide=True)


def prisoners(margin: Marginal) -> Chart:
    return _per_cent("prisoners", margin.prisoners, margins.PRISONERS, wide=False)


def loss(margin: Marginal) -> Chart:
    sizes = np.abs([getattr(split, name) for split in margin.loss.values() for name in margins.LOSS_PARTS])
    largest = float(np.nanmax(sizes))
    scale, unit = margin.basis.scale(largest)
    # The sign of a total does not survive the uncertainty, so the title claims none.
    return plots.bars(
        "What 1% more of each lever adds to and takes from the model's loss, if everyone notices",
        f"Change in social loss ({margin.metric.upper()}), {unit} a year",
        *_bars(margin.loss, margins.LOSS_PARTS, scale),
        note=f"{margin.basis.note} {margins.LOSS}",
        decimals=len(figures(largest / scale).partition(".")[2]),
    )


def _per_cent(what: str, splits: Mapping[str, Split], note: str, wide: bool) -> Chart:
    totals = [split.total / 100 for split in splits.values()]
    title = f"At your policy, there is no percent change in {what} to split"
    if np.isfinite(totals).all():
        police, sentence = (rough_percent(total, sign=True) for total in totals)
        title = f"If everyone notices, 1% more police changes {what} by {police}, and 1% longer sentences by {sentence}"
    bars = _bars(splits, margins.PARTS)
    return plots.bars(title, f"Percent change in {what}", *bars, note=note, wide=wide, decimals=2)


def _bars(
    splits: Mapping[str, Split], parts: tuple[str, ...], scale: float = 1
) -> tuple[list[str], list[Series]]:
    series = [
        Series(lever.capitalize(), [getattr(split, name) / scale for name in parts], _COLORS[lever])
        for lever, split in splits.items()
    ]
    return [name.capitalize() for name in parts], series
