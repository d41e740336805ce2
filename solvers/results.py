"""What every result shares: it is frozen, and it turns into plain JSON data."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Long solvers call this with the share done, from 0 to 1. It may raise to cancel them.
Progress = Callable[[float], None]


def no_progress(share: float) -> None:
    """The default `Progress`, for callers who are not watching."""


def span(progress: Progress, start: float, stop: float) -> Progress:
    """Reports one stage's progress as the stretch of the whole from `start` to `stop`."""
    return lambda share: progress(start + share * (stop - start))


def stage(progress: Progress, done: int, total: int) -> Progress:
    """The same for one of `total` equal stages, of which `done` came before."""
    return lambda share: progress((done + share) / total)


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """Base of every result. Arrays are made read-only, because cached results are shared between callers.

    Subclasses are `@dataclass(frozen=True, kw_only=True, eq=False)`. A field declared with `repr=False` is
    working data, and stays out of `to_dict`.
    """

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        Result.__post_init__(self)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON data: NaN and infinity become None."""
        return {field.name: plain(getattr(self, field.name)) for field in fields(self) if field.repr}


class Figures(Result):
    """A result with no arrays to protect, which is quicker to make. A long score has thousands."""

    def __post_init__(self) -> None:
        pass


def plain(value: Any) -> Any:
    """Any result, parameter set, array or container of them as JSON data."""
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
