"""How often one person, or one address, may do something."""

import ipaddress
import math
from dataclasses import dataclass

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import ngettext

from apps.accounts import counters


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    minutes: int

    def admits(self, who: object) -> bool:
        if not settings.RATE_LIMIT_FACTOR:
            return True
        most = math.ceil(self.most * settings.RATE_LIMIT_FACTOR)
        return counters.admit(f"{self.name} {who}", most, self.seconds)

    def forget(self, who: object) -> None:
        if settings.RATE_LIMIT_FACTOR:
            counters.forget(f"{self.name} {who}")

    @property
    def seconds(self) -> int:
        return 60 * self.minutes

    @property
    def advice(self) -> str:
        return ngettext(
            "Try again in %(count)d minute.", "Try again in %(count)d minutes.", self.minutes
        ) % {"count": self.minutes}


SIGN_IN = Limit("sign-in", most=10, minutes=5)


def client_address(request: HttpRequest) -> str:
    """Each trusted proxy appends its client's address. Earlier entries could be forged."""
    peer = request.META.get("REMOTE_ADDR", "")
    hops = [*filter(None, request.headers.get("X-Forwarded-For", "").split(",")), peer]
    text = hops[max(0, len(hops) - 1 - settings.TRUSTED_PROXIES)].strip()
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return peer
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    # One subscriber has a whole /64.
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
