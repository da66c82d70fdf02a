"""Cookies inside a platform's frame.

A browser keeps a frame on another site apart: it takes only partitioned cookies there, and sends
them nowhere else. So one of them can say that the rest must be partitioned too.
"""

import re
from collections.abc import Callable, Container
from http.cookies import Morsel

from django.conf import settings
from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]

FRAME_COOKIE = "lti_frame"
FRAME_VALUE = re.compile(r"([0-9]{1,9})\.(apart|shared)")


class PartitionedCookie(Morsel[str]):
    """Python knows this attribute only from 3.14."""

    def OutputString(self, attrs: Container[str] | None = None) -> str:
        return f"{super().OutputString(attrs)}; Partitioned"


def partition(response: HttpResponse, name: str) -> None:
    """Browsers take `Secure` over plain HTTP on loopback too."""
    plain, cookie = response.cookies[name], PartitionedCookie()
    cookie.set(plain.key, plain.value, plain.coded_value)
    cookie.update(plain)
    cookie["samesite"], cookie["secure"] = "None", True
    response.cookies[name] = cookie


def note_frame(request: HttpRequest, platform_id: int, *, cross_site: bool) -> None:
    """A frame on the platform's own site shares the ordinary cookies, which stay as they are."""
    kind = "apart" if cross_site else "shared"
    request.new_frame = f"{platform_id}.{kind}"  # type: ignore[attr-defined]


def framing_platform_id(request: HttpRequest) -> int | None:
    """Whose frame this browser was last launched in. It outlives a session, and proves nothing."""
    match = FRAME_VALUE.fullmatch(request.COOKIES.get(FRAME_COOKIE, ""))
    return int(match[1]) if match else None


def frame_cookies_middleware(get_response: Handler) -> Handler:
    """Stands outside everything that sets a cookie."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if new_frame := getattr(request, "new_frame", ""):
            response.set_cookie(
                FRAME_COOKIE,
                new_frame,
                max_age=settings.CSRF_COOKIE_AGE,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
        if (new_frame or request.COOKIES.get(FRAME_COOKIE, "")).endswith(".apart"):
            for name in list(response.cookies):
                partition(response, name)
        return response

    return middleware
