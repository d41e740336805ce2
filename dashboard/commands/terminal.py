"""Tables and progress bars on the terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from rich import box
from rich.console import Console
from rich.progress import Progress
from rich.table import Table as Grid

from dashboard.content import Table
from dashboard.runtime.cache import Call
from solvers.text import figures

R = TypeVar("R")


def show(table: Table) -> None:
    """Prints a table with its title and note."""
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 160  # so that a file or a pipe gets each row on one line
    grid = Grid(box=box.SIMPLE_HEAD)
    for index, column in enumerate(table.columns):
        grid.add_column(column, justify="left" if index in (0, *table.words) else "right", overflow="fold")
    for row in table.rows:
        grid.add_row(
            *(figures(cell, 5) if cell is None or isinstance(cell, float) else str(cell) for cell in row)
        )
    for part in filter(None, (table.title, grid, table.note)):
        # A word too long for the line is there to be pasted, so it is not cut.
        whole = isinstance(part, str) and any(len(word) > console.width for word in part.split())
        console.print(part, soft_wrap=whole)


@contextmanager
def progress_bar() -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share done and moves a bar, shown if standard error is a terminal."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Working", total=1)
        yield lambda share: bar.update(task, completed=share)


def watch(call: Call[R]) -> R:
    """Runs a slow call with a progress bar, and returns its result."""
    with progress_bar() as progress:
        return call.run(progress)
