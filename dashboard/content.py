"""Tables, charts and headlines: the forms in which pages, the terminal and documents are given a result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from solvers.text import change

# Where a number comes from. Every chart and headline carries one.
Origin = Literal[
    "Model result",
    "Published",
    "From published figures",
    "Approximation",
    "Estimated from your data",
    "Estimated from public data",
    "Simulated example",
]


@dataclass(frozen=True)
class Table:
    """A table to show. Its cells are plain text, or numbers left unrounded for export."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    title: str = ""
    note: str = ""
    origin: Origin | None = "Model result"
    words: Sequence[int] = ()  # columns of sentences, besides the first, which read better aligned left
    verbatim: bool = False  # whether the cells are the user's own input, and never to be read as figures


@dataclass(frozen=True)
class Chart:
    """A Plotly figure with a title that states the finding, a note for the caveat, and the numbers drawn."""

    title: str
    figure: dict[str, Any]
    table: Table
    note: str = ""
    origin: Origin = "Model result"
    wide: bool = False


@dataclass(frozen=True)
class Stat:
    """A headline figure, with a line of comparison beneath it."""

    label: str
    value: str
    detail: str = ""
    change: str = ""
    tone: Literal["better", "worse", ""] = ""


@dataclass(frozen=True)
class Headline:
    """The answer in one plain sentence and a few figures."""

    finding: str
    stats: Sequence[Stat]
    caveat: str
    warnings: Sequence[str] = ()
    origin: Origin = "Model result"


@dataclass(frozen=True)
class Finding:
    """A result from the user's own data."""

    title: str
    headline: Headline
    tables: Sequence[Table]


def compared(label: str, new: float, old: float, write: Callable[[float], str]) -> Stat:
    """Returns a headline figure beside its baseline, for a measure where less is better."""
    moved = change(new, old)
    if moved == "no change":
        return Stat(label, write(new), "same as the baseline")
    return Stat(label, write(new), f"baseline {write(old)}", moved, "better" if new < old else "worse")
