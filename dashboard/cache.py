"""`cached` solves once per key, shares the result between workers, and forgets it when the code changes."""

import hashlib
import inspect
import json
import sys
import threading
from collections.abc import Callable
from functools import cache, update_wrapper
from importlib.metadata import version
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar
from weakref import WeakValueDictionary

import numpy as np
from pydantic import BaseModel

import solvers
from dashboard.storage import result_store

P = ParamSpec("P")
R = TypeVar("R")

_SOURCES = (Path(solvers.__file__).parent, Path(__file__).parent)
_thread_locks: WeakValueDictionary[str, Any] = WeakValueDictionary()
_guard = threading.Lock()


class Cached(Generic[P, R]):
    """A function whose results are kept. Its `progress` argument is no part of the key."""

    def __init__(self, function: Callable[P, R]) -> None:
        self.function = function
        self.name = f"{function.__module__}:{function.__qualname__}"
        self.signature = inspect.signature(function)
        update_wrapper(self, function)

    def key(self, *args: P.args, **kwargs: P.kwargs) -> str:
        bound = self.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        bound.arguments.pop("progress", None)
        return fingerprint([code_version(), self.name, bound.arguments])

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        key, store = self.key(*args, **kwargs), result_store()
        if (result := store.get(key)) is not None:
            return result
        with _guard:
            thread_lock = _thread_locks.setdefault(key, threading.Lock())
        with thread_lock, store.lock(key):
            if (result := store.get(key)) is None:
                result = self.function(*args, **kwargs)
                store.set(key, result)
        return result


def cached(function: Callable[P, R]) -> Cached[P, R]:
    return Cached(function)


def fingerprint(value: Any) -> str:
    """A hash of content. `repr` will not do: it cuts long data short, and tells 1 from 1.0."""
    return hashlib.sha256(json.dumps(_canonical(value), sort_keys=True).encode()).hexdigest()


@cache
def code_version() -> str:
    """A hash of the source, the bundled data and the numerical libraries."""
    digest = hashlib.sha256(repr([sys.version, *map(version, ("numpy", "scipy", "pandas"))]).encode())
    for root in _SOURCES:
        for path in sorted(root.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(root).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


def _canonical(value: Any) -> Any:
    if value is None or isinstance(value, str | bool | int):
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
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
