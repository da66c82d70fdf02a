"""What ties a launch to the browser that began it, and lets it be used once.

A login stores nothing: the state names the platform, the nonce is derived from the state, and
the browser holds a signed cookie for it. Only a verified launch writes a row.
"""

import hashlib
import re
import secrets
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from apps.lti.cookies import partition
from apps.lti.models import Platform, SpentNonce

LIFETIME = timedelta(minutes=10)
SHAPE = re.compile(r"[0-9]{1,9}-[0-9a-f]{32}")


@dataclass(frozen=True)
class State:
    text: str

    @classmethod
    def new(cls, platform: Platform) -> "State":
        return cls(f"{platform.pk}-{secrets.token_hex(16)}")

    @classmethod
    def read(cls, text: str) -> "State | None":
        return cls(text) if SHAPE.fullmatch(text) else None

    @property
    def platform_id(self) -> int:
        return int(self.text.partition("-")[0])

    @property
    def nonce(self) -> str:
        return salted_hmac(f"{__name__}.nonce", self.text, algorithm="sha256").hexdigest()

    @property
    def travelling_cookie(self) -> str:
        """Comes with the platform's post from another site, also in a frame."""
        return f"lti_state_{self.text}"

    @property
    def ordinary_cookie(self) -> str:
        """Comes only from the same site, but also where `Secure` is refused over plain HTTP."""
        return f"lti_plain_{self.text}"

    def bind(self, response: HttpResponse) -> None:
        """Each state has cookies of its own, so that launches in several tabs all work."""
        for name in (self.travelling_cookie, self.ordinary_cookie):
            response.set_signed_cookie(
                name,
                "1",
                salt=__name__,
                max_age=LIFETIME,
                path=_path(),
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
        partition(response, self.travelling_cookie)

    def release(self, response: HttpResponse) -> None:
        for name in (self.travelling_cookie, self.ordinary_cookie):
            response.delete_cookie(name, path=_path(), samesite="Lax")
        partition(response, self.travelling_cookie)

    def began_in(self, request: HttpRequest) -> bool:
        return any(
            request.get_signed_cookie(name, default="", salt=__name__, max_age=LIFETIME)
            for name in (self.travelling_cookie, self.ordinary_cookie)
        )

    def is_spent(self) -> bool:
        return SpentNonce.objects.filter(digest=self._digest).exists()

    def spend(self) -> bool:
        """True for only one of any number of requests. The row outlives the state's cookies."""
        now = timezone.now()
        try:
            with transaction.atomic():
                SpentNonce.objects.filter(expires_at__lt=now).delete()
                SpentNonce.objects.create(digest=self._digest, expires_at=now + 2 * LIFETIME)
        except IntegrityError:
            return False
        return True

    @property
    def _digest(self) -> str:
        return hashlib.sha256(self.nonce.encode()).hexdigest()


def _path() -> str:
    return reverse("lti:launch").removesuffix("launch/")
