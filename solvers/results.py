"""The base of every result: a frozen object that prints briefly and turns into plain JSON data."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

if TYPE_CHECKING:
    import pandas as pd

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Long solvers call this with the share done, from 0 to 1. It may raise to cancel them.
Progress = Callable[[float], None]

# A result's `repr` has at most this many lines, of this many characters, and quotes this much of a text.
REPR_LINES, REPR_WIDTH, _REPR_TEXT = 3, 100, 60


def no_progress(share: float) -> None:
    """Ignores the share done. It is the default `Progress`, for callers who are not watching."""


def span(progress: Progress, start: float, stop: float) -> Progress:
    """Returns a `Progress` for one stage, which takes the whole from the share `start` to `stop`."""
    return lambda share: progress(start + share * (stop - start))


def stage(progress: Progress, done: int, total: int) -> Progress:
    """Returns a `Progress` for one of `total` equal stages, of which `done` came before."""
    return lambda share: progress((done + share) / total)


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """Base of every result. Arrays are made read-only, because cached results are shared between callers.

    Subclasses are `@dataclass(frozen=True, kw_only=True, eq=False)`. A field declared with `repr=False` is
    working data, and stays out of `to_dict` and `repr`.
    """

    def __init_subclass__(cls) -> None:
        # `dataclass` writes a repr of every field unless the class has one of its own, so give it its parent's.
        type.__setattr__(cls, "__repr__", cls.__repr__)

    def __repr__(self) -> str:
        """Returns the class's name and its single figures, then the sizes of the rest, as far as they fit."""
        values = {field.name: getattr(self, field.name) for field in fields(self) if field.repr}
        names = sorted(values, key=lambda name: not isinstance(values[name], str | int | float | np.generic))
        return _fit_lines(type(self).__name__, [f"{name}={_brief(values[name])}" for name in names])

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Result.__post_init__(self)

    def to_dict(self) -> dict[str, Any]:
        """Returns the result as JSON data. NaN and infinity become None."""
        return {field.name: plain(getattr(self, field.name)) for field in fields(self) if field.repr}


class Figures(Result):
    """A result that holds no arrays, and so skips making them read-only. A long score has thousands of these."""

    def __post_init__(self) -> None:
        pass


def plain(value: Any) -> Any:
    """Returns any result, parameter set, array or container of them as JSON data."""
    if isinstance(value, Result):
        return value.to_dict()
    if isinstance(value, BaseModel):
        return plain(dict(value))
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value


def frame_of(
    rows: Iterable[Result | Mapping[str, Any]], index: str | list[str] | None = None
) -> "pd.DataFrame":
    """Returns a DataFrame with a row for each result or dict, and a column for each field.

    A result or dict within a row is spread over columns, as `loss_total`. `index` names the columns that label
    the rows.
    """
    import pandas as pd  # here, since it is slow to import and most results are never tabulated

    frame = pd.DataFrame([dict(_columns(row)) for row in rows])
    return frame if index is None or frame.empty else frame.set_index(index)


def frame_by_name(rows: Mapping[str, Result], index: str) -> "pd.DataFrame":
    """Returns a DataFrame with a row for each result, labeled by its name in an index called `index`."""
    return frame_of(({index: name, **dict(_columns(row))} for name, row in rows.items()), index)


def frame_of_arrays(columns: Mapping[str, Any], index: str | list[str]) -> "pd.DataFrame":
    """Returns a DataFrame of arrays of one length. A dict among them is spread over columns."""
    import pandas as pd

    return pd.DataFrame(dict(_columns(columns))).set_index(index)


def _columns(row: Result | Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(row, Result):
        row = {field.name: getattr(row, field.name) for field in fields(row) if field.repr}
    for name, value in row.items():
        if isinstance(value, Result | Mapping):
            yield from _columns(value, f"{prefix}{name}_")
        else:
            yield f"{prefix}{name}", value


def _brief(value: Any) -> str:
    """Returns a number rounded, a text cut short, and anything larger as its type and size."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        return f"{value:_.0f}" if 1e3 <= abs(value) < 1e15 else f"{value:.4g}"
    if isinstance(value, str):
        text = repr(value)
        return text if len(text) <= _REPR_TEXT else f"{text[: _REPR_TEXT - 4]}...{text[0]}"
    if value is None or isinstance(value, int):
        return repr(value)
    if isinstance(value, tuple) and len(value) <= 3 and all(isinstance(one, int | float) for one in value):
        return f"({', '.join(map(_brief, value))}{',' * (len(value) == 1)})"
    kind = "array" if isinstance(value, np.ndarray) else type(value).__name__
    if hasattr(value, "shape"):
        return f"<{kind} {'x'.join(map(str, value.shape))}>"
    return f"<{kind} of {len(value)}>" if isinstance(value, Sized) else f"<{kind}>"


def _fit_lines(name: str, parts: list[str]) -> str:
    """Returns `name(part, part)` within the lines of a `repr`, ending in "..." if parts are left out."""
    lines = [f"{name}("]
    for part in parts:
        if len(f"{lines[-1]}{part}, ...)") > REPR_WIDTH:
            if len(lines) == REPR_LINES:
                lines[-1] += "..."
                break
            lines.append("    ")
        lines[-1] += f"{part}, "
    return "\n".join(line.rstrip() for line in lines).removesuffix(",") + ")"
