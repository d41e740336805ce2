"""Who a bill affects, by race, as a table with what it leaves out."""

from dashboard.content import Table
from dashboard.topics.score.results.race import ByRace, by_race
from dashboard.topics.score.words import heads_writer
from solvers.bills import Score
from solvers.places import NATION, offense_words
from solvers.text import counted, listing, percent, rough_percent

_YEARS = "2012 to 2015"  # each state's last report
_GROUPS = {
    "white": "White",
    "black": "Black",
    "hispanic": "Hispanic",
    "native": "Native American",
    "asian": "Asian",
    "other": "Other",
}


def table(score: Score) -> Table | None:
    """Returns the table of each group's share of the prison time added and removed, and of all prisoners.

    It is None if there is no figure, and `why_none` then gives the reason.
    """
    found = by_race(score)
    sides = {name: side for name, side in (("removed", found.removed), ("added", found.added)) if side}
    if not sides:
        return None
    net = {race: found.added.get(race, 0) - found.removed.get(race, 0) for race in found.prisoners}
    write = heads_writer(list(net.values()))
    rows = [
        [
            label,
            *(_share(part.get(race, 0) / sum(part.values())) for part in (found.prisoners, *sides.values())),
            write(float(f"{net[race]:.2g}")),
        ]
        if race in net
        else [label, *["not recorded"] * (len(sides) + 2)]
        for race, label in _GROUPS.items()
    ]
    columns = [
        "Group",
        "Of all prisoners",
        *(f"Of time {name}" for name in sides),
        "Net bed-years" if len(sides) > 1 else "Bed-years",
    ]
    title = f"Who is affected, by race: shares of the change in prison time over {counted(len(score.years), 'year')}"
    return Table(columns, rows, title, _note(score, found), "Approximation")


def _share(share: float) -> str:
    return "under 1%" if share < 0.005 else percent(share, 0)


def why_none(score: Score) -> str:
    """Returns the reason that `table` has no figure."""
    found = by_race(score)
    if not found.left_out:
        return "There is no figure by race: it covers prison time alone, which this bill does not change."
    if not found.prisoners:
        return f"There is no figure by race: we have no racial shares by offense for {score.basis.place}."
    return f"There is no figure by race: the bill's prison time is all in {_unknown(found)}."


def _unknown(found: ByRace) -> str:
    offenses = listing(map(offense_words, found.without_shares), 5)
    parts = [
        f"offenses with no racial shares ({offenses})" * bool(offenses),
        f"your own cases, whose race is not known ({listing(found.own_cases, 5)})" * bool(found.own_cases),
    ]
    return " and in ".join(filter(None, parts))


def _note(score: Score, found: ByRace) -> str:
    place = score.place
    lines = [
        f"An estimate: each offense's prison time is divided as its prisoners in {place.name} were in the last "
        f"report to the Bureau of Justice Statistics, from {_YEARS}. It says who is held for these offenses, and "
        "not why. The cases that a provision reaches may differ from the rest. Jail, supervision and policing are "
        "not counted."
    ]
    if found.added and found.removed:
        lines.append("The bill both adds and removes prison time, so each has its own shares.")
    if found.left_out:
        size = "under 1%" if found.left_out < 0.01 else "over 99%" if found.left_out > 0.99 else ""
        lines.append(
            f"The table leaves out {size or rough_percent(found.left_out)} of the prison time that the bill "
            f"changes, in {_unknown(found)}."
        )
    if "hispanic" not in found.prisoners:
        lines.append("These records do not give Hispanic origin, so Hispanic people are in the other groups.")
    elif place.code == NATION:
        lines.append("States that do not record Hispanic origin are left out of the shares.")
    if (known := sum(found.prisoners.values()) / place.all_prisoners) < 0.99:
        lines.append(f"The shares of all prisoners rest on the {percent(known, 0)} whose offenses have them.")
    return " ".join(lines)
