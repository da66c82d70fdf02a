"""Letters with links, for sites that have a mail server."""

import logging
from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import translation

logger = logging.getLogger(__name__)


def absolute_url(request: HttpRequest, path: str) -> str:
    """An address that works from another computer, where SITE_URL names one."""
    if settings.SITE_URL:
        return settings.SITE_URL.rstrip("/") + path
    return request.build_absolute_uri(path)


def send_letter(address: str, letter: str, context: dict[str, Any], language: str = "") -> bool:
    """Whether the mail server took it. The first line of a letter's template is its subject."""
    if not (settings.EMAIL_URL and address):
        return False
    with translation.override(language or translation.get_language()):
        text = render_to_string(f"accounts/mail/{letter}.txt", context)
    subject, body = text.strip().split("\n", 1)
    try:
        send_mail(subject, body.strip() + "\n", None, [address])
    except (OSError, ValueError):
        logger.exception("The mail server that EMAIL_URL names did not take a letter")
        return False
    return True
