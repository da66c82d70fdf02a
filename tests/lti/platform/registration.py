"""Dynamic registration."""

from urllib.parse import urlsplit

from . import names
from .web import Refusal, as_json

REQUIRED = ("response_types", "initiate_login_uri", "redirect_uris", "client_name", "jwks_uri")


def configuration(site, request):
    messages = [{"type": "LtiResourceLinkRequest"}, {"type": "LtiDeepLinkingRequest"}]
    return as_json(
        {
            "issuer": site.url,
            "token_endpoint": site.token_url,
            "token_endpoint_auth_methods_supported": ["private_key_jwt"],
            "token_endpoint_auth_signing_alg_values_supported": ["RS256"],
            "jwks_uri": site.keys_url,
            "authorization_endpoint": site.auth_url,
            "registration_endpoint": f"{site.url}/registration",
            "scopes_supported": [*sorted(names.SCOPES), "openid"],
            "response_types_supported": ["id_token"],
            "subject_types_supported": ["public", "pairwise"],
            "id_token_signing_alg_values_supported": ["RS256"],
            "claims_supported": ["sub", "iss", "name", "given_name", "family_name", "email"],
            names.PLATFORM_CONFIGURATION: {
                "product_family_code": "moodle",
                "version": "4.5",
                "messages_supported": messages,
                "variables": [
                    "Context.id.history",
                    "Person.name.middle",
                    "Moodle.Person.userGroupIds",
                ],
            },
        }
    )


def register(site, request):
    """The tool is left pending, embedded and out of the chooser, and gets only what it asks for."""
    if site.strips_authorization or request.bearer not in site.registration_tokens:
        raise Refusal(401, "missing_registration_token")
    sent = request.json
    for name in (*REQUIRED, names.TOOL_CONFIGURATION):
        if not sent.get(name):
            raise Refusal(400, f"missing required attribute {name}")
    own = sent[names.TOOL_CONFIGURATION]
    target = own.get("target_link_uri", "")
    faults = {
        "domain_targetlinkuri_mismatch": own.get("domain") != urlsplit(target).netloc,
        "invalid_response_types": "id_token" not in sent["response_types"],
        "invalid_redirect_uris": not isinstance(sent["redirect_uris"], list),
        "invalid_auth_method": sent.get("token_endpoint_auth_method") != "private_key_jwt",
        "invalid_application_type": sent.get("application_type", "web") != "web",
    }
    if any(faults.values()):
        raise Refusal(400, next(name for name, found in faults.items() if found))
    site.registration_tokens.remove(request.bearer)
    asked = names.SCOPES & set(sent.get("scope", "").split())
    if asked - {names.MEMBERS}:
        asked |= {names.SCORE, names.RESULTS, names.READ_ITEMS}
    claims = set(own.get("claims", []))
    choosing = [one for one in own.get("messages", []) if one["type"] == "LtiDeepLinkingRequest"]
    tool = site.add_tool(
        "",
        name=sent["client_name"],
        login_url=sent["initiate_login_uri"],
        launch_url=target,
        keys_url=sent["jwks_uri"],
        redirect_urls=sent["redirect_uris"],
        choosing_url=choosing[0].get("target_link_uri", target) if choosing else "",
        custom=own.get("custom_parameters", {}),
        scopes=asked,
        sends_name=bool(claims & {"name", "given_name", "family_name"}),
        sends_email="email" in claims,
        active=False,
        in_chooser=False,
    )
    granted = {"client_id": tool.client_id, "scope": " ".join(sorted(asked))}
    return as_json(sent | granted | {names.TOOL_CONFIGURATION: own | {"deployment_id": tool.id}})
