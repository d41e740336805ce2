"""`cached` solves once per key, shares the result between workers, and forgets it when the code changes.

Flask-Caching's `memoize` cannot do this: it keys on `repr`, and lets identical requests all solve at once.
"""

import hashlib
import inspect
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, update_wrapper
from importlib.metadata import version
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from pydantic import BaseModel

import solvers
from dashboard.runtime.storage import Store, store
from solvers import datasets
from solvers.results import Progress, no_progress

P = ParamSpec("P")
R = TypeVar("R")

_SOURCES = (Path(solvers.__file__).parent, Path(__file__).parents[1])
_pinning = ContextVar("pinning", default=False)


class Cached(Generic[P, R]):
    """This wraps a function so that its results are kept. Its `progress` argument is no part of the key."""

    def __init__(self, function: Callable[P, R]) -> None:
        self.function = function
        self.name = f"{function.__module__}:{function.__qualname__}"
        self.signature = inspect.signature(function)
        update_wrapper(self, function)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return self.call(*args, **kwargs).run()

    def call(self, *args: P.args, **kwargs: P.kwargs) -> "Call[R]":
        """Returns the call without making it, to look up, to run, or to hand to a job."""
        bound = self.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        bound.arguments.pop("progress", None)
        return Call(self, dict(bound.arguments), fingerprint([code_version(), self.name, bound.arguments]))

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self.name,)


@dataclass(frozen=True)
class Call(Generic[R]):
    """A call holds a cached function, its arguments, and the key under which its result is kept."""

    function: Cached[..., R]
    arguments: dict[str, Any]
    key: str

    @property
    def holds_upload(self) -> bool:
        tables = {(one.digest, one.name) for one in self.arguments.values() if _is_table(one)}
        return bool(tables and tables - _examples())

    @property
    def store(self) -> Store:
        """Where the result is kept. One from a user's table may reveal it, so it expires as an upload does."""
        return store("uploads" if self.holds_upload else "results")

    def peek(self) -> R | None:
        """Returns the kept result, or None."""
        result = self.store.get(self.key)
        return store("warmed").get(self.key) if result is None else result

    def run(self, progress: Progress = no_progress, compute: Callable[[], R] | None = None) -> R:
        """Returns the kept result, or else finds it, here or by `compute`, while identical calls wait."""
        if (result := self.peek()) is None:
            with self.store.lock(self.key):
                if (result := self.peek()) is None:
                    result = compute() if compute else self.compute(progress)
                    self.store.set(self.key, result)
        if _pinning.get():
            self.pin()
        return result

    def pin(self) -> None:
        """Copies the kept result to the warmed ones, which visitors' results cannot push out."""
        if not store("warmed").has(self.key) and (result := store("results").get(self.key)) is not None:
            store("warmed").set(self.key, result)

    def compute(self, progress: Progress) -> R:
        """Calls the function, without the cache."""
        watched = {"progress": progress} if "progress" in self.function.signature.parameters else {}
        return self.function.function(**self.arguments, **watched)


def cached(function: Callable[P, R]) -> Cached[P, R]:
    """Returns the function with its results cached."""
    return Cached(function)


@contextmanager
def pinning() -> Iterator[None]:
    """Pins the result of every call that is run within."""
    token = _pinning.set(True)
    try:
        yield
    finally:
        _pinning.reset(token)


def fingerprint(value: Any) -> str:
    """Returns a hash of content. `repr` will not do: it cuts long data short, and tells 1 from 1.0."""
    return hashlib.sha256(json.dumps(_canonical(value), sort_keys=True).encode()).hexdigest()


@cache
def code_version() -> str:
    """Returns a hash of the source, the bundled data and the numerical libraries."""
    digest = hashlib.sha256(repr([sys.version, *map(version, ("numpy", "scipy", "pandas"))]).encode())
    for root in _SOURCES:
        for path in sorted(root.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(root).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


@cache
def _examples() -> set[tuple[str, str]]:
    return {(table.digest, table.name) for table in map(datasets.load, datasets.EXAMPLES)}


def _is_table(value: Any) -> bool:
    """Returns whether this is a `Dataset`, without the cost of importing pandas."""
    return hasattr(value, "digest")


def _named(name: str) -> Cached[..., Any]:
    found = resolve_name(name)
    return found if isinstance(found, Cached) else Cached(found)


def _canonical(value: Any) -> Any:
    if value is None or isinstance(value, str | bool | int):
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    if isinstance(value, Cached):
        return value.name
    if _is_table(value):
        return [value.digest, value.name]
    if isinstance(value, BaseModel):
        return [type(value).__module__, type(value).__name__, _canonical(dict(value))]
    if isinstance(value, dict):
        return {str(name): _canonical(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_canonical(item) for item in value]
    if isinstance(value, np.generic):
        return _canonical(value.item())
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return [value.dtype.str, value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
    raise TypeError(f"A {type(value).__name__} cannot be part of a cache key.")
