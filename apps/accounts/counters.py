"""Expiring counters that all processes share: in Redis, or else in a file of their own.

The file also stands in while Redis fails. It keeps them clear of the database's write lock,
and needs no flush to the disk.
"""

import logging
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.cache import cache
from django.utils.crypto import salted_hmac

from apps.accounts.breaker import Resting, redis_breaker

logger = logging.getLogger(__name__)
_thread = threading.local()

SCHEMA = """
    PRAGMA synchronous=OFF;
    PRAGMA journal_mode=PERSIST;
    CREATE TABLE IF NOT EXISTS counter (key TEXT PRIMARY KEY, count INTEGER, expires REAL);
    CREATE INDEX IF NOT EXISTS expiry ON counter (expires);
"""


def admit(name: str, most: int, seconds: int) -> bool:
    """Counts a use. After `most` within `seconds`, refuses for `seconds` from the last of them.

    A broken counter admits everybody: it must not stop a student from handing in.
    """
    if _cache_is_shared():
        with _tolerated(), redis_breaker.guard():
            return _count_in_cache(_key(name), most, seconds) <= most
    with _tolerated():
        return _count_in_file(_key(name), most, seconds) <= most
    return True


def forget(name: str) -> None:
    if _cache_is_shared():
        with _tolerated(), redis_breaker.guard():
            cache.delete(_key(name))
            return
    with _tolerated(), _file() as file:
        file.execute("DELETE FROM counter WHERE key = ?", [_key(name)])


@contextmanager
def _tolerated() -> Iterator[None]:
    try:
        yield
    except Resting:
        pass
    except Exception:
        logger.exception("A rate limit could not be counted")


def _cache_is_shared() -> bool:
    return "redis" in str(settings.CACHES["default"]["BACKEND"]).lower()


def _key(name: str) -> str:
    """Names hold addresses and usernames, which are not to be stored."""
    return "counter-" + salted_hmac(__name__, name, algorithm="sha256").hexdigest()[:32]


def _count_in_cache(key: str, most: int, seconds: int) -> int:
    cache.add(key, 0, seconds)
    try:
        count = cache.incr(key)
    except ValueError:  # It has just expired.
        return 1
    if count in (1, most):
        cache.touch(key, seconds)
    return count


def _count_in_file(key: str, most: int, seconds: int) -> int:
    now = time.time()
    with _file() as file:
        file.execute("DELETE FROM counter WHERE expires <= ?", [now])
        found = file.execute("SELECT count + 1, expires FROM counter WHERE key = ?", [key])
        count, expires = found.fetchone() or (1, None)
        if count in (1, most):
            expires = now + seconds
        file.execute("REPLACE INTO counter VALUES (?, ?, ?)", [key, count, expires])
    return count


@contextmanager
def _file() -> Iterator[sqlite3.Connection]:
    """Each thread keeps it open, since opening costs more than counting."""
    path = settings.COUNTERS_FILE
    opened_path, file = vars(_thread).pop("kept", (None, None))
    if opened_path != path:
        file = sqlite3.connect(path, timeout=2)
        file.executescript(SCHEMA)
    with file:
        file.execute("BEGIN IMMEDIATE")
        yield file
    _thread.kept = path, file  # Not after a failure: the next use starts afresh.
