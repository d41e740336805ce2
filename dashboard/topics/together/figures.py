"""The models side by side."""

import math

from dashboard.charts.intervals import Span, forest
from dashboard.content import Chart
from dashboard.topics.together.results import Together
from dashboard.topics.together.words import shown, studied


def models(result: Together) -> Chart:
    """Returns the forest plot of the change in crime according to the studies and to each model."""
    rows = [Span(label, c.percent, c.low, c.high) for label, c in studied(result).items() if c]
    record = f" {result.studies.record}" if rows and result.studies else ""
    rows += [
        Span(a.model + ("" if a.quotable else "*"), _points(a.change), _points(a.low), _points(a.high))
        for a in shown(result)
    ]
    note = (
        "Lines are intervals, where there is one. Studies are for an average year of the bill, and models for the "
        f"long run; the life-cycle model is at its stress test, where everyone notices.{record}"
    )
    if not all(a.quotable for a in shown(result)):
        note += " *Not fit to quote for this reform; the table says what it rests on."
    title = "The change in crime, by the studies and by each model"
    return forest(title, "Change in crime, percent", rows, note=note, wide=True)


def _points(share: float | None) -> float:
    return math.nan if share is None else 100 * share
