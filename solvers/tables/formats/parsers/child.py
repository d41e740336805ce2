"""The script that runs a parser: it reads a pickled request, and writes the pickled answer.

Its arguments are the parent's `sys.path`.

A parser allocates whatever a damaged or crafted file asks for, and may abort if it cannot. A process of its
own, with capped memory, turns that into an ordinary refusal.
"""

import sys

if __name__ == "__main__":
    sys.path[:] = sys.argv[1:]

import contextlib
import pickle
import runpy
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any


class Refused(Exception):
    """A parser's refusal of a file. Its arguments are a word for the problem, and any figures."""


@dataclass
class Allowance:
    """The limits on what a file may still expand to."""

    rows: int
    columns: int
    cells: int
    characters: int
    texts: int
    unpacked: int

    def table(self, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns or rows * columns > self.cells:
            raise Refused("table", rows, columns)

    def spend(self, kind: str, amount: int) -> None:
        self.expect(kind, amount)
        setattr(self, kind, getattr(self, kind) - amount)

    def expect(self, kind: str, amount: int) -> None:
        if amount > getattr(self, kind):
            raise Refused(kind)

    def coded(self, cells: list[str]) -> tuple[list[int], list[str]]:
        """Returns each cell's position among the distinct texts, and those texts."""
        self.expect("characters", sum(map(len, cells)))
        uses = Counter(cells)
        self.spend("characters", sum(len(text.encode()) * count for text, count in uses.items()))
        places = {text: place for place, text in enumerate(uses)}
        self.spend("texts", len(places))
        return list(map(places.__getitem__, cells)), list(places)


@dataclass
class _Without:
    """An import hook that hides a library.

    pandas and pyarrow load each other if they can, which only costs time and memory here.
    """

    library: str

    def find_spec(self, name: str, *_: Any, **__: Any) -> None:
        if name == self.library:
            raise ModuleNotFoundError(name=name)


def _cap(memory: int) -> None:
    """Caps the process's memory at this much beyond what the libraries have mapped.

    Windows has no such limit.
    """
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(OSError):
            memory += int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))


def _answer(parser: str, data: bytes, limits: dict[str, int], memory: int) -> Any:
    """Runs the parser, and returns its dictionary, or a refusal as a tuple."""
    sys.meta_path.insert(0, _Without("pyarrow" if parser == "stata" else "pandas"))
    try:
        parse = runpy.run_path(str(Path(__file__).with_name(f"{parser}.py")))["parse"]
    except ImportError as error:
        return "library", error.name or str(error)
    _cap(memory)
    try:
        return parse(data, Allowance(**limits))
    except Refused as refusal:
        return refusal.args
    except MemoryError:
        return ("memory",)


if __name__ == "__main__":
    pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer, protocol=5)
