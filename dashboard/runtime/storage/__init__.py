"""A store lets processes share Python objects and locks, through a private folder or Redis."""

import hashlib
import logging
import os
import pickle
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, Literal
from weakref import WeakValueDictionary

from dashboard.runtime.settings import settings
from dashboard.runtime.storage.backend import Backend, Memory
from dashboard.runtime.storage.folder import Folder

log = logging.getLogger(__name__)

_DIGEST = hashlib.sha256().digest_size
_MB = 2**20
_thread_locks: WeakValueDictionary[str, Any] = WeakValueDictionary()
_guard = threading.Lock()
_AWAY = "The server's storage is not answering. Try again in a minute."


class Unreachable(Exception):
    """The store is out of reach, so a miss says nothing of what it holds."""


class Store:
    """A store is bounded in size. It never raises and never returns a damaged value: both count as a miss.

    Every process sees the `main` backend. `spares` take what it cannot, so they suit only fixed values.
    """

    def __init__(self, main: Backend, *spares: Backend) -> None:
        self._main, self._spares = main, spares

    def get(self, key: str) -> Any:
        for backend in (self._main, *self._spares):
            try:
                if (sealed := backend.get(key)) is None:
                    continue
                if sealed[:_DIGEST] == _seal(key, sealed[_DIGEST:]):
                    return pickle.loads(sealed[_DIGEST:])
            except Exception:  # unpickling damaged bytes can raise anything
                pass
            log.info("Ignored a damaged cache entry.")
        return None

    def has(self, key: str) -> bool:
        return self._main.has(key)

    def set(self, key: str, value: Any) -> bool:
        """Keeps the value, and returns whether other processes can get it."""
        body = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        sealed = _seal(key, body) + body
        if self._main.set(key, sealed):
            return True
        any(backend.set(key, sealed) for backend in self._spares)
        return False

    def delete(self, key: str) -> None:
        self._main.delete(key)

    @contextmanager
    def lock(self, key: str) -> Iterator[None]:
        """Excludes other threads and processes. It is freed if its holder dies."""
        with _guard:
            thread_lock = _thread_locks.setdefault(key, threading.Lock())
        with thread_lock, self._main.lock(key):
            yield

    def sweep(self) -> None:
        self._main.sweep()

    def outage(self) -> str:
        """Returns a sentence for the user if a miss may mean only that the store is out of reach."""
        return "" if self._main.answers() else _AWAY

    @contextmanager
    def surely(self) -> Iterator[None]:
        """Raises Unreachable afterwards unless the store answered throughout."""
        before = self._main.failed_at
        yield
        if self._main.failed_at != before:
            raise Unreachable(_AWAY)

    def now(self) -> float:
        """Returns the time by the store's own clock, since those of the machines that share it can differ."""
        return self._main.now()

    def steady_for(self) -> float:
        """Returns the seconds since this process last found the store out of reach."""
        return time.monotonic() - self._main.failed_at

    def away_for(self) -> float:
        """Returns the seconds for which the store has been out of reach, or 0."""
        since = self._main.away_since
        return 0.0 if since is None else time.monotonic() - since


@cache
def store(name: Literal["results", "warmed", "uploads", "jobs", "access"]) -> Store:
    """Returns the store of that name, as the settings describe it."""
    config = settings()
    warmed = min(config.cache_mb * _MB // 4, 32 * _MB)
    room, seconds = {
        "results": (config.cache_mb * _MB - warmed, 0),
        "warmed": (warmed, 0),
        "uploads": (config.upload_mb * _MB, max(1, round(config.upload_hours * 3600))),
        "jobs": (32 * _MB, 86_400),  # the job registry, and calls on their way to a Celery worker
        "access": (32 * _MB, 30 * 86_400),  # wrong passwords, and browsers that have given the right one
    }[name]
    backends: list[Backend] = []
    if config.redis_url:
        from dashboard.runtime.storage.remote import Redis

        backends.append(Redis(config.redis_url, name, room, seconds))
    spares = [Memory(64 * _MB)] if name in ("results", "access") else []
    is_cache = name in ("results", "warmed")
    if backends and not is_cache:
        return Store(*backends, *spares)
    folder = Folder(config.folder / name, room, seconds)
    if not (backends or folder.writable):
        backends.append(Folder(_temporary(name), room, seconds))
    # Results are still read from a folder that cannot be written: it may have been filled beforehand.
    return Store(*backends, folder, *spares) if is_cache else Store([*backends, folder][0], *spares)


def _temporary(name: str) -> Path:
    """Returns a temporary folder, the same for every process of this user that has the same cache folder."""
    owner = f"{os.geteuid() if hasattr(os, 'geteuid') else ''}{settings().folder}"
    try:
        root = tempfile.gettempdir()
    except OSError:  # nowhere is writable
        root = os.devnull
    return Path(root, f"beccaria-{name}-{hashlib.sha256(owner.encode()).hexdigest()[:16]}")


def _seal(key: str, body: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(body)
    return digest.digest()
