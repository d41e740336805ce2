"""The question of which arm is treated, for a file whose arms are not 1 and 0."""

from typing import Any

from dashboard.runtime.cache import cached
from dashboard.ui import controls
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from solvers.errors import InputError
from solvers.tables import Dataset
from solvers.trials.sample import arms


def control(request: Request, source: Source) -> list[Any]:
    """Returns the list that asks which arm is treated, or nothing if the file makes that clear."""
    if not (names := _names(request, source)):
        return []
    options = {"": "(choose)"} | {name: name for name in names}
    label, picked = "Which arm is treated?", chosen(request, source)
    return [controls.choice(request, f"{source.prefix}.treated", options, label, chosen=picked)]


def chosen(request: Request, source: Source) -> str:
    """Returns the arm that the user picked, or "" if the pick is left over from a column with other arms."""
    text = request.text(f"{source.prefix}.treated")
    return text if text and text in _names(request, source) else ""


def _names(request: Request, source: Source) -> tuple[str, ...]:
    data = source.available(request) if source.is_own(request) else None
    return _unclear(data, source.columns(request, data)["treatment"]) if data else ()


@cached
def _unclear(data: Dataset, column: str) -> tuple[str, ...]:
    try:
        return arms.unclear(data.frame, column)
    except InputError:  # the cause is shown in place of the result
        return ()
