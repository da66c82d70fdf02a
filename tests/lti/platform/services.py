"""Line items, scores, results and members."""

from datetime import datetime

from . import names
from .launches import personal
from .records import Grade
from .signing import caller
from .web import Refusal, Reply, as_json


def _require_type(request, wanted):
    header = request.headers.get("Accept") if request.method == "GET" else request.content_type
    if header and header != wanted:
        raise Refusal(400, f"The media type must be {wanted}")


def _number(value):
    try:
        return float(value)
    except (TypeError, ValueError) as error:
        raise Refusal(400, f"{value!r} is not a number") from error


def _page(site, request, rows, address):
    """The rows asked for, and a Link header if more follow. The link keeps no filter."""
    start = int(request.query.get("from", 0))
    limit = min(int(request.query.get("limit", site.page_size)), site.page_size)
    joint = "&" if "?" in address else "?"
    link = {"Link": f'<{address}{joint}limit={limit}&from={start + limit}>; rel="next"'}
    return rows[start : start + limit], link if start + limit < len(rows) else {}


def _item(course, tool, item_id):
    for item in course.items:
        if item.id == item_id and item.tool is tool:
            return item
    raise Refusal(404, f"Grade item {item_id} does not exist")


def _described(site, course, item):
    return {
        "id": site.item_url(course, item),
        "label": item.label,
        "scoreMaximum": item.maximum,
        "resourceId": item.resource_id,
        "tag": item.tag,
    } | ({"resourceLinkId": item.link_id} if item.link_id else {})


def list_items(site, request, course_id):
    tool = caller(site, request, names.ITEMS, names.READ_ITEMS)
    _require_type(request, names.ITEMS_TYPE)
    course = site.find(site.courses, course_id)
    filters = {"resource_id": "resource_id", "tag": "tag", "resource_link_id": "link_id"}
    asked = {field: request.query[name] for name, field in filters.items() if name in request.query}
    rows = [
        _described(site, course, item)
        for item in course.items
        if item.tool is tool and asked.items() <= vars(item).items()
    ]
    rows, link = _page(site, request, rows, site.items_url(course, tool))
    return as_json(rows, content_type=names.ITEMS_TYPE, **link)


def add_item(site, request, course_id):
    tool = caller(site, request, names.ITEMS)
    _require_type(request, names.ITEM_TYPE)
    course, sent = site.find(site.courses, course_id), request.json
    if "label" not in sent:
        raise Refusal(400, "No label")
    link_id = sent.get("resourceLinkId") or ""
    if link_id and not any(own.id == link_id and own.tool is tool for own in course.activities):
        raise Refusal(403, "The link is not this tool's")
    item = site.add_item(course, tool, sent["label"], _number(sent.get("scoreMaximum")), link_id)
    item.resource_id, item.tag = sent.get("resourceId", ""), sent.get("tag", "")
    return as_json(_described(site, course, item), 201, names.ITEM_TYPE)


def one_item(site, request, course_id, item_id):
    reading = [names.READ_ITEMS] if request.method == "GET" else []
    tool = caller(site, request, names.ITEMS, *reading)
    course = site.find(site.courses, course_id)
    item = _item(course, tool, item_id)
    if request.method == "DELETE":
        course.items.remove(item)
        return Reply(status=204)
    _require_type(request, names.ITEM_TYPE)
    if request.method == "PUT":
        item.maximum = _number(request.json.get("scoreMaximum"))
        item.label = request.json.get("label", item.label)
    return as_json(_described(site, course, item), content_type=names.ITEM_TYPE)


def score(site, request, course_id, item_id):
    tool = caller(site, request, names.SCORE)
    _require_type(request, names.SCORE_TYPE)
    course, sent = site.find(site.courses, course_id), request.json
    item = _item(course, tool, item_id)
    if not all(sent.get(n) for n in ("userId", "timestamp", "gradingProgress", "activityProgress")):
        raise Refusal(400, "Incorrect score received")
    try:
        stamp = int(datetime.fromisoformat(sent["timestamp"]).timestamp())
    except (TypeError, ValueError) as error:
        raise Refusal(400, "Incorrect score received") from error
    person = next((who for who in course.members if who.id == str(sent["userId"])), None)
    if course.role_of(person) != "student":
        raise Refusal(400, "Incorrect score received")
    points = None
    if sent.get("scoreGiven") is not None:
        points, maximum = _number(sent["scoreGiven"]), _number(sent.get("scoreMaximum"))
        points = points * item.maximum / maximum if maximum else points
        points = round(min(max(points, 0), item.maximum), 5)
    grade = item.grades.get(person, Grade())
    if stamp <= grade.written:
        raise Refusal(409, "Refusing score with an earlier timestamp")
    if item.locked:
        raise Refusal(500, "Internal Server Error")
    grade.raw = points if sent["gradingProgress"] == "FullyGraded" else None
    grade.feedback = sent.get("comment") or None
    grade.written = site.now()
    item.grades[person] = grade
    site.scores.append(sent)
    return Reply(content_type=names.SCORE_TYPE)


def results(site, request, course_id, item_id):
    tool = caller(site, request, names.RESULTS)
    _require_type(request, names.RESULTS_TYPE)
    course = site.find(site.courses, course_id)
    item = _item(course, tool, item_id)
    address = site.item_url(course, item).replace("?", "/results?")
    rows = []
    for person, grade in item.grades.items():
        if request.query.get("user_id", person.id) != person.id:
            continue
        row = {"id": f"{address}&user_id={person.id}", "userId": person.id}
        if grade.shown is not None:
            row |= {"resultScore": grade.shown, "resultMaximum": item.maximum}
            row |= {"scoreOf": site.item_url(course, item)}
            row |= {"comment": grade.feedback} if grade.feedback else {}
        rows.append(row)
    rows, link = _page(site, request, rows, address)
    return as_json(rows, content_type=names.RESULTS_TYPE, **link)


def members(site, request, course_id, tool_id):
    tool = caller(site, request, names.MEMBERS)
    if tool.id != tool_id:
        raise Refusal(401, "The token is another tool's")
    course = site.find(site.courses, course_id)
    rows = []
    for person, member in course.members.items():
        # Only those who may edit the course are its instructors here.
        roles = ["Instructor" if course.edited_by(person) else "Learner"]
        wanted = request.query.get("role", roles[0]).rpartition("#")[2]
        if person.administrator:
            roles.append(names.ROLE + "person#Administrator")
        if not member.suspended and wanted in roles:
            row = {"status": "Active", "roles": roles, "user_id": person.id}
            rows.append(row | personal(tool, person))
    address = site.members_url(course, tool)
    rows, link = _page(site, request, rows, address)
    context = {"id": course.id, "label": course.label, "title": course.title}
    body = {"id": address, "context": context, "members": rows}
    return as_json(body, content_type=names.MEMBERS_TYPE, **link)
