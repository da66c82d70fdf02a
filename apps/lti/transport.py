"""HTTP that goes only to given origins, ends in time and reads only so much."""

import io
import os
import socket
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter
from urllib3.connection import HTTPConnection, HTTPSConnection

from apps.lti.addresses import is_loopback, origin_of
from apps.lti.failures import ForeignAddress, Redirected, ReplyTooLarge

CONNECT_SECONDS = 5.0
SILENCE_SECONDS = 15.0
TOTAL_SECONDS = 25.0
LARGEST_REPLY = 10 * 2**20
"""Bytes after decompression: a class list of some 20,000 people on one page."""
MOST_REDIRECTS = 3


class Deadline:
    """Cuts a call's sockets. A read time-out starts again with each byte, so a trickle beats it."""

    def __init__(self) -> None:
        self.passed = False
        self.sockets: list[socket.socket] = []

    def watch(self, connected: socket.socket) -> None:
        # A duplicate stays ours, whenever the connection closes its own.
        self.sockets.append(socket.fromfd(connected.fileno(), connected.family, connected.type))
        if self.passed:
            self.cut()

    def cut(self) -> None:
        self.passed = True
        for watched in self.sockets:
            with suppress(OSError):
                watched.shutdown(socket.SHUT_RDWR)


_deadline: ContextVar[Deadline | None] = ContextVar("deadline", default=None)


@contextmanager
def _in_time() -> Iterator[None]:
    if _deadline.get():  # A redirect shares the first request's.
        yield
        return
    deadline = Deadline()
    token, timer = _deadline.set(deadline), threading.Timer(TOTAL_SECONDS, deadline.cut)
    timer.daemon = True
    timer.start()
    try:
        yield
    except requests.RequestException:
        if not deadline.passed:
            raise
    finally:
        timer.cancel()
        timer.join()
        _deadline.reset(token)
        for watched in deadline.sockets:
            watched.close()
    if deadline.passed:  # Even without an error: a cut reply can look complete.
        raise requests.Timeout("The reply took too long")


class WatchedConnection(HTTPConnection):
    def getresponse(self) -> Any:
        if (deadline := _deadline.get()) and self.sock:
            # Through an HTTPS proxy, the socket is wrapped once more.
            deadline.watch(getattr(self.sock, "socket", self.sock))
        return super().getresponse()


class WatchedTLSConnection(WatchedConnection, HTTPSConnection):
    pass


class GuardedAdapter(HTTPAdapter):
    """Every request passes here, each redirect included."""

    def __init__(self, allowed: Collection[str]) -> None:
        super().__init__()
        self.allowed = frozenset(allowed)

    def get_connection_with_tls_context(self, *args: Any, **kwargs: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*args, **kwargs)
        pool.ConnectionCls = WatchedTLSConnection if pool.scheme == "https" else WatchedConnection
        return pool

    def send(self, request: Any, *args: Any, **kwargs: Any) -> requests.Response:
        if origin_of(request.url) not in self.allowed:
            raise ForeignAddress("Not one of the platform's registered origins")
        response = super().send(
            request,
            stream=True,
            timeout=(CONNECT_SECONDS, SILENCE_SECONDS),
            verify=os.environ.get("REQUESTS_CA_BUNDLE") or True,
            proxies=_proxies(request.url),
        )
        with response:
            body = _read(response)
        response.raw = io.BytesIO(body)
        if 300 <= response.status_code < 400:
            keeps_method = request.method == "GET" or response.status_code in (307, 308)
            if not (response.is_redirect and keeps_method):
                raise Redirected("The platform redirected the request")
        return response


def _proxies(url: str) -> dict[str, str]:
    """HTTPS_PROXY and NO_PROXY hold. A proxy's loopback is not ours, and would see plain HTTP."""
    return {} if is_loopback(url) else requests.utils.get_environ_proxies(url)


def _read(response: requests.Response) -> bytes:
    body = bytearray()
    try:
        for chunk in response.raw.stream(2**16, decode_content=True):
            body += chunk
            if len(body) > LARGEST_REPLY:
                raise ReplyTooLarge("The reply is too large")
    except urllib3.exceptions.TimeoutError as error:
        raise requests.Timeout("The reply stalled") from error
    except urllib3.exceptions.HTTPError as error:
        raise requests.ConnectionError("The reply broke off") from error
    return bytes(body)


class GuardedSession(requests.Session):
    def __init__(self, allowed: Collection[str]) -> None:
        super().__init__()
        # Otherwise a ~/.netrc would replace the bearer token with its own password.
        self.trust_env = False
        self.max_redirects = MOST_REDIRECTS
        self.headers["User-Agent"] = "Reliability Lab"
        self.adapters.clear()
        self.mount("", GuardedAdapter(allowed))

    def send(self, request: requests.PreparedRequest, **kwargs: Any) -> requests.Response:
        try:
            with _in_time():
                return super().send(request, **kwargs)
        except requests.RequestException:
            raise
        except OSError as error:  # Such as a REQUESTS_CA_BUNDLE that is not there.
            raise requests.ConnectionError(error) from error
        except ValueError as error:
            raise ForeignAddress("A redirect to something that is no address") from error
