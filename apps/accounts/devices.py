"""Browsers in which an account has signed in. Each counts its wrong passwords by itself, so that
somebody guessing from the same address does not pause the owner."""

import secrets
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

from apps.accounts.models import User

COOKIE = "device"
SECONDS = 365 * 24 * 60 * 60
MOST_ACCOUNTS = 60
"""A computer in a classroom serves many."""


def known_device(request: HttpRequest, username: str) -> str | None:
    """The browser's id, if that account has signed in there."""
    device, *tags = _read(request)
    return device if _tag(device, username) in tags else None


def note_sign_in(request: Any, user: User, **signal: Any) -> None:
    if request is not None:
        request.signed_in_as = user.username


def device_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def remember(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if username := getattr(request, "signed_in_as", None):
            device, *tags = _read(request)
            latest = list(dict.fromkeys([_tag(device, username), *tags]))[:MOST_ACCOUNTS]
            response.set_signed_cookie(
                COOKIE,
                ".".join([device, *latest]),
                salt=__name__,
                max_age=SECONDS,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
        return response

    return remember


def _read(request: HttpRequest) -> list[str]:
    """The browser's id, new if it has none, and a tag for each account."""
    value = request.get_signed_cookie(COOKIE, default="", salt=__name__, max_age=SECONDS)
    return (value or secrets.token_hex(8)).split(".")


def _tag(device: str, username: str) -> str:
    """Keyed, so that the cookie does not say who has used the computer."""
    return salted_hmac(__name__, f"{device} {username}", algorithm="sha256").hexdigest()[:12]
