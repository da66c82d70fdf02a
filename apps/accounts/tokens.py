"""Tokens that cannot be guessed, and how long a one-time link with one works."""

import secrets
from datetime import datetime, timedelta

from django.utils import timezone

LINK_LIFETIME = timedelta(days=7)


def new_token() -> str:
    return secrets.token_urlsafe(24)


def link_expiry() -> datetime:
    return timezone.now() + LINK_LIFETIME
