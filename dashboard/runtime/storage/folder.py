"""This backend keeps bytes and locks in a private folder.

Flask-Caching reads, writes and expires the files. Added here are the locks and a bound on their size.
"""

import hashlib
import logging
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock
from flask_caching.backends import FileSystemCache, NullCache

from dashboard.runtime.storage.backend import SMALLEST, Backend

log = logging.getLogger(__name__)
# Flask-Caching logs a traceback for each damaged or unwritable file. Here that is only a miss.
logging.getLogger().addFilter(lambda record: Path(record.pathname).parent.name != "cachelib")

_LOCK_SECONDS = 3600  # after which a lock's empty file is deleted, unless it is held


class Folder(Backend):
    """Entries last for `seconds`, or with 0 until their space is needed."""

    def __init__(self, path: Path, room: int, seconds: int = 0) -> None:
        self._values, self._locks = path / "values", path / "locks"
        self._room, self._seconds = room, seconds
        self._unswept = room  # so that the first write sweeps
        self._files: FileSystemCache | NullCache = NullCache()
        self.writable = False
        try:
            for folder in (path, self._values, self._locks):
                _make_private(folder)
            self._files = FileSystemCache(str(self._values), threshold=0, default_timeout=seconds)
            self.writable = os.access(self._values, os.W_OK)
        except OSError as error:
            log.warning("Nothing will be kept in %s: %s", path, error)

    def get(self, key: str) -> bytes | None:
        return self._files.get(key)

    def has(self, key: str) -> bool:
        return bool(self._files.has(key))

    def set(self, key: str, content: bytes) -> bool:
        if len(content) > self._room or not self.writable:
            return False
        self._unswept += len(content) + SMALLEST
        if self._unswept > self._room / 20:
            self.sweep(needed=len(content))
        if self._files.set(key, content):
            return True
        for draft in self._values.glob("*.*"):  # Flask-Caching leaves a half-written file behind
            with suppress(OSError):
                draft.unlink()
        return False

    def delete(self, key: str) -> None:
        self._files.delete(key)

    @contextmanager
    def lock(self, key: str) -> Iterator[None]:
        with ExitStack() as stack:
            if self.writable:
                with suppress(OSError):
                    path = self._locks / hashlib.sha256(key.encode()).hexdigest()
                    stack.enter_context(FileLock(path).acquire(poll_interval=0.01))
            yield

    def sweep(self, needed: int = 0) -> None:
        """Deletes what has expired, and the oldest entries until `needed` more bytes fit."""
        self._unswept = 0
        if not self.writable:
            return
        for path, stat in _newest_first(self._values):
            needed += max(stat.st_size, SMALLEST)
            if needed > self._room * 0.9 or 0 < self._seconds < time.time() - stat.st_mtime:
                with suppress(OSError):
                    path.unlink()
        for path, stat in _newest_first(self._locks):
            if stat.st_mtime < time.time() - _LOCK_SECONDS:
                with suppress(OSError), FileLock(path, timeout=0):  # a lock that is held raises
                    path.unlink()


def _make_private(folder: Path) -> None:
    """Makes the folder, and raises if others can write to it: what is found there gets unpickled."""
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
