"""Calls to a platform. Import this where it is used: it loads requests and the LTI library."""

import re
import time
from collections.abc import Generator, Sequence
from contextlib import suppress
from email.utils import parsedate_to_datetime
from functools import lru_cache
from typing import Any
from urllib.parse import urljoin

import requests
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from pylti1p3.exception import LtiServiceException
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse

from apps.lti.addresses import origin_of, origins
from apps.lti.failures import (
    ForeignAddress,
    ReplyTooLarge,
    TokenIgnored,
    TokenRefused,
    UnreadableReply,
    is_busy,
)
from apps.lti.keys import signing_key
from apps.lti.models import Platform
from apps.lti.transport import GuardedSession

__all__ = ["ForeignAddress", "connector", "http_session", "registration"]

# Moodle allows no clock difference in a token request, so the request itself is dated widely.
BACKDATING = 90
ASSERTION_LIFE = 300
TOKEN_MARGIN = 60
"""A token is not used in its last seconds."""
LONGEST_TOKEN_LIFE = 3600
MOST_PAGES = 500

_tokens: dict[tuple[object, ...], dict[str, tuple[str, float]]] = {}
"""By registration and scopes. In this process only, so that no token is ever stored."""


def registration(platform: Platform) -> Registration:
    key = signing_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_login_url(platform.auth_url)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.token_audience or platform.token_url)
        .set_key_set_url(platform.keys_url)
        .set_tool_private_key(_loaded(key.private_pem))
        .set_tool_public_key(key.public_pem)
    )


@lru_cache(maxsize=1)
def _loaded(private_pem: str) -> Any:
    """Given the text, PyJWT would check the key anew for each signature, which is far slower."""
    return load_pem_private_key(private_pem.encode(), password=None)


def http_session(platform: Platform) -> requests.Session:
    """Raises ForeignAddress for any address or redirect outside the platform's origins."""
    return GuardedSession(origins(platform))


def connector(platform: Platform) -> ServiceConnector:
    """Its calls raise only `failures.CALL_ERRORS`."""
    return Connector(platform)


class Connector(ServiceConnector):
    def __init__(self, platform: Platform) -> None:
        super().__init__(registration(platform), http_session(platform))
        self.origins = origins(platform)
        key = (platform.pk, platform.created_at, platform.client_id, platform.token_url)
        self.tokens = _tokens.setdefault(key, {})
        self.token_is_new = False
        self.clock_difference = 0.0

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, good_until = self.tokens.get(scope_key, ("", 0.0))
        self.token_is_new = not token or good_until <= time.monotonic()
        return None if self.token_is_new else token

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        if not re.fullmatch("[!-~]+", access_token):  # Or requests would quote it in an error.
            raise UnreadableReply("The reply holds no token")
        life = min(float(expires_in or LONGEST_TOKEN_LIFE), LONGEST_TOKEN_LIFE)
        self.tokens[scope_key] = (access_token, time.monotonic() + life - TOKEN_MARGIN)

    def encode_jwt(
        self, message: dict[str, str | int], private_key: str, headers: dict[str, str]
    ) -> str:
        issued = int(time.time() + self.clock_difference) - BACKDATING
        dated = message | {"iat": issued, "exp": issued + ASSERTION_LIFE}
        return super().encode_jwt(dated, private_key, headers)

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return self._token(scopes)
        except TokenRefused as refusal:
            difference = _clock_difference(refusal.response)
            if abs(difference - self.clock_difference) < BACKDATING / 2:
                raise
        self.clock_difference = difference
        return self._token(scopes)

    def _token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except LtiServiceException as error:
            if error.response.ok:
                raise UnreadableReply("The token's reply is not JSON") from error
            if is_busy(error.response):
                raise
            raise TokenRefused("The platform gave no token.", error.response) from error
        except requests.RequestException:
            raise
        except (KeyError, TypeError, ValueError) as error:
            raise UnreadableReply("The reply holds no token") from error

    def make_service_request(
        self, scopes: Sequence[str], url: str, **options: Any
    ) -> TServiceConnectorResponse:
        if origin_of(url) not in self.origins:  # Before a token is fetched for it.
            raise ForeignAddress("Not one of the platform's registered origins")
        try:
            reply = super().make_service_request(scopes, url, **options)
        except LtiServiceException as error:
            if error.response.status_code != 401:
                raise
            self.tokens.clear()
            if self.token_is_new:
                raise TokenIgnored("A new token was refused.", error.response) from error
            return self.make_service_request(scopes, url, **options)
        reply["next_page_url"] = _next_page(url, reply)
        return reply

    def get_paginated_data(
        self, scopes: Sequence[str], url: str | None, *args: Any, **kwargs: Any
    ) -> Generator[TServiceConnectorResponse]:
        for number, page in enumerate(super().get_paginated_data(scopes, url, *args, **kwargs), 1):
            yield page
            if number == MOST_PAGES and page["next_page_url"]:
                raise ReplyTooLarge("The pages do not end")


def _clock_difference(response: requests.Response) -> float:
    """How far the platform's clock is ahead, by the date of its reply."""
    with suppress(ValueError, OverflowError):
        return parsedate_to_datetime(response.headers.get("Date", "")).timestamp() - time.time()
    return 0.0


def _next_page(url: str, reply: TServiceConnectorResponse) -> str | None:
    """The library misses a relative link or an unquoted `rel`, and so would cut a list short."""
    header = next((text for name, text in reply["headers"].items() if name.lower() == "link"), "")
    for link in requests.utils.parse_header_links(header):
        if "next" in link.get("rel", "").lower().split():
            try:
                return urljoin(url, link["url"])
            except ValueError as error:
                raise ForeignAddress("The next page has no address") from error
    return None
