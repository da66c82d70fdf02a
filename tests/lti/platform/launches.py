"""A launch, from the start of the login to the signed claims; and the reply to a deep link."""

import json
import secrets
from dataclasses import dataclass

from lti1p3platform.exceptions import LtiDeepLinkingResponseException
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract

from . import names
from .names import AGS, CLAIM, DL, ROLE
from .records import Activity, Course, Person, Tool
from .signing import Configuration, audience, unverified
from .web import Refusal

LIFETIME = 60


@dataclass
class Visit:
    """Somebody on the way to an activity or, with none, to choosing content."""

    person: Person
    course: Course
    tool: Tool
    activity: Activity | None = None

    @property
    def target(self):
        own = self.activity.url if self.activity else self.tool.choosing_url
        return own or self.tool.launch_url


class Message(LTIAdvantageMessageLaunchAbstract):
    def __init__(self, configuration):
        super().__init__(None, configuration)
        self._registration = configuration.get_registration()

    def render_launch_form(self, launch_data, **_):
        return launch_data


def begin(site, visit):
    """The fields to post to the tool's login address."""
    if not visit.course.admits(visit.person):
        raise Refusal(403, "Not enrolled")
    if not visit.tool.active:
        raise Refusal(403, "The tool is pending")
    if not visit.activity and not visit.course.edited_by(visit.person):
        raise Refusal(403, "Only an editing teacher adds activities")
    hint = json.dumps({"launchid": secrets.token_hex(8)})
    site.visits[hint] = visit
    return {
        "iss": site.url,
        "target_link_uri": visit.target,
        "login_hint": visit.person.id,
        "lti_message_hint": hint,
        "client_id": visit.tool.client_id,
        "lti_deployment_id": visit.tool.id,
    }


def authorise(site, person, params):
    """The claims that answer the tool's authentication request. A hint serves once."""
    visit = site.visits.pop(params.get("lti_message_hint"), None)
    if not visit or not params.get("nonce"):
        raise Refusal(400, "invalid_request")
    if params.get("redirect_uri") not in visit.tool.redirect_urls:
        raise Refusal(400, f"{params.get('redirect_uri')} is not a registered redirect address")
    if visit.person is not person:
        raise Refusal(400, "access_denied")
    expected = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": visit.tool.client_id,
        "login_hint": person.id,
    }
    for name, value in expected.items():
        if ({"prompt": "none"} | params).get(name) != value:
            raise Refusal(400, f"{name} must be {value}")
    now = site.now()
    return _claims(site, visit) | {"nonce": params["nonce"], "iat": now, "exp": now + LIFETIME}


def personal(tool, person):
    """What the tool's privacy settings let through."""
    found = {"email": person.email} if tool.sends_email else {}
    if tool.sends_name:
        found |= {key: getattr(person, key) for key in ("name", "given_name", "family_name")}
    return found


def _roles(visit):
    if visit.person.administrator:
        kinds = ["institution/person#Administrator", "membership#Instructor"]
        return [ROLE + kind for kind in [*kinds, "system/person#Administrator"]]
    student = visit.course.role_of(visit.person) == "student"
    return [ROLE + ("membership#Learner" if student else "membership#Instructor")]


def _custom(visit):
    """A variable that the platform does not know arrives as it was written."""
    person, course = visit.person, visit.course
    member = course.members.get(person)
    variables = {
        "$User.id": person.id,
        "$Person.name.middle": person.middle_name,
        "$Context.id": course.id,
        "$Context.id.history": ",".join(course.history),
        "$Moodle.Person.userGroupIds": ",".join(member.groups if member else []),
    }
    written = visit.tool.custom | (visit.activity.custom if visit.activity else {})
    return {name: variables.get(str(value), str(value)) for name, value in written.items()}


def _claims(site, visit):
    person, course, tool, activity = visit.person, visit.course, visit.tool, visit.activity
    message = Message(Configuration(site=site, tool=tool))
    message.set_launch_url(visit.target)
    message.set_user_data(person.id, _roles(visit))
    message.set_extra_claims(personal(tool, person))
    message.set_launch_context_claim(course.id, ["CourseSection"], course.title, course.label)
    message.set_custom_parameters_claim(_custom(visit))
    if names.SCORE in tool.scopes:
        item = activity and activity.item
        message.set_ags(site.items_url(course, tool), item and site.item_url(course, item))
        message.extra_claims[AGS]["scope"] = sorted(tool.scopes - {names.MEMBERS})
    if names.MEMBERS in tool.scopes:
        message.set_nrps(site.members_url(course, tool))
    presentation = {"locale": site.language}
    if activity:
        message.set_resource_link_claim(activity.id, title=activity.title)
        presentation["document_target"] = "window" if tool.in_window else "iframe"
        presentation["return_url"] = site.course_url(course)
    else:
        settings = {
            "accept_types": ["ltiResourceLink"],
            "accept_presentation_document_targets": ["frame", "iframe", "window"],
            "accept_multiple": True,
            "auto_create": False,
            "deep_link_return_url": f"{site.url}/chosen/{course.id}/{tool.id}?sesskey=k",
        }
        message.set_extra_claims(
            {
                CLAIM + "message_type": "LtiDeepLinkingRequest",
                DL + "deep_linking_settings": settings,
            }
        )
    product = {"product_family_code": "moodle", "version": "4.5", "name": "Test platform"}
    message.set_extra_claims(
        {CLAIM + "launch_presentation": presentation, CLAIM + "tool_platform": product}
    )
    return message.get_launch_message()


def take_chosen(site, course, tool, token):
    """Every item of a deep link's reply becomes an activity, graded if it has a line item."""
    configuration = Configuration(site=site, tool=tool)
    configuration.set_accepted_deeplinking_types(["ltiResourceLink"])
    try:
        chosen = configuration.validate_deeplinking_resp({"JWT": token})
    except LtiDeepLinkingResponseException as error:
        raise Refusal(400, str(error)) from error
    claims = unverified(token)
    if site.url not in audience(claims) or claims.get(CLAIM + "deployment_id") != tool.id:
        raise Refusal(400, "The reply is for another platform or deployment")
    made = []
    for entry in chosen:
        title = entry.get("title") or tool.name
        activity = site.add_activity(course, title, entry.get("custom"), None, tool)
        activity.url = entry.get("url", "")
        if "lineItem" in entry and names.SCORE in tool.scopes:
            column = entry["lineItem"]
            item = site.add_item(course, tool, title, column.get("scoreMaximum", 100), activity.id)
            item.resource_id, item.tag = column.get("resourceId", ""), column.get("tag", "")
        made.append(activity)
    return made
