"""The reply to a check that is made in place: the verdicts, and no page."""

from typing import Any

from django.http import HttpRequest

from apps.submissions.status import SheetStatus


def wants_reply(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def check_reply(one: SheetStatus, message: str = "") -> dict[str, Any]:
    """`one` is the sheet after the check, as its student may see it."""
    results = one.shown_result.steps if one.shown_result else {}
    return {
        "attempt": one.attempt.number if one.attempt else None,
        "steps": {key: {"verdict": found.verdict} for key, found in results.items()},
        "message": message,
    }
