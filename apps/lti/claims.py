"""Reads a verified token's claims into a `Launch`.

An id or an address is taken exactly or refused. A name or a title is only shown, so it is tidied
and cut short instead: a course's long title must not lock its students out.
"""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from apps.accounts.language import is_offered
from apps.lti import roles
from apps.lti.addresses import belongs_to
from apps.lti.launch import ASSIGNMENT, LONGEST_NAME, DeepLinkRequest, Launch, Person
from apps.lti.models import LONGEST_ID, LONGEST_URL, Platform
from apps.lti.refusals import Reason, Refused

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
ACTIVITY, CHOICE = "LtiResourceLinkRequest", "LtiDeepLinkingRequest"

LONGEST_EMAIL = 254
LONGEST_DATA = 10_000
MOST_IDS = 100
UNSTORABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
OPAQUE_DATA = re.compile(f"[^\ud800-\udfff]{{0,{LONGEST_DATA}}}")
UNEXPANDED = re.compile(r"\$\{?[A-Za-z]\w*(\.\w+)+\}?")
PATRONYMIC = re.compile(r".+(ович|евич|йович|ьович|іч|івна|ївна|овна|евна|ічна)")

Claims = dict[str, Any]


def read_launch(claims: Claims, platform: Platform) -> Launch:
    kind = claims.get(LTI + "message_type")
    if claims.get(LTI + "version") != "1.3.0" or kind not in (ACTIVITY, CHOICE):
        raise Refused(Reason.UNSUPPORTED)
    deployment_id = _exact(claims.get(LTI + "deployment_id"), "deployment_id")
    if deployment_id not in platform.deployment_ids:
        raise Refused(Reason.WRONG_DEPLOYMENT, f"deployment_id={deployment_id}")
    person = _person(claims)
    context, link = _part(claims, LTI + "context"), _part(claims, LTI + "resource_link")
    context_id = _exact(context.get("id"), "context.id")
    if not context_id:
        raise Refused(Reason.NO_COURSE)
    link_id = _exact(link.get("id"), "resource_link.id")
    if kind == ACTIVITY and not link_id:
        raise Refused(Reason.BAD_CLAIM, "resource_link.id")
    custom, grades, held = _custom(claims), _part(claims, GRADES), _roles(claims)
    members_url = _part(claims, MEMBERS).get("context_memberships_url")
    return Launch(
        platform_id=platform.pk,
        deployment_id=deployment_id,
        person=person,
        teaches=roles.teaches(held),
        learns=roles.learns(held),
        context_id=context_id,
        context_title=_shown(context.get("title")) or _shown(context.get("label")),
        former_context_ids=_ids(custom.get("former_contexts"), "former_contexts"),
        group_ids=_ids(custom.get("groups"), "groups"),
        resource_link_id=link_id,
        resource_link_title=_shown(link.get("title")),
        assignment_token=_exact(custom.get(ASSIGNMENT), ASSIGNMENT),
        line_item_url=_exact(grades.get("lineitem"), "lineitem", LONGEST_URL),
        line_items_url=_exact(grades.get("lineitems"), "lineitems", LONGEST_URL),
        members_url=_exact(members_url, "context_memberships_url", LONGEST_URL),
        language=language_of(claims),
        deep_link=_deep_link(claims, platform) if kind == CHOICE else None,
    )


def language_of(claims: Claims) -> str:
    """Empty unless the site speaks it. Locales come as uk, uk-UA or en_us."""
    locale = _part(claims, LTI + "launch_presentation").get("locale") or claims.get("locale")
    language = re.split("[-_]", _shown(locale).lower())[0]
    return language if is_offered(language) else ""


def _person(claims: Claims) -> Person:
    sub = _exact(claims.get("sub"), "sub")
    extras = _part(claims, LTI + "ext")
    # All of Moodle's guests are one user.
    is_guest = extras.get("lms") == "moodle-2" and extras.get("user_username") == "guest"
    if not sub.strip() or is_guest:
        raise Refused(Reason.ANONYMOUS)
    last, first, patronymic = (
        _shown(claims.get(name), LONGEST_NAME)
        for name in ("family_name", "given_name", "middle_name")
    )
    if not (last or first):
        last, first, within = split_name(_shown(claims.get("name"), LONGEST_NAME))
        patronymic = patronymic or within
    return Person(
        sub=sub,
        last_name=last,
        first_name=first,
        patronymic=_shown(_custom(claims).get("patronymic"), LONGEST_NAME) or patronymic,
        email=email_in(claims.get("email")),
    )


def split_name(name: str) -> tuple[str, str, str]:
    """Surname, given name and patronymic. The surname comes first only if a patronymic is last."""
    words = name.split()
    if len(words) == 3 and PATRONYMIC.fullmatch(words[2]):
        return words[0], words[1], words[2]
    if len(words) == 3 and PATRONYMIC.fullmatch(words[1]):
        return words[2], words[0], words[1]
    return " ".join(words[-1:]), " ".join(words[:-1]), ""


def email_in(value: object) -> str:
    address = value.strip() if isinstance(value, str) else ""
    if len(address) > LONGEST_EMAIL or UNSTORABLE.search(address):
        return ""
    try:
        validate_email(address)
    except ValidationError:
        return ""
    return address


def _roles(claims: Claims) -> list[str]:
    listed = claims.get(LTI + "roles")
    if not isinstance(listed, list):
        raise Refused(Reason.BAD_CLAIM, "roles")
    return [role.strip() for role in listed if isinstance(role, str)]


def _deep_link(claims: Claims, platform: Platform) -> DeepLinkRequest:
    asked = _part(claims, DEEP_LINKING)
    return_url = _exact(asked.get("deep_link_return_url"), "deep_link_return_url", LONGEST_URL)
    if not return_url:
        raise Refused(Reason.BAD_CLAIM, "deep_link_return_url")
    if not belongs_to(platform, return_url):
        raise Refused(Reason.FOREIGN_RETURN)
    data = asked.get("data")
    if data is not None and not (isinstance(data, str) and OPAQUE_DATA.fullmatch(data)):
        raise Refused(Reason.BAD_CLAIM, "data")
    several = asked.get("accept_multiple") in (True, "true")
    return DeepLinkRequest(return_url=return_url, data=data, accepts_several=several)


def _part(claims: Claims, name: str) -> Claims:
    """PHP writes an empty object as a list."""
    value = claims.get(name)
    return value if isinstance(value, dict) else {}


def _custom(claims: Claims) -> Claims:
    """A platform sends back a variable that it does not know as it is."""
    return {
        name: value
        for name, value in _part(claims, LTI + "custom").items()
        if not (isinstance(value, str) and UNEXPANDED.fullmatch(value.strip()))
    }


def _exact(value: object, name: str, longest: int = LONGEST_ID) -> str:
    """Empty if it is absent. Some platforms send a numeric id as a number."""
    text = "" if value is None else str(value) if type(value) is int else value
    if not isinstance(text, str) or len(text) > longest or UNSTORABLE.search(text):
        raise Refused(Reason.BAD_CLAIM, name)
    return text


def _ids(value: object, name: str) -> list[str]:
    pieces = _exact(value, name, LONGEST_DATA).split(",")
    ids = dict.fromkeys(_exact(piece.strip(), name) for piece in pieces if piece.strip())
    return list(ids)[:MOST_IDS]


def _shown(value: object, longest: int = LONGEST_ID) -> str:
    text = " ".join(UNSTORABLE.sub(" ", value).split()) if isinstance(value, str) else ""
    return "" if UNEXPANDED.fullmatch(text) else text[:longest].rstrip()
