"""The keys that platforms sign launches with, remembered by each process."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from cryptography.hazmat.primitives.asymmetric.rsa import RSAPublicKey
from jwt import PyJWTError
from jwt.algorithms import RSAAlgorithm
from pylti1p3.exception import LtiServiceException

from apps.lti.connection import http_session
from apps.lti.failures import CALL_ERRORS, UnreadableReply, explain
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused

FRESH_SECONDS = 10 * 60
"""How long a key that the platform has withdrawn may still be trusted."""
STALE_SECONDS = 60 * 60
"""The same, while its keys cannot be fetched."""
FETCHES_AT_ONCE = 4
SECONDS_PER_FETCH = 5
MOST_KEYS = 50
SHORTEST_KEY = 2048


@dataclass
class KeySet:
    keys: list[tuple[object, RSAPublicKey]] = field(default_factory=list)
    fetched_at: float = -math.inf
    failure: Exception | None = None
    rested_at: float = -math.inf
    """Each fetch puts it off, so that forged launches cannot make this site flood the platform."""
    lock: threading.Lock = field(default_factory=threading.Lock)

    def named(self, kid: object, seconds: int) -> list[RSAPublicKey]:
        young = time.monotonic() - self.fetched_at < seconds
        return [key for name, key in self.keys if young and kid in (name, None)]

    def renew(self, platform: Platform) -> None:
        asked_at = time.monotonic()
        with self.lock:
            spare = (FETCHES_AT_ONCE - 1) * SECONDS_PER_FETCH
            if self.fetched_at > asked_at or self.rested_at > asked_at + spare:
                return
            self.rested_at = max(self.rested_at, time.monotonic()) + SECONDS_PER_FETCH
            try:
                self.keys = _fetch(platform)
                self.fetched_at, self.failure = time.monotonic(), None
            except CALL_ERRORS as error:
                self.failure = error


_known: dict[tuple[object, ...], KeySet] = {}


def candidates(platform: Platform, kid: object) -> Iterator[RSAPublicKey]:
    """Those remembered and then, if the caller is still asking, the platform's present ones."""
    known = _known.setdefault((platform.pk, platform.created_at, platform.keys_url), KeySet())
    yield from known.named(kid, FRESH_SECONDS)
    known.renew(platform)
    keys, failure = known.named(kid, STALE_SECONDS), known.failure
    if failure and not keys:
        raise Refused(Reason.NO_KEYS, explain(failure))
    yield from keys


def _fetch(platform: Platform) -> list[tuple[object, RSAPublicKey]]:
    with http_session(platform) as session:
        response = session.get(platform.keys_url)
    if not response.ok:
        raise LtiServiceException("The keys were not given.", response)
    try:
        listed = response.json()["keys"][:MOST_KEYS]
    except (ValueError, TypeError, KeyError, RecursionError) as error:
        raise UnreadableReply("The reply is not a key set") from error
    return [(one.get("kid"), key) for one in listed if (key := _signing_key(one))]


def _signing_key(jwk: Any) -> RSAPublicKey | None:
    """A set may also hold keys of other kinds, and for other uses."""
    with suppress(PyJWTError, ValueError, TypeError, KeyError, AttributeError):
        if (jwk.get("use", "sig"), jwk.get("alg", "RS256")) == ("sig", "RS256"):
            key = RSAAlgorithm.from_jwk({name: jwk[name] for name in ("kty", "n", "e")})
            if isinstance(key, RSAPublicKey) and key.key_size >= SHORTEST_KEY:
                return key
    return None
