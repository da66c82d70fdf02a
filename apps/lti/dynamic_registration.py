"""LTI Dynamic Registration: a platform and this site tell each other their addresses."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote, urlsplit

import requests
from django.core.exceptions import ValidationError
from django.db import transaction
from django.templatetags.static import static
from django.utils.translation import gettext as _
from pylti1p3.dynamic_registration import DynamicRegistration
from pylti1p3.exception import LtiServiceException

from apps.lti import registration_links
from apps.lti.addresses import check_address, origin_of
from apps.lti.failures import CALL_ERRORS, ForeignAddress, UnreadableReply, explain
from apps.lti.keys import signing_key
from apps.lti.launch import CUSTOM_PARAMETERS
from apps.lti.models import LONGEST_URL, Platform, RegistrationLink
from apps.lti.platforms import ADDRESS_FIELDS, RegistrationForm, ToolAddresses
from apps.lti.registration_links import RegistrationRefused
from apps.lti.scopes import MANAGE_LINE_ITEMS, MEMBERS, READ_LINE_ITEMS, RESULTS, SCORE
from apps.lti.transport import GuardedSession

PLATFORM = "https://purl.imsglobal.org/spec/lti-platform-configuration"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SCOPES = [SCORE, RESULTS, READ_LINE_ITEMS, MANAGE_LINE_ITEMS, MEMBERS]
# Moodle sends no name and no email unless they are asked for.
CLAIMS = ["iss", "sub", "name", "given_name", "family_name", "email"]
ENDPOINTS = {
    "issuer": "issuer",
    "auth_url": "authorization_endpoint",
    "token_url": "token_endpoint",
    "keys_url": "jwks_uri",
}


@dataclass(frozen=True)
class Registered:
    platform: Platform
    takes_grades: bool
    lists_members: bool


def register(
    link: RegistrationLink, tool: ToolAddresses, configuration_url: str, token: str
) -> Registered:
    """Raises RegistrationRefused, and then the link can be tried again."""
    with registration_links.claimed(link):
        try:
            check_address(configuration_url)
        except ValidationError as error:
            raise _faulty("openid_configuration", error.messages[0]) from None
        if not re.fullmatch("[!-~]*", token):
            raise _faulty("registration_token", _("It holds characters that a token cannot have."))
        signing_key()
        exchange = Exchange(tool, configuration_url, token)
        try:
            exchanged = exchange.register()
        except CALL_ERRORS as error:
            raise RegistrationRefused(_why(error)) from error
        except (AssertionError, TypeError):  # How the library refuses a reply of another shape.
            raise _not_lti() from None
        configuration, reply = exchanged["configuration"], exchanged["reply"]
        form = _form(configuration, reply)
        with transaction.atomic():
            registration_links.spend(link)
            platform, _is_new = form.save()
            platform.token_audience = _text(configuration.get("authorization_server"))[:LONGEST_URL]
            platform.save(update_fields=["token_audience"])
    granted = reply["scope"].split() if isinstance(reply.get("scope"), str) else exchange.scopes
    return Registered(platform, SCORE in granted, MEMBERS in granted)


class Exchange(DynamicRegistration):
    client_name = "Reliability Lab"

    def __init__(self, tool: ToolAddresses, configuration_url: str, token: str) -> None:
        self.tool, self.configuration_url, self.token = tool, configuration_url, token
        self.origins = {origin_of(configuration_url)}
        self.scopes = SCOPES

    def get_request_session(self) -> requests.Session:
        return GuardedSession(self.origins)

    def get_openid_configuration_endpoint(self) -> str:
        return self.configuration_url

    def get_registration_token(self) -> Any:
        return self.token or None

    def get_openid_configuration(self) -> dict[str, Any]:
        """Checked in full before anything is sent, so a refusal leaves no tool on the platform."""
        with self.get_request_session() as session:
            response = session.get(self.configuration_url, headers={"Accept": "application/json"})
        if not response.ok:
            raise LtiServiceException("The configuration was not given.", response)
        configuration = response.json()
        if not (isinstance(configuration, dict) and PLATFORM in configuration):
            raise _not_lti()
        given = _form(configuration).cleaned_data
        if not all(
            _is_under(given["issuer"], url) for url in (self.configuration_url, response.url)
        ):
            raise RegistrationRefused(
                _("The configuration names %(issuer)s as its platform, but comes from elsewhere.")
                % {"issuer": given["issuer"]}
            )
        self.origins |= {origin_of(given[name]) for name in ADDRESS_FIELDS}
        if origin_of(_text(configuration.get("registration_endpoint"))) not in self.origins:
            raise _faulty("registration_endpoint", explain(ForeignAddress()))
        if isinstance(offered := configuration.get("scopes_supported"), list):
            self.scopes = [scope for scope in SCOPES if scope in offered]
        return configuration

    def get_initiate_login_uri(self) -> str:
        return self.tool.login

    def get_jwks_uri(self) -> str:
        return self.tool.keys

    def get_redirect_uris(self) -> list[str]:
        return [self.tool.launch]

    def get_target_link_uri(self) -> str:
        return self.tool.launch

    def get_domain(self) -> str:
        return urlsplit(self.tool.site).netloc

    def get_logo_uri(self) -> str:
        return self.tool.site + static("site/logo.svg")

    def get_description(self) -> str:
        return _("Coursework in reliability engineering")

    def get_scopes(self) -> list[str]:
        return self.scopes

    def get_claims(self) -> list[str]:
        return CLAIMS

    def get_messages(self) -> list[dict[str, str]]:
        kinds = ("LtiResourceLinkRequest", "LtiDeepLinkingRequest")
        return [{"type": kind, "target_link_uri": self.tool.launch} for kind in kinds]

    def lti_registration_data(self) -> dict[str, Any]:
        data = super().lti_registration_data()
        data[TOOL]["custom_parameters"] = CUSTOM_PARAMETERS
        return data

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> dict[str, Any]:
        if not isinstance(openid_registration[TOOL], dict):
            raise _not_lti()
        return {"configuration": openid_configuration, "reply": openid_registration}


def _is_under(issuer: str, url: str) -> bool:
    """By path too: several Moodles may share a host, and none may speak for another."""
    path = unquote(urlsplit(url).path)
    return (
        origin_of(url) == origin_of(issuer)
        and path.startswith(unquote(urlsplit(issuer).path).rstrip("/") + "/")
        and ".." not in re.split(r"[/\\]", path)
    )


def _form(configuration: dict[str, Any], reply: dict[str, Any] | None = None) -> RegistrationForm:
    """A valid one. Without the platform's reply, there is no client ID yet."""
    data = {field: _text(configuration.get(name)) for field, name in ENDPOINTS.items()}
    if reply is not None:
        data["client_id"] = _text(reply.get("client_id"))
        data["deployment_id"] = _text(reply[TOOL].get("deployment_id"))
    form = RegistrationForm(data)
    form.fields["client_id"].required = reply is not None
    form.fields["deployment_id"].required = False  # A platform may deploy the tool later.
    for field, errors in form.errors.items():
        raise _faulty(ENDPOINTS.get(field, field), str(errors[0]))
    return form


def _text(value: object) -> str:
    """Empty for anything that cannot be stored as an id or an address."""
    return str(value) if type(value) in (str, int) and str(value).isprintable() else ""


def _faulty(name: str, fault: str) -> RegistrationRefused:
    text = _("The platform’s “%(name)s” cannot be used. %(fault)s")
    return RegistrationRefused(text % {"name": name, "fault": fault})


def _not_lti() -> RegistrationRefused:
    return RegistrationRefused(_("The platform’s reply is not an LTI 1.3 registration."))


def _why(error: Exception) -> str:
    if isinstance(error, LtiServiceException) and error.response.ok:
        return explain(UnreadableReply())
    if isinstance(error, LtiServiceException) and error.response.status_code == 401:
        return _(
            "The platform refused its own registration token. Start again; if that fails too, its "
            "web server drops the Authorization header (Apache needs CGIPassAuth On)."
        )
    return explain(error)
