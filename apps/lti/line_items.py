"""Finding the activities that nobody has opened, among the columns of a platform's gradebook.

Import this where it is used: it loads requests and the LTI library.
"""

from typing import Any

from apps.lti import addresses, connection
from apps.lti.failures import TokenRefused, UnreadableReply
from apps.lti.models import LONGEST_ID, LONGEST_URL, CourseLink, Placement
from apps.lti.scopes import MANAGE_LINE_ITEMS, READ_LINE_ITEMS

CONTAINER = "application/vnd.ims.lis.v2.lineitemcontainer+json"


def learn(link: CourseLink) -> int:
    """Returns how many columns were new. Raises only `failures.CALL_ERRORS`.

    What a launch has told is never overruled: a column's token may be older than its activity's.
    """
    if not link.line_items_url:
        return 0
    try:
        items = _listed(link, READ_LINE_ITEMS)
    except TokenRefused:
        items = _listed(link, MANAGE_LINE_ITEMS)
    placements = Placement.objects.filter(assignment__course=link.course_id)
    assignments = dict(placements.values_list("token", "assignment"))
    learnt = 0
    for item in items:
        url, activity_id = _text(item, "id"), _text(item, "resourceLinkId")
        usable = len(url) <= LONGEST_URL and addresses.belongs_to(link.platform, url)
        assignment = assignments.get(_text(item, "resourceId"))
        if not (usable and assignment and 0 < len(activity_id) <= LONGEST_ID):
            continue
        facts = {"title": _text(item, "label")[:LONGEST_ID], "line_item_url": url}
        activity, made = link.activities.get_or_create(
            resource_link_id=activity_id, defaults={"assignment_id": assignment, **facts}
        )
        lacking = link.activities.filter(pk=activity.pk, line_item_url="")
        learnt += made or lacking.update(line_item_url=url)
    return learnt


def _listed(link: CourseLink, scope: str) -> list[dict[str, Any]]:
    connector = connection.connector(link.platform)
    items = []
    for page in connector.get_paginated_data([scope], link.line_items_url, accept=CONTAINER):
        body: object = page["body"]
        if not isinstance(body, list):
            raise UnreadableReply("The line items are not a list")
        items += [item for item in body if isinstance(item, dict)]
    return items


def _text(item: dict[str, Any], name: str) -> str:
    value = item.get(name)
    text = str(value) if isinstance(value, str | int) else ""
    return "".join(filter(str.isprintable, text))
