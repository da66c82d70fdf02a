"""Links for choosing a new password. One works until the password changes or its owner signs in."""

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.http import HttpRequest
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from apps.accounts import counters
from apps.accounts.mail import absolute_url, send_letter
from apps.accounts.models import User

SECONDS_BETWEEN_LETTERS = 120


def reset_path(person: User) -> str:
    encoded = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("accounts:reset", args=[encoded, default_token_generator.make_token(person)])


def reset_hours() -> int:
    return settings.PASSWORD_RESET_TIMEOUT // 3600


def mail_reset_link(request: HttpRequest, person: User) -> bool:
    link = absolute_url(request, reset_path(person))
    context = {"username": person.username, "link": link, "hours": reset_hours()}
    return send_letter(person.email, "reset", context, person.language)


def mail_reset_links(request: HttpRequest, address: str) -> None:
    """To each account with the address, but not so often as to flood its mailbox."""
    for person in User.objects.filter(email__iexact=address, is_active=True):
        if counters.admit(f"reset-letter {person.pk}", 1, SECONDS_BETWEEN_LETTERS):
            mail_reset_link(request, person)
