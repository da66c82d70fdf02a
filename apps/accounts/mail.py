"""The outbox. A request leaves a row in it, and a worker writes the letter and sends it."""

import logging
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone, translation

from apps.accounts import counters
from apps.accounts.links import absolute_url
from apps.accounts.models import Letter, User
from apps.accounts.password_resets import reset_hours, reset_path

logger = logging.getLogger(__name__)

SECONDS_BETWEEN_RESETS = 120
# Doubled after each try. It is longer than a try, so no two workers send the same letter.
FIRST_PAUSE = timedelta(minutes=1)
MOST_TRIES = 8
LIFETIME = timedelta(days=1)


def post_letter(request: HttpRequest, kind: Letter.Kind, address: str, **about: Any) -> bool:
    """False if the site has no mail, or the person no address."""
    if not (settings.EMAIL_URL and address):
        return False
    site, language = absolute_url(request, ""), translation.get_language()
    Letter.objects.create(kind=kind, address=address, site=site, language=language, **about)
    return True


def send_due_letters(stopping: Callable[[], bool] = lambda: False) -> None:
    while not stopping() and (letter := _next_due()):
        later = timezone.now() + FIRST_PAUSE * 2**letter.tries
        row = Letter.objects.filter(pk=letter.pk)
        if not row.filter(tries=letter.tries).update(tries=letter.tries + 1, due_at=later):
            continue
        try:
            if letter.created_at > timezone.now() - LIFETIME:
                _send(letter)
        except (OSError, ValueError):
            logger.exception(
                "The mail server that EMAIL_URL names did not take a letter (try %d of %d)",
                letter.tries + 1,
                MOST_TRIES,
            )
            if letter.tries + 1 < MOST_TRIES:
                continue
        row.delete()


def _next_due() -> Letter | None:
    return Letter.objects.filter(due_at__lte=timezone.now()).order_by("due_at").first()


def _send(letter: Letter) -> None:
    person, invitation = letter.person, letter.invitation
    if letter.kind == Letter.Kind.LOST_PASSWORD:
        _address_accounts(letter)
    elif person and invitation:
        context = {"sender": person.full_name, "expires_at": invitation.expires_at}
        _write(letter, invitation.path, context, letter.language)
    elif person and person.is_active and person.email == letter.address:
        context = {"username": person.username, "hours": reset_hours()}
        _write(letter, reset_path(person), context, person.language or letter.language)


def _address_accounts(asked: Letter) -> None:
    """A letter for each account with the address, but not so often as to flood its mailbox."""
    for person in User.objects.filter(
        email__iexact=asked.address, is_active=True, email_in_doubt=False
    ):
        if counters.admit(f"reset-letter {person.pk}", 1, SECONDS_BETWEEN_RESETS):
            Letter.objects.create(
                kind=Letter.Kind.RESET,
                person=person,
                address=person.email,
                site=asked.site,
                language=asked.language,
            )


def _write(letter: Letter, path: str, context: dict[str, Any], language: str) -> None:
    send_now(letter.address, letter.kind, context | {"link": letter.site + path}, language)


def send_now(address: str, kind: str, context: dict[str, Any], language: str | None) -> None:
    """The first line of a letter's template is its subject."""
    with translation.override(language):
        text = render_to_string(f"accounts/mail/{kind}.txt", context)
    subject, body = text.strip().split("\n", 1)
    send_mail(subject, body.strip() + "\n", None, [address])
