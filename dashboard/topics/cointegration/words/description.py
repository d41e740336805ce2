"""A panel's descriptive statistics and common movements in words."""

import math

from dashboard.content import Origin, Table
from solvers.cointegration.description.comovement import Comovement
from solvers.cointegration.description.summary import Description
from solvers.text import MISSING, figures, number, percent


def tables(result: Description, origin: Origin | None = None) -> list[Table]:
    return [*(together(*each, origin) for each in result.comovement.items()), by_place(result, origin)]


def by_place(result: Description, origin: Origin | None, most: int | None = None) -> Table:
    """Returns the table of each column's mean and standard deviation, for the first `most` places."""

    def cell(mean: float, spread: float) -> str:
        return MISSING if math.isnan(mean) else f"{figures(mean)} ({figures(spread)})"

    columns, places = result.summaries.values(), len(result.units)
    rows = [
        ("All places", *(cell(one.overall_mean, one.overall_std_dev) for one in columns)),
        *(
            (name, *(cell(one.mean[i], one.std_dev[i]) for one in columns))
            for i, name in enumerate(result.units[:most])
        ),
    ]
    note = "In each column's own units, over the periods that have a value. The first row pools them, unweighted."
    if most and places > most:
        note += (
            f" These are the first {most:,} of {places:,} places; beccaria cointegration describe gives all."
        )
    return Table(["Place", *result.summaries], rows, "Mean (standard deviation) by place", note, origin)


def together(name: str, movement: Comovement, origin: Origin | None) -> Table:
    """Returns the table of how closely the places in each group move together."""
    rows = [
        (group, number(one.places, 0), percent(one.explained, 0), number(one.correlation, 2))
        for group, one in movement.groups.items()
    ]
    note = (
        "Explained is the share of a place's variance that the group's first principal component fits, which is high "
        "by chance in a small group or a short panel. Its correlation is with the average change outside the group."
    )
    columns = ["Group", "Places", "Explained", "Correlation"]
    return Table(columns, rows, f"The common movement in {name}", note, origin)


def finding(name: str, movement: Comovement) -> str:
    groups = list(movement.groups.values())
    links = [one.correlation for one in groups]
    if not any(map(math.isnan, links)):
        span = " to ".join(dict.fromkeys(number(end, 2) for end in (min(links), max(links))))
        return f"Changes in {name} in each group have a correlation of {span} with those elsewhere"
    if len(groups) == 1 and not math.isnan(groups[0].explained):
        return f"One common movement explains {percent(groups[0].explained, 0)} of the variance of changes in {name}"
    return f"The common movement in {name}"
