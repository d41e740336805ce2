"""This module calls a solver on a user's table."""

from collections.abc import Callable
from typing import Any, TypeVar

from dashboard.runtime.cache import Cached, Call, cached
from solvers.results import Progress, no_progress
from solvers.tables import Dataset

R = TypeVar("R")


def on_table(solver: Callable[..., R], data: Dataset, *options: Any) -> Call[R]:
    """Returns the call `solver(data.frame, *options)`, keyed on the table's digest so that no cell is hashed."""
    return _apply.call(cached(solver), data, options)


@cached
def _apply(
    solver: Cached[..., Any], data: Dataset, options: tuple[Any, ...], progress: Progress = no_progress
) -> Any:
    watched = {"progress": progress} if "progress" in solver.signature.parameters else {}
    return solver.function(data.frame, *options, **watched)
