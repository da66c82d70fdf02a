"""One-time links through which a platform registers itself."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.lti.models import RegistrationLink

LONGEST_CLAIM = timedelta(minutes=2)
"""Longer than a registration's two calls can take, so only a dead process's claim lapses."""
REMEMBERED = timedelta(days=30)
"""How long an expired link still says so in the platform's frame."""


class RegistrationRefused(Exception):
    """Its text is for the platform's administrator."""


def open_links() -> QuerySet[RegistrationLink]:
    return RegistrationLink.objects.filter(spent_at=None, expires_at__gt=timezone.now())


def make_link() -> RegistrationLink:
    RegistrationLink.objects.filter(expires_at__lt=timezone.now() - REMEMBERED).delete()
    return RegistrationLink.objects.create(language=get_language())


def revoke(pk: int) -> None:
    open_links().filter(pk=pk).update(expires_at=timezone.now())


def require_open(link: RegistrationLink) -> None:
    if not open_links().filter(pk=link.pk).exists():
        raise _closed()


@contextmanager
def claimed(link: RegistrationLink) -> Iterator[None]:
    """Keeps others off the link while the platform is called, with no lock on the database."""
    now = timezone.now()
    free = Q(claimed_at=None) | Q(claimed_at__lt=now - LONGEST_CLAIM)
    if not open_links().filter(free, pk=link.pk).update(claimed_at=now):
        require_open(link)
        raise RegistrationRefused(_("This link is being used right now. Wait two minutes."))
    try:
        yield
    finally:
        RegistrationLink.objects.filter(pk=link.pk, claimed_at=now).update(claimed_at=None)


def spend(link: RegistrationLink) -> None:
    """Call it in the transaction that saves the platform. The link may just have been revoked."""
    if not open_links().filter(pk=link.pk).update(spent_at=timezone.now()):
        raise _closed()


def _closed() -> RegistrationRefused:
    return RegistrationRefused(
        _(
            "This link has been used, has expired or was revoked. Ask the administrator of "
            "Reliability Lab for a new one."
        )
    )
