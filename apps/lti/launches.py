"""Verified launches, kept in the session under random ids so that each tab has its own."""

import secrets
import time
from typing import Any

from django.http import Http404, HttpRequest
from django.utils import translation

from apps.accounts.language import is_offered, own_language
from apps.lti import frames
from apps.lti.launch import Launch
from apps.lti.models import Platform

SESSION_KEY = "lti_launches"
MOST_KEPT = 20
SECONDS_KEPT = 12 * 60 * 60
SECONDS_UNCLAIMED = 30 * 60
"""Until somebody signs in by it, a launch opens an account to whoever sits at the computer."""


def keep(request: HttpRequest, launch: Launch) -> str:
    """It is the signed-in person's or, before that, waits for `identities.sign_in`."""
    launch_id = secrets.token_hex(12)
    record = {"launch": launch.model_dump(), "user": request.user.pk, "at": time.time()}
    records = [*_records(request).items(), (launch_id, record)]
    request.session[SESSION_KEY] = dict(records[-MOST_KEPT:])
    return launch_id


def kept(request: HttpRequest, launch_id: str) -> Launch:
    """404 if it is unknown, too old or another user's, or its platform has been switched off."""
    record = _records(request).get(launch_id)
    if record is None or record["user"] != request.user.pk:
        raise Http404
    launch = Launch.model_validate(record["launch"])
    platform = Platform.objects.filter(pk=launch.platform_id, enabled=True).first()
    if platform is None:
        raise Http404
    frames.allow(request, platform)
    speak(request, launch.language)
    return launch


def forget(request: HttpRequest, launch_id: str) -> None:
    records = _records(request)
    if records.pop(launch_id, None):
        request.session[SESSION_KEY] = records


def claim(request: HttpRequest, launch: Launch) -> None:
    """Gives the waiting launches of this person to the account that has just signed in."""
    for record in request.session.get(SESSION_KEY, {}).values():
        if record["user"] is None and _person_in(record) == (launch.platform_id, launch.person.sub):
            record["user"] = request.user.pk
            request.session.modified = True


def people_in(session_data: dict[str, Any]) -> set[tuple[int, str]]:
    """The platform's id and the `sub` of each launch that a stored session holds."""
    return {_person_in(record) for record in session_data.get(SESSION_KEY, {}).values()}


def speak(request: HttpRequest, language: str) -> None:
    """The rest of the request follows the platform's language, unless the person chose one here."""
    request.LANGUAGE_CODE = own_language(request) or (
        language if is_offered(language) else request.LANGUAGE_CODE
    )
    translation.activate(request.LANGUAGE_CODE)  # The language's middleware undoes it.


def _person_in(record: dict[str, Any]) -> tuple[int, str]:
    return record["launch"]["platform_id"], record["launch"]["person"]["sub"]


def _records(request: HttpRequest) -> dict[str, Any]:
    now = time.time()
    return {
        launch_id: record
        for launch_id, record in request.session.get(SESSION_KEY, {}).items()
        if now - record["at"] < (SECONDS_KEPT if record["user"] else SECONDS_UNCLAIMED)
    }
