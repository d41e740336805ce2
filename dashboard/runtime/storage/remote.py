"""This backend keeps bytes and locks in Redis, for processes on several machines."""

import logging
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from dashboard.runtime.settings import variable
from dashboard.runtime.storage.backend import SMALLEST, Backend
from solvers.errors import InputError

log = logging.getLogger(__name__)

LEASE_SECONDS = 5.0  # a lock's holder keeps renewing it, so it lapses this long after the holder dies
REST_SECONDS = 3.0  # after a failure Redis is left alone, or every lookup would wait for a timeout
# A timeout covers a whole command, so a large value goes in pieces. This size needs a link of 0.5 Mbit/s.
_PIECE = 2**17
_DRAFT_SECONDS = 30  # an unfinished value lapses this long after its last piece

# Redis can bound only its whole memory, so each store keeps its own account. Content is given, or
# waits in a draft. A size of 0 deletes.
_SET = """
local order, sizes, used, key, draft = KEYS[1], KEYS[2], KEYS[3], KEYS[4], KEYS[5]
local content, size, room, seconds = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
local function drop(name)
  redis.call('DEL', name)
  redis.call('DECRBY', used, redis.call('HGET', sizes, name) or 0)
  redis.call('HDEL', sizes, name)
  redis.call('ZREM', order, name)
end
if draft and redis.call('EXISTS', draft) == 0 then return redis.call('EXISTS', key) end -- a retry
drop(key)
if size == 0 then return 1 end
while (tonumber(redis.call('GET', used)) or 0) + size > room and redis.call('ZCARD', order) > 0 do
  drop(redis.call('ZRANGE', order, 0, 0)[1])
end
local now = redis.call('TIME')
if draft then
  redis.call('RENAME', draft, key)
  redis.call('PERSIST', key)
else
  redis.call('SET', key, content)
end
if seconds > 0 then redis.call('EXPIRE', key, seconds) end
redis.call('HSET', sizes, key, size)
redis.call('ZADD', order, now[1] + now[2] / 1e6, key)
redis.call('INCRBY', used, size)
return 1
"""


def connect(url: str) -> redis.Redis:
    """Returns a client that has not connected yet. By default it checks a TLS certificate and its name."""
    checked = (
        {"ssl_check_hostname": True} if url.startswith("rediss://") and "ssl_cert_reqs=" not in url else {}
    )
    try:
        client = redis.Redis.from_url(
            url, socket_connect_timeout=1, socket_timeout=2, retry=Retry(NoBackoff(), 1), **checked
        )
        pool = client.connection_pool
        pool.connection_class(**pool.connection_kwargs)  # which otherwise refuses an option only on first use
    except (TypeError, ValueError, redis.RedisError):
        # Their messages can quote the password.
        raise InputError(
            f"{variable('redis_url')}: Redis's client does not take this port, database or option."
        ) from None
    return client


class Redis(Backend):
    """Entries last for `seconds`, or with 0 until their space is needed."""

    def __init__(self, url: str, name: str, room: int, seconds: int = 0) -> None:
        self._client = connect(url)
        self._script = self._client.register_script(_SET)
        self._prefix, self._room, self._seconds = f"beccaria:{name}:", room, seconds
        self._resting_until = 0.0
        self._ahead = time.time() - time.monotonic()  # of Redis's clock, as last read

    def get(self, key: str) -> bytes | None:
        return self._try(lambda: self._client.get(f"{self._prefix}value:{key}"))

    def has(self, key: str) -> bool:
        return bool(self._try(lambda: self._client.exists(f"{self._prefix}value:{key}")))

    def set(self, key: str, content: bytes) -> bool:
        size = len(content) + SMALLEST
        if size > self._room:
            return False
        if len(content) <= _PIECE:
            return self._file(key, content, size)
        draft = f"{self._prefix}draft:{secrets.token_hex(8)}"
        return bool(self._try(lambda: self._send(draft, content))) and self._file(key, b"", size, draft)

    def delete(self, key: str) -> None:
        self._file(key, b"", 0)

    @contextmanager
    def lock(self, key: str) -> Iterator[None]:
        lock = self._client.lock(f"{self._prefix}lock:{key}", LEASE_SECONDS, sleep=0.02, thread_local=False)
        if not self._try(lock.acquire):
            yield
            return
        done = threading.Event()

        def renew() -> None:
            while not done.wait(LEASE_SECONDS / 4):
                self._try(lock.reacquire)

        threading.Thread(target=renew, daemon=True).start()
        try:
            yield
        finally:
            done.set()
            self._try(lock.release)

    def answers(self) -> bool:
        return bool(self._try(self._client.ping))

    def now(self) -> float:
        if told := self._try(self._client.time):
            self._ahead = told[0] + told[1] / 1e6 - time.monotonic()
        return time.monotonic() + self._ahead

    def _file(self, key: str, content: bytes, size: int, *draft: str) -> bool:
        keys = [*(self._prefix + name for name in ("order", "sizes", "used", f"value:{key}")), *draft]
        return bool(self._try(lambda: self._script(keys, [content, size, self._room, self._seconds])))

    def _send(self, draft: str, content: bytes) -> bool:
        """Sends a value in pieces. The last goes first, so that Redis finds room for the whole only once."""
        for count, start in enumerate(reversed(range(0, len(content), _PIECE))):
            piece = self._client.pipeline()
            piece.exists(draft)
            piece.setrange(draft, start, content[start : start + _PIECE])
            piece.expire(draft, _DRAFT_SECONDS)
            if not piece.execute()[0] and count:  # it lapsed on the way
                return False
        return True

    def _try(self, command: Callable[[], Any]) -> Any:
        """Returns the command's answer, or None if Redis gives none."""
        if time.monotonic() >= self._resting_until:
            try:
                answer = command()
                self.away_since = None
                return answer
            except redis.RedisError as error:
                log.warning("Redis failed: %s", type(error).__name__)
                if not isinstance(error, redis.ConnectionError | redis.TimeoutError):
                    return None
                self._resting_until = time.monotonic() + REST_SECONDS
        self.failed_at = time.monotonic()
        self.away_since = self.away_since or self.failed_at
        return None
