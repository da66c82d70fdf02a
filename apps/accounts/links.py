"""Addresses that work from another computer."""

from django.conf import settings
from django.http import HttpRequest


def absolute_url(request: HttpRequest, path: str) -> str:
    """At SITE_URL or, without one, at the address that the request came to."""
    return (settings.SITE_URL or request.build_absolute_uri("/")).rstrip("/") + path
