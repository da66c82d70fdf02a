"""Whether a launch's token is the platform's, meant for this site, and of this moment.

Import this where it is used: it loads requests and the LTI library.
"""

import time
from contextlib import suppress

import jwt
from django.utils.crypto import constant_time_compare

from apps.lti import platform_keys, states
from apps.lti.claims import Claims
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused

LEEWAY = 60
LONGEST_TOKEN = 100_000


def unverified(token: str) -> Claims:
    """Empty if it cannot be read. Until it is verified, good only for choosing a language."""
    if len(token) <= LONGEST_TOKEN:
        with suppress(jwt.PyJWTError, ValueError, RecursionError):
            jwt.get_unverified_header(token)
            return jwt.decode(token, options={"verify_signature": False})
    return {}


def verified(token: str, platform: Platform, state: states.State) -> Claims:
    claims = unverified(token)
    if not claims:
        raise Refused(Reason.UNREADABLE)
    _check_signature(token, platform)
    if claims.get("iss") != platform.issuer:
        raise Refused(Reason.WRONG_ISSUER)
    _check_audience(claims, platform.client_id)
    _check_dates(claims)
    nonce = claims.get("nonce")
    if not (
        isinstance(nonce, str) and nonce.isascii() and constant_time_compare(nonce, state.nonce)
    ):
        raise Refused(Reason.WRONG_NONCE)
    return claims


def _check_signature(token: str, platform: Platform) -> None:
    header = jwt.get_unverified_header(token)
    if header.get("alg") == "RS256":
        for key in platform_keys.candidates(platform, header.get("kid")):
            with suppress(jwt.PyJWTError):
                jwt.PyJWS().decode(token, key, algorithms=["RS256"])
                return
    raise Refused(Reason.SIGNATURE)


def _check_audience(claims: Claims, client_id: str) -> None:
    """Among several audiences, `azp` must say that the token was issued to this one."""
    audience = claims.get("aud")
    audiences = audience if isinstance(audience, list) else [audience]
    party = claims.get("azp") or (client_id if len(audiences) == 1 else None)
    if client_id not in audiences or party != client_id:
        raise Refused(Reason.WRONG_AUDIENCE)


def _check_dates(claims: Claims) -> None:
    now = time.time()
    issued, expires = _date(claims, "iat"), _date(claims, "exp")
    starts = _date(claims, "nbf") if claims.get("nbf") is not None else issued
    if max(issued, starts) > now + LEEWAY:
        raise Refused(Reason.EARLY)
    # Whatever `exp` says, a token cannot be older than the login that it answers.
    if min(expires, issued + states.LIFETIME.total_seconds()) < now - LEEWAY:
        raise Refused(Reason.EXPIRED)


def _date(claims: Claims, name: str) -> float:
    value = claims.get(name)
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < 1e12:
        raise Refused(Reason.BAD_CLAIM, name)
    return value
