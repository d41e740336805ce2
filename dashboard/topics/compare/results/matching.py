"""Pairs the provisions of one bill with those of another, and finds how they differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from solvers.bills import Provision


@dataclass(frozen=True)
class Difference:
    """One provision that differs between two bills. `old` and `new` are its indexes, or None if absent."""

    old: int | None
    new: int | None
    fields: tuple[str, ...] = ()  # those whose values differ
    reordered: bool = False


def differences(old: Sequence[Provision], new: Sequence[Provision]) -> list[Difference]:
    """Returns the provisions added, changed or reordered, in the second bill's order, then those removed."""
    was = _matched(old, new)
    order = [was[index] for index in sorted(was)]
    runs = SequenceMatcher(None, sorted(order), order, autojunk=False).get_matching_blocks()
    in_order = {index for run in runs for index in order[run.b : run.b + run.size]}
    found = []
    for index, provision in enumerate(new):
        if index not in was:
            found.append(Difference(None, index))
        elif (fields := _differing(old[was[index]], provision)) or was[index] not in in_order:
            found.append(Difference(was[index], index, fields, was[index] not in in_order))
    return found + [Difference(index, None) for index in range(len(old)) if index not in order]


def _matched(old: Sequence[Provision], new: Sequence[Provision]) -> dict[int, int]:
    """Returns the old index of each new provision that has a match. The most alike are paired first."""
    pairs = []
    for i, before in enumerate(old):
        for j, after in enumerate(new):
            fields = set(_differing(before, after))
            substance = fields - {"label", "enabled"}
            named_alike = bool(before.label) and "label" not in fields
            same_cases = "offenses" not in fields or bool(set(before.offenses) & set(after.offenses))
            same_kind = "kind" not in fields
            if substance <= {"offenses"} or same_kind + same_cases + named_alike >= 2:
                pairs.append(
                    (bool(substance), not named_alike, not same_cases, len(fields), abs(i - j), i, j)
                )
    was: dict[int, int] = {}
    for *_, i, j in sorted(pairs):
        if j not in was and i not in was.values():
            was[j] = i
    return was


def _differing(old: Provision, new: Provision) -> tuple[str, ...]:
    names = [name for name in Provision.specs() if getattr(old, name) != getattr(new, name)]
    return tuple(name for name in names if name != "offenses" or set(old.offenses) != set(new.offenses))
