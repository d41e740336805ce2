"""The parameter that carries the compared bills in a link."""

from typing import Any

from dashboard.topic import Group
from solvers.errors import InputError
from solvers.parameters import MAX_ITEMS, Parameters, parameter, split_list

LONGEST_LINK = 56_000  # characters: the server takes 65,536, and the current bill may yet grow


def _read(raw: Any) -> tuple[str, ...]:
    """Parses the list of compared bills. Each item is a whole bill, so it may be longer than other texts."""
    items = split_list(raw) if isinstance(raw, str) else () if raw is None else raw
    if not isinstance(items, list | tuple) or not all(isinstance(item, str) for item in items):
        raise InputError("The bills compared must be a list of texts, as the Compare page writes it.")
    if len(items) > MAX_ITEMS or sum(map(len, items)) > LONGEST_LINK:
        raise InputError(f"The bills compared can be at most {MAX_ITEMS}, in {LONGEST_LINK:,} characters.")
    return tuple(item.encode(errors="replace").decode() for item in items if item)


class Compared(Parameters):
    compared: tuple[str, ...] = parameter(
        (),
        "Bills compared",
        help="Written by the Compare page: each a name, then ? and its own link.",
        reader=_read,
    )


GROUPS = (Group(Compared, aside=True, kept=("compared",)),)
