"""A fiscal note's parameters in a scenario: which bill it is on, whose it is, and what it shows."""

from typing import Any, Literal

from dashboard.topic import Group
from solvers.errors import InputError, did_you_mean
from solvers.parameters import Parameters, parameter, split_list
from solvers.text import quoted

ANNEXES = {
    "crime": "Crime and victims",
    "race": "Who is affected, by race",
    "model": "The life-cycle model's view",
}


def _line(label: str, most: int, help: str = "") -> Any:
    def read(raw: Any) -> str:
        if not isinstance(raw, str | int | None) or isinstance(raw, bool):
            raise InputError(f"{label} must be text.")
        text = "" if raw is None else str(raw)
        text = " ".join("".join(c if c.isprintable() else " " for c in text[: 10 * most]).split())
        if len(text) > most:
            raise InputError(f"{label} can have at most {most} characters, not {len(str(raw)):,}.")
        return text

    return parameter("", label, group="Fiscal note", help=help, reader=read)


def _annexes(raw: Any) -> tuple[str, ...]:
    names = split_list(raw[:1000]) if isinstance(raw, str) else raw or ()
    if not isinstance(names, list | tuple):
        raise InputError(f"The annexes are a list of some of {', '.join(ANNEXES)}.")
    # The page's ticks give their words.
    keys = {words.lower(): key for key, words in ANNEXES.items()} | {key: key for key in ANNEXES}
    for name in (names := [str(name).strip().lower() for name in names[:100]]):
        if name not in keys:
            advice = did_you_mean(name, ANNEXES) or f" They are {', '.join(ANNEXES)}."
            raise InputError(f"There is no annex {quoted(name)}.{advice}")
    return tuple(key for key in ANNEXES if key in map(keys.get, names))


class Heading(Parameters):
    """The bill that a note is on."""

    bill_number: str = _line("Bill number", 40, "Such as HB 12. Files are named for it.")
    bill_title: str = _line("Bill title", 120)
    bill_version: str = _line("Version", 60, "Such as “As introduced”.")
    sponsor: str = _line("Sponsor", 80)
    annexes: tuple[str, ...] = parameter(
        (), "Annexes", group="Fiscal note", help=f"Any of {', '.join(ANNEXES)}.", reader=_annexes
    )


class HouseStyle(Parameters):
    """An office's name, and the one figure in which it sums up a bill."""

    office_name: str = _line("Office name", 80)
    summary: Literal["by-year", "highest", "full-effect"] = parameter(
        "by-year",
        "Summary figure",
        group="Fiscal note",
        shown=("By year", "The highest of the first years", "At full effect"),
        help="The figure that the note gives to appropriate.",
    )
    summary_years: int = parameter(
        3, "Years for the highest", low=1, high=60, group="Fiscal note", help="Of the years shown."
    )


GROUPS = (Group(Heading), Group(HouseStyle))
