"""The order in which a web process takes its requests: what students send goes first.

Python runs one thread at a time, so requests that run together only slow each other down. In a
rush a submission would wait behind every page that was asked for before it.
"""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from io import BytesIO
from threading import Condition, Lock
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.dispatch import receiver
from django.urls import reverse

from apps.submissions.signals import between_steps

TURN_SECONDS = 0.25
"""A request that takes longer, such as an export, goes on beside those that follow it."""
LONGEST_GIVING_WAY = 0.5
"""In seconds, so that pages still come while writes never stop."""
THREADS_PER_LANE = 3
"""Each holds a connection to the database."""
LARGEST_BUFFERED = 2**20
UNQUEUED = ("/static/", "/health/")

_ahead: ContextVar["Lane | None"] = ContextVar("lane ahead of this thread", default=None)


class Lane:
    """Runs one request at a time, in the order of their coming."""

    def __init__(self, behind: "Lane | None" = None) -> None:
        self.behind = behind
        self.threads = ThreadPoolExecutor(THREADS_PER_LANE, "lane", _ahead.set, (behind,))
        self._turn, self._changed, self._requests = Lock(), Condition(), 0

    def run(self, request: Callable[[], Iterable[bytes]]) -> Iterable[bytes]:
        with self._counted(), self._turn:
            if self.behind:
                self.behind.wait_until_empty(LONGEST_GIVING_WAY)
            reply = self.threads.submit(request)
            wait([reply], TURN_SECONDS)
        return reply.result()

    def wait_until_empty(self, seconds: float) -> None:
        with self._changed:
            self._changed.wait_for(lambda: not self._requests, seconds)

    @contextmanager
    def _counted(self) -> Iterator[None]:
        with self._changed:
            self._requests += 1
        try:
            yield
        finally:
            with self._changed:
                self._requests -= 1
                self._changed.notify_all()


@receiver(between_steps)
def _give_way(**_signal: object) -> None:
    """A lab page takes as long as three submissions, so it also gives way once it has begun."""
    if lane := _ahead.get():
        lane.wait_until_empty(LONGEST_GIVING_WAY / 5)


class WritesFirst:
    def __init__(self, application: WSGIApplication, sign_in_path: str) -> None:
        self.application, self.writes = application, Lane()
        self.reads = Lane(behind=self.writes)
        # Checking a password takes as long as dozens of submissions, so it waits apart.
        self.sign_in_path, self.signing_in = sign_in_path, ThreadPoolExecutor(1)

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        request = partial(self.application, environ, respond)
        if environ["PATH_INFO"].startswith(UNQUEUED):
            return self.reads.threads.submit(request).result()
        _receive_body(environ)
        if environ["REQUEST_METHOD"] != "POST":
            return self.reads.run(request)
        if environ["PATH_INFO"] == self.sign_in_path:
            return self.signing_in.submit(request).result()
        return self.writes.run(request)


def _receive_body(environ: WSGIEnvironment) -> None:
    """Before its turn, so that a phone on a slow connection holds up nobody."""
    length = int(environ.get("CONTENT_LENGTH") or 0)
    if 0 < length <= LARGEST_BUFFERED:
        environ["wsgi.input"] = BytesIO(environ["wsgi.input"].read(length))


def site_in_lanes() -> WSGIApplication:
    from reliability_site.wsgi import application

    return WritesFirst(application, reverse(settings.LOGIN_URL))
