"""The life-cycle model's figure for property crime beside the studies', as a table."""

from dashboard.content import Table
from dashboard.topics.path.results.second_opinion import Opinion, SecondOpinion, per_bed
from solvers.bills import Score
from solvers.bills.crime.words import per_cent, span
from solvers.text import number

_STRESS = "if everyone notices (a stress test)"


def side_by_side(score: Score, opinion: SecondOpinion) -> Table:
    """Returns the table of the studies' and the life-cycle model's effects on property crime."""
    change, each = score.crime.property, per_bed(score)
    studies = f"{per_cent(change.percent)} ({span(change)})" if change else "no figure"
    crimes = f"{_each(each[0])} ({_each(each[1])} to {_each(each[2])})" if each else ""
    rows = [["Studies of real reforms", studies, crimes]]
    ends: dict[str, Opinion | None] = {"if nobody notices": opinion.unnoticed, _STRESS: opinion.noticed}
    # Outside the evidence the model's figure would stand alone, and be quoted in the studies' place.
    for end, view in ends.items() if change else ():
        if view:
            cell = "" if view.per_bed is None else _each(view.per_bed)
            rows.append([f"Life-cycle model, {end}", per_cent(view.percent), cell])
    columns = ["Source", "Property crime, average year", "Reported crimes for each bed-year less"]
    kept = 3 if any(row[2] for row in rows) else 2
    note = (
        "The studies set the figure. The model explains why crime moves, but it has no violent crime, its police are "
        f"a quarter of the force, and its range never holds zero. Never add or average them. {opinion.note}"
    )
    return Table(columns[:kept], [row[:kept] for row in rows], "A second opinion", note.strip(), None)


def _each(crimes: float) -> str:
    return number(crimes, 1)
