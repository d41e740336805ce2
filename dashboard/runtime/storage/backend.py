"""A storage backend keeps bytes under keys. The simplest one is this process's memory."""

import math
import threading
import time
from abc import ABC, abstractmethod
from contextlib import AbstractContextManager, nullcontext, suppress

from cachetools import FIFOCache

SMALLEST = 4096  # bytes that any entry counts for, so that a bound on size bounds their number too


class Backend(ABC):
    """A backend never raises for want of room or reach. The oldest entries make room for new ones."""

    failed_at = -math.inf  # when it was last out of reach, on this process's monotonic clock
    away_since: float | None = None  # and since when, if it has not answered since

    @abstractmethod
    def get(self, key: str) -> bytes | None: ...

    @abstractmethod
    def set(self, key: str, content: bytes) -> bool: ...

    @abstractmethod
    def delete(self, key: str) -> None: ...

    def has(self, key: str) -> bool:
        return self.get(key) is not None

    def lock(self, key: str) -> AbstractContextManager[object]:
        """Excludes other processes if it can. Without a lock work is repeated, but still right."""
        return nullcontext()

    def sweep(self) -> None:  # noqa: B027 - most backends need none
        """Deletes what has expired."""

    def answers(self) -> bool:
        return True

    def now(self) -> float:
        """Returns the time by one clock that all who share the backend agree on."""
        return time.time()


class Memory(Backend):
    """This backend is bounded in bytes, where Flask-Caching's SimpleCache bounds only the count of entries."""

    def __init__(self, room: int) -> None:
        self._entries: FIFOCache[str, bytes] = FIFOCache(room, lambda content: len(content) + SMALLEST)
        self._guard = threading.Lock()

    def get(self, key: str) -> bytes | None:
        with self._guard:
            return self._entries.get(key)

    def set(self, key: str, content: bytes) -> bool:
        with self._guard, suppress(ValueError):  # too large for the whole cache
            self._entries[key] = content
            return True
        return False

    def delete(self, key: str) -> None:
        with self._guard:
            self._entries.pop(key, None)
