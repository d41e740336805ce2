"""A bill's figures, year by year."""

from collections.abc import Callable
from functools import partial

from dashboard.content import Table
from dashboard.topics.equilibrium.words import components, price
from dashboard.topics.path.results import PathScore
from dashboard.topics.path.words import finding
from solvers.equilibrium import PathUncertainty, Trajectory
from solvers.text import count, exact, percent

LABELS = {
    "prisoners": "Prison beds",
    "budget": "Public spending",
    "crimes": "Crimes",
    "loss": "Model's loss",
}
ENDS = {"unnoticed": "Nobody changes behavior", "noticed": "Everyone does"}
CASH = {
    "police": "Police (mostly local)",
    "prison": "Prisons (state)",
    "supervision": "Supervision",
    "fines": "Fines",
}


def by_year(score: PathScore) -> Table:
    """Returns the table of the range of each outcome's change, year by year."""
    path, columns = score.path, []
    for name, change in ((name, score.changes[name]) for name in LABELS):
        write = _writer(path, name)
        cells = [finding.between(low, high, write) for low, high in zip(change.low, change.high, strict=True)]
        columns.append([*cells, _writer(path, name, sign=False)(change.baseline)])
    rows = list(zip([*path.accounts.labels(), "All years", "Level today"], *columns, strict=True))
    note = (
        f"{path.basis.note} Beds are the year's average, and their sum is in bed-years. Sums of money over all "
        f"years are discounted at {exact(100 * path.accounts.discount_rate)}%. {finding.ranges(score)} {price.LEFT_OUT}"
    )
    return Table(["Year", *LABELS.values()], rows, "Change from present law", note)


def levels(path: Trajectory, end: str, title: str) -> Table:
    """Returns the table of each year's levels.

    `end` is "unnoticed", "noticed", or "years" for the user's own.
    """
    rows = [
        (
            label,
            *map(count, (year.crimes, year.prisoners, year.admissions)),
            *map(path.basis.money, (year.budget.total, year.loss.total)),
        )
        for label, year in zip(
            ["Baseline", *path.accounts.labels()], [path.baseline, *getattr(path, end)], strict=True
        )
    ]
    columns = ["Year", "Crimes", "Prisoners at the start", "Admissions", "Public spending", "Model's loss"]
    return Table(columns, rows, title, path.basis.note)


def cash(path: Trajectory) -> Table:
    """Returns the table of the change in public spending, by who pays."""
    note = "Beds gained or lost count at their marginal cost, until enough change to open or close a prison."
    return _parts(path, "budget", CASH, "Change in cash, by who pays", note)


def loss(path: Trajectory) -> Table:
    """Returns the table of the change in the model's loss, by part."""
    note = (
        "Prisons count here at their average cost, with supervision. Fines are a transfer, and do not count. "
        f"{price.LEFT_OUT}"
    )
    return _parts(
        path,
        "loss",
        components(path.metric),
        "Change in the model's own loss from property crime, by part",
        note,
    )


def shares(spread: PathUncertainty, labels: list[str]) -> Table:
    """Returns the table of the share of draws in which each outcome rises."""
    rows = []
    for place, label in enumerate([*labels, "All years"]):
        cells = [
            " / ".join(
                percent((*end[name].years, end[name].total)[place].share_above, 0)
                for end in (spread.unnoticed, spread.noticed)
            )
            for name in LABELS
        ]
        rows.append((label, *cells))
    note = (
        "If nobody changes behavior / if everyone does. The ranges drawn from are assumptions, not estimates."
    )
    return Table(["Year", *LABELS.values()], rows, "Share of the draws in which each rises", note)


def _parts(path: Trajectory, account: str, parts: dict[str, str], title: str, note: str) -> Table:
    """Returns a table of each part's range, from nobody noticing to everyone.

    Parts that never move are omitted.
    """
    before, write = getattr(path.baseline, account), partial(path.basis.money, sign=True)
    columns = {}
    for part, label in (parts | {"total": "Total"}).items():
        ends = [
            [getattr(getattr(year, account), part) - getattr(before, part) for year in years]
            for years in (path.unnoticed, path.noticed)
        ]
        if part == "total" or any(map(any, ends)):
            ends = [[*end, float(path.accounts.present_value(end))] for end in ends]
            columns[label] = [
                finding.between(min(pair), max(pair), write) for pair in zip(*ends, strict=True)
            ]
    rows = list(zip([*path.accounts.labels(), "Present value"], *columns.values(), strict=True))
    ranges = "Each range is between nobody and everyone changing behavior, so the ends need not add up."
    return Table(["Year", *columns], rows, title, f"{path.basis.note} {note} {ranges}")


def _writer(path: Trajectory, name: str, *, sign: bool = True) -> Callable[[float], str]:
    return partial(path.basis.money if name in ("budget", "loss") else count, sign=sign)
