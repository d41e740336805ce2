"""Where workers share Python objects and locks: a private folder, through Flask-Caching."""

import hashlib
import logging
import os
import pickle
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, Literal
from weakref import WeakValueDictionary

from filelock import FileLock
from flask_caching.backends import FileSystemCache, NullCache

from dashboard.settings import settings

log = logging.getLogger(__name__)

_DIGEST = hashlib.sha256().digest_size
_DAY = 86_400
_thread_locks: WeakValueDictionary[str, Any] = WeakValueDictionary()
_guard = threading.Lock()


class Store:
    """A size-bounded store that never raises and never returns a damaged value: both count as a miss.

    Values last for `seconds`, or with 0 until their space is needed.
    """

    def __init__(self, folder: Path, max_bytes: int, seconds: int = 0) -> None:
        self._values, self._locks = folder / "values", folder / "locks"
        self._max_bytes, self._seconds = max_bytes, seconds
        self._unswept = max_bytes  # so that the first write sweeps
        self._backend: FileSystemCache | NullCache
        try:
            for path in (folder, self._values, self._locks):
                _make_private(path)
            self._backend = FileSystemCache(str(self._values), threshold=0, default_timeout=0)
        except OSError as error:
            log.warning("Nothing will be kept in %s: %s", folder, error)
            self._backend = NullCache()

    def get(self, key: str) -> Any:
        try:
            sealed = self._backend.get(key)
            if sealed is not None and sealed[:_DIGEST] == _seal(key, sealed[_DIGEST:]):
                return pickle.loads(sealed[_DIGEST:])
        except Exception:  # unpickling damaged bytes can raise anything
            log.warning("Ignored a damaged cache entry.")
        return None

    def has(self, key: str) -> bool:
        return bool(self._backend.has(key))

    def set(self, key: str, value: Any) -> bool:
        """False if the value could not be kept."""
        body = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        if len(body) > self._max_bytes or isinstance(self._backend, NullCache):
            return False
        self._unswept += len(body) + 4096
        if self._unswept > self._max_bytes / 20:
            self.sweep(room=len(body))
        return bool(self._backend.set(key, _seal(key, body) + body, timeout=self._seconds))

    def delete(self, key: str) -> None:
        self._backend.delete(key)

    @contextmanager
    def lock(self, key: str) -> Iterator[None]:
        """Excludes other threads and processes. The system frees the lock if its holder dies."""
        with _guard:
            thread_lock = _thread_locks.setdefault(key, threading.Lock())
        with thread_lock, ExitStack() as stack:
            if not isinstance(self._backend, NullCache):
                with suppress(OSError):  # without a lock the work is repeated, but still right
                    stack.enter_context(FileLock(self._locks / hashlib.sha256(key.encode()).hexdigest()))
            yield

    def sweep(self, room: int = 0) -> None:
        """Deletes what has expired or does not fit. Flask-Caching bounds only the count of entries."""
        self._unswept = 0
        for path, stat in _newest_first(self._values):
            room += max(stat.st_size, 4096)
            if room > self._max_bytes * 0.9 or 0 < self._seconds < time.time() - stat.st_mtime:
                with suppress(OSError):
                    path.unlink()
        for path, stat in _newest_first(self._locks):
            if stat.st_mtime < time.time() - _DAY:
                with suppress(OSError):
                    path.unlink()


@cache
def store(name: Literal["results", "uploads", "jobs"]) -> Store:
    config = settings()
    megabytes, seconds = {
        "results": (config.cache_mb, 0),
        "uploads": (config.upload_mb, max(1, round(config.upload_hours * 3600))),
        "jobs": (2000, 600),  # the list of jobs, and each one's input until it starts
    }[name]
    return Store(config.folder / name, megabytes * 2**20, seconds)


def _seal(key: str, body: bytes) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(body)
    return digest.digest()


def _make_private(folder: Path) -> None:
    """The cache unpickles what it finds, so nobody else may write there."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    stat = folder.stat()
    if hasattr(os, "geteuid") and (stat.st_uid != os.geteuid() or stat.st_mode & 0o022):
        raise PermissionError("other users can write to it")


def _newest_first(folder: Path) -> list[tuple[Path, os.stat_result]]:
    found = []
    with suppress(OSError):
        for path in folder.iterdir():
            with suppress(OSError):  # another worker may be sweeping too
                found.append((path, path.stat()))
    return sorted(found, key=lambda item: -item[1].st_mtime)
