"""The platform's key, the checking of a tool's signatures, and access tokens."""

import secrets
from functools import cache

import jwt
import requests
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from lti1p3platform.exceptions import LtiException
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.registration import Registration

from .web import Refusal, as_json

ASSERTION = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"


class Key:
    def __init__(self):
        self.private = rsa.generate_private_key(65537, 2048)
        public = self.private.public_key()
        self.pem = public.public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo).decode()
        self.jwk = Registration.get_jwk(self.pem)
        self.kid = self.jwk["kid"]

    def sign(self, claims, kid=None):
        return Registration.encode_and_sign(claims, self.private, {"kid": kid or self.kid})


@cache
def key_named(name):
    """The same key throughout a run, since making one is slow."""
    return Key()


class Configuration(LTI1P3PlatformConfAbstract):
    """The library's view of one tool."""

    def init_platform_config(self, site, tool):
        self.site, self.tool = site, tool
        # Times are checked below, by the platform's own clock.
        self._jwt_verify_options |= {"verify_exp": False, "verify_iat": False, "verify_nbf": False}
        self.get_registration()

    def get_registration_by_params(self, **_):
        return (
            Registration()
            .set_iss(self.site.url)
            .set_client_id(self.tool.client_id)
            .set_deployment_id(self.tool.id)
            .set_launch_url(self.tool.launch_url)
            .set_platform_public_key(self.site.key.pem)
            .set_platform_private_key(self.site.key.private)
        )

    def get_tool_key_set(self):
        return self.tool.cached_keys or {"keys": []}

    def get_tool_public_key(self):
        if self.tool.pasted_key:
            return self.tool.pasted_key
        try:
            return super().get_tool_public_key()
        except LtiException:
            self.tool.cached_keys = self._fetch_keys()
            return super().get_tool_public_key()

    def _fetch_keys(self):
        if not self.site.fetches_keys:
            raise LtiException("fix_jwks_alg(): the address of the keys is blocked")
        self.tool.key_fetches += 1
        if self.tool.read_keys:
            return self.tool.read_keys()
        try:
            return requests.get(self.tool.keys_url, timeout=20).json()
        except requests.RequestException as error:
            raise LtiException(f"The keys cannot be read: {error}") from error

    def tool_validate_and_decode(self, jwt_token_string):
        try:
            claims = super().tool_validate_and_decode(jwt_token_string)
        except (LtiException, jwt.PyJWTError) as error:
            raise Refusal(400, str(error)) from error
        now = self.site.now()
        if max(claims.get("iat", 0), claims.get("nbf", 0)) > now:
            raise Refusal(400, "The token is not valid yet")
        if claims.get("exp", 0) <= now:
            raise Refusal(400, "The token has expired")
        if claims.get("iss") != self.tool.client_id:
            raise Refusal(400, "The token's issuer is not the client")
        return claims


def unverified(token):
    try:
        return jwt.decode(token, options={"verify_signature": False})
    except jwt.PyJWTError as error:
        raise Refusal(400, "invalid_request") from error


def audience(claims):
    named = claims.get("aud", [])
    return [named] if isinstance(named, str) else named


def keys(site, request):
    return as_json({"keys": [site.key.jwk]})


def token(site, request):
    form = request.form
    if not all(form.get(name) for name in ("client_assertion", "grant_type", "scope")):
        raise Refusal(400, "invalid_request")
    if (form["grant_type"], form.get("client_assertion_type")) != ("client_credentials", ASSERTION):
        raise Refusal(400, "unsupported_grant_type")
    claims = unverified(form["client_assertion"])
    tool = next((tool for tool in site.tools if tool.client_id == claims.get("sub")), None)
    if not tool or site.token_url not in audience(claims):
        raise Refusal(400, "invalid_client")
    scopes = tool.scopes & set(form["scope"].split())
    if not scopes:
        raise Refusal(400, "invalid_scope")
    granted = Configuration(site=site, tool=tool).get_access_token(
        form | {"scope": " ".join(sorted(scopes))}
    )
    # Opaque, as Moodle's are: the library's own would be equal within one second.
    granted |= {"access_token": secrets.token_hex(16), "token_type": "Bearer"}
    site.tokens[granted["access_token"]] = (tool, scopes, site.now() + granted["expires_in"])
    return as_json(granted)


def caller(site, request, *scopes):
    """The tool whose token this is, if the token has one of the scopes."""
    bearer = "" if site.strips_authorization else request.bearer
    tool, granted, expiry = site.tokens.get(bearer, (None, set(), 0))
    if expiry <= site.now() or not granted & tool.scopes & set(scopes):
        raise Refusal(401, "Unauthorized")
    if request.query.get("type_id", tool.id) != tool.id:
        raise Refusal(401, "The token is another tool's")
    return tool
