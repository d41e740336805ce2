"""Charts of the years after a reform, with ranges drawn as bands."""

import numpy as np

from dashboard.charts import mark, style
from dashboard.content import Chart
from dashboard.topics.path.results import PathScore
from dashboard.topics.path.words.tables import ENDS, LABELS
from solvers.text import count

LEGEND = "The solid line is if everyone changes behavior, and the dashed one if nobody does."
_MOST_TICKS = 5


def years(score: PathScore, name: str, height: int = 280) -> Chart:
    """Returns the chart of one outcome's change by year.

    The darker band runs from nobody noticing to everyone doing so, and the lighter one adds the draws.
    """
    path, change = score.path, score.changes[name]
    reach = float(np.abs([change.low[:-1], change.high[:-1]]).max())
    is_money = name in ("budget", "loss")
    scale, unit = path.basis.scale(reach) if is_money else _count_scale(reach)
    x = np.arange(len(path.years)) + (path.accounts.start_year or 1)
    own, noticed, unnoticed, low, high = (
        line[:-1] / scale for line in (change.own, change.noticed, change.unnoticed, change.low, change.high)
    )
    mode: style.Mark = {"mode": "lines" if x.size > 1 else "markers", "marker": {"color": style.REFORM}}
    traces = [
        mark.band(x, low, high, style.REFORM),
        mark.band(x, unnoticed, noticed, style.REFORM),
        mark.line(x, unnoticed, ENDS["unnoticed"], dash="dash", width=1.6, **mode),
        mark.line(x, noticed, ENDS["noticed"], **mode),
    ]
    table = {"Year": x, ENDS["unnoticed"]: unnoticed, ENDS["noticed"]: noticed, "Low": low, "High": high}
    if not (np.array_equal(own, noticed) or np.array_equal(own, unnoticed)):
        traces.append(mark.line(x, own, "Your setting", style.GOLD, "dot", 2.2))
        table["Your setting"] = own
    bottom, top = min(low.min(), 0), max(high.max(), 0)
    room = 0.06 * (top - bottom) or 1
    step = -(-x.size // _MOST_TICKS)
    figure = style.figure(
        traces,
        x=style.axis(
            "Year",
            range=[x[0] - 0.3, x[-1] + 0.3],
            showgrid=False,
            ticks="outside",
            separatethousands=False,
            tickvals=x[step - 1 :: step].tolist(),
        ),
        y=style.axis(
            ", ".join(filter(None, ["Change", unit])), range=[bottom - room, top + room], zerolinewidth=2
        ),
        height=height,
        margin={"l": 58, "r": 10, "t": 8, "b": 38},
    )
    write = path.basis.money if is_money else count
    ends = dict.fromkeys(write(end[-2], sign=True, digits=2) for end in (change.low, change.high))
    span = "\u00a0to\u00a0".join(ends)
    title = f"{LABELS[name]} in {path.accounts.labels()[-1].lower()}: {span}"
    columns = {
        label if label == "Year" or not unit else f"{label}, {unit}": cells for label, cells in table.items()
    }
    return Chart(title, figure, style.columns(columns))


def legend(score: PathScore) -> str:
    return LEGEND + (" The lighter band adds nine in ten of the draws." if score.spread else "")


def _count_scale(reach: float) -> tuple[float, str]:
    return (1e6, "millions") if reach >= 2e6 else (1e3, "thousands") if reach >= 900 else (1.0, "")
