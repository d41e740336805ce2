"""The movement that each group of places shares: the paper's Figure 1."""

from dashboard.charts import plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart, Origin
from dashboard.topics.cointegration.words.description import finding
from solvers.cointegration.description.summary import Description
from solvers.text import exact


def by_group(result: Description, name: str, origin: Origin) -> Chart:
    """Returns the chart of each group's common movement in the column `name`, with the overall average."""
    movement, scale = result.comovement[name], 100 if result.log else 1
    series = [
        Series(group if len(movement.groups) > 1 else "Common movement", scale * one.component, width=1.6)
        for group, one in movement.groups.items()
    ]
    first, time = movement.periods[0], movement.time
    dated = first == exact(time[0]).replace(",", "")
    return plots.lines(
        finding(name, movement),
        ("Period", time) if dated else (f"Periods since {first}", range(len(time))),
        "Change on the period before" + (", percent" if result.log else ""),
        [*series, Series("Average", scale * movement.average, style.INK, width=3)],
        note="Each thin line is the first principal component of a group's changes, scaled to its average place. "
        "The dark line is the unweighted average of all places.",
        origin=origin,
        wide=True,
    )
