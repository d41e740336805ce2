"""The market for crime, before and after a shock."""

from dashboard.charts import mark, plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart
from dashboard.topics.cointegration.words.theory import ILLUSTRATION, finding
from solvers.cointegration.theory import Theory


def market(result: Theory) -> Chart:
    """Returns the chart of the supply of crime and the demand for it, with both equilibria marked."""
    before, after = result.before, result.after
    series = []
    for name, old, new, color in (
        ("Supply", before.supply, after.supply, style.PLUM),
        ("Demand", before.demand, after.demand, style.GOLD),
    ):
        if (old == new).all():
            series.append(Series(name, 100 * old, color))
        else:
            series += [
                Series(f"{name} before", 100 * old, color, "dash", width=1.4),
                Series(f"{name} after", 100 * new, color),
            ]
    low, high = sorted((100 * before.crime, 100 * after.crime))
    return plots.lines(
        finding(result),
        ("Take from crime, percent of the high wage", 100 * result.takes),
        "Low paid who offend, percent",
        series,
        marks=[
            mark.points([100 * one.take], [100 * one.crime], name, color)
            for name, one, color in (("Before", before, style.BASELINE), ("After", after, style.INK))
        ],
        y_range=[0.4 * low, 1.8 * high],
        note=f"The gray dot is the equilibrium before, and the dark one after. {ILLUSTRATION}",
        wide=True,
    )
