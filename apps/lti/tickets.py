"""One-time tickets, which carry something from one request of a browser to its next.

They are stored as sessions that sign nobody in: all processes share those, and workers sweep them.
"""

import re
from datetime import timedelta
from typing import Any

from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.utils import timezone


def issue(purpose: str, content: Any, lifetime: timedelta) -> str:
    store = SessionStore()
    store[f"lti_ticket_{purpose}"] = content
    store.set_expiry(timezone.now() + lifetime)
    store.create()
    return str(store.session_key)


def redeem(purpose: str, ticket: str) -> Any:
    """None if it is unknown, expired or used."""
    if not re.fullmatch("[a-z0-9]{32}", ticket):
        return None
    content = SessionStore(ticket).get(f"lti_ticket_{purpose}")
    if content is None or not Session.objects.filter(pk=ticket).delete()[0]:
        return None
    return content
