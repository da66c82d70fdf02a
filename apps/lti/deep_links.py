"""The signed reply that asks a platform to add activities."""

from collections.abc import Sequence
from typing import Any

from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from apps.courses.models import Assignment
from apps.lti import connection, course_links
from apps.lti.launch import ASSIGNMENT, CUSTOM_PARAMETERS, Launch
from apps.lti.models import LONGEST_ID, Platform
from apps.submissions.models import TOP_GRADE

DATA = "https://purl.imsglobal.org/spec/lti-dl/claim/data"
CLOCK_DIFFERENCE = 60
"""In seconds. A platform refuses a message that seems to come from its future."""


def reply(
    platform: Platform, launch: Launch, assignments: Sequence[Assignment], launch_url: str
) -> str:
    assert launch.deep_link
    data = launch.deep_link.data
    signer = DeepLink(connection.registration(platform), launch.deployment_id, {"data": data})
    message: dict[str, Any] = signer.get_message_jwt([_item(a, launch_url) for a in assignments])
    message["iat"] -= CLOCK_DIFFERENCE
    if data is None:
        del message[DATA]
    return str(signer.encode_jwt(message))


def title_of(assignment: Assignment) -> str:
    return f"{assignment.label}. {assignment.title}"[:LONGEST_ID]


def _item(assignment: Assignment, launch_url: str) -> DeepLinkResource:
    token, title = course_links.token_of(assignment), title_of(assignment)
    # The column carries the token too, so that it is known before anybody opens the activity.
    column = LineItem().set_score_maximum(TOP_GRADE).set_label(title).set_resource_id(token)
    item = DeepLinkResource().set_url(launch_url).set_title(title).set_lineitem(column)
    return item.set_custom_params({ASSIGNMENT: token, **CUSTOM_PARAMETERS})
