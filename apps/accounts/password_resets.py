"""Links for choosing a new password. One works until the password changes or its owner signs in."""

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from apps.accounts.models import User


def reset_path(person: User) -> str:
    encoded = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("accounts:reset", args=[encoded, default_token_generator.make_token(person)])


def reset_hours() -> int:
    return settings.PASSWORD_RESET_TIMEOUT // 3600
