"""Keeps a service that has stalled from making each request wait in its turn."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

SLOW_SECONDS = 0.5
REST_SECONDS = 15


class Resting(ConnectionError):
    """The service was not asked, since it stalled a moment ago."""


class Breaker:
    """After a slow failure, calls fail at once for a while. Then one of them tries again."""

    def __init__(self, service: str) -> None:
        self.service, self.rest_until, self.lock = service, 0.0, threading.Lock()

    @contextmanager
    def guard(self) -> Iterator[None]:
        started = time.monotonic()
        with self.lock:
            if started < self.rest_until:
                raise Resting(f"{self.service} has stalled, and is left alone for a while")
            if is_trial := bool(self.rest_until):
                self.rest_until = started + REST_SECONDS
        try:
            yield
        except Exception:
            # A quick refusal costs nothing to repeat.
            if time.monotonic() - started >= SLOW_SECONDS:
                self.rest_until = time.monotonic() + REST_SECONDS
            elif is_trial:
                self.rest_until = 0.0
            raise
        if is_trial:
            self.rest_until = 0.0


redis_breaker = Breaker("Redis")
