"""The keys with which this site signs what it sends to platforms."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from apps.lti.models import ToolKey

BITS = 2048
OVERLAP = timedelta(days=30)
"""How long a replaced key stays published, unless it is withdrawn."""


def signing_key() -> ToolKey:
    """Made on first need. Of processes that race to make it, the database lets one win."""
    current = ToolKey.objects.filter(replaced_at=None)
    if key := current.first():
        return key
    key = _new_key()
    with suppress(IntegrityError), transaction.atomic():
        key.save()
    return current.get()


def replaced_keys() -> QuerySet[ToolKey]:
    """Those that are still published, the latest first."""
    return ToolKey.objects.filter(replaced_at__gt=timezone.now() - OVERLAP).order_by("-pk")


def published_keys() -> list[ToolKey]:
    """The signing key comes first."""
    current = signing_key()
    return [current, *replaced_keys().exclude(pk=current.pk)]


def rotate(replacing: int | None = None) -> ToolKey:
    """Returns the signing key. Given the id of the key to replace, a repeat changes nothing."""
    old, new = replacing or signing_key().pk, _new_key()
    now = timezone.now()
    with transaction.atomic():
        # The old key signs nothing more, so its secret half need not reach another backup.
        if ToolKey.objects.filter(pk=old, replaced_at=None).update(replaced_at=now, private_pem=""):
            new.save()
        ToolKey.objects.filter(replaced_at__lte=now - OVERLAP).delete()
    return signing_key()


def withdraw(pk: int) -> None:
    """Stops publishing a replaced key. The signing key cannot be withdrawn."""
    replaced_keys().filter(pk=pk).delete()


def public_jwk(key: ToolKey) -> Mapping[str, Any]:
    """Its `kid` is the one that the library puts on whatever it signs."""
    from pylti1p3.registration import Registration

    return Registration.get_jwk(key.public_pem)


def _new_key() -> ToolKey:
    from pylti1p3.dynamic_registration import generate_key_pair

    private_pem, public_pem = generate_key_pair(BITS)
    return ToolKey(private_pem=private_pem, public_pem=public_pem)
