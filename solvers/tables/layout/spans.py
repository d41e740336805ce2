"""Makes one name for each column from a header of several rows, whose upper cells span the columns below."""

from collections import Counter
from collections.abc import Sequence

from solvers.results import Mask


def combined(rows: Sequence[list[str]], used: Mask) -> list[str]:
    """Returns the rows' words joined from the top down. `used` marks the columns that hold data."""
    names = rows[-1]
    for level in reversed(range(len(rows) - 1)):
        stops = [any(cells) for cells in zip(*rows[: level + 1], strict=True)]
        tops = _spanned(rows[level], names, used, stops)
        names = [f"{top} {name}".strip() for top, name in zip(tops, names, strict=True)]
    return names


def naming_faults(names: list[str], used: Mask) -> int:
    """Returns how many columns of data have no name, or another's."""
    return int(used.sum()) - len({name for name, keep in zip(names, used, strict=True) if keep and name})


def _spanned(upper: list[str], lower: list[str], used: Mask, stops: list[bool]) -> list[str]:
    """Returns the upper cell that applies to each column.

    It spans the named columns to its right, up to the next cell in its row or a higher one.
    """
    uses = Counter(lower)
    tops, span, parted = [], "", False
    for top, bottom, keep, stop in zip(upper, lower, used, stops, strict=True):
        if stop:
            span, parted = top if bottom or not keep else "", False
        elif not (keep or bottom):
            parted = True
        elif parted and uses[bottom] < 2:
            # Beyond an empty column, a span goes on only over names that need it.
            span = ""
        tops.append((top or span) if bottom else top * bool(keep))
    for group, top in _repeated_groups(upper, lower):
        for column in group:
            tops[column] = top
    return tops


def _repeated_groups(upper: list[str], lower: list[str]) -> list[tuple[list[int], str]]:
    """Returns each repeated group of column names with its upper cell, if every group has exactly one above it."""
    uses = Counter(lower)
    groups: list[dict[str, int]] = []
    for column, name in enumerate(lower):
        if name and uses[name] > 1:
            if not groups or name in groups[-1]:
                groups.append({})
            groups[-1][name] = column
    rounds = [list(group.values()) for group in groups]
    tops = [list(filter(None, upper[columns[0] : columns[-1] + 1])) for columns in rounds]
    if any(len(cells) != 1 for cells in tops) or any(list(group) != list(groups[0]) for group in groups):
        return []
    return [(columns, cells[0]) for columns, cells in zip(rounds, tops, strict=True)]
