"""The few pages that a browser needs."""

from html import escape
from urllib.parse import urlencode

from . import launches
from .records import Grade
from .web import Refusal, Reply, as_page, as_posted_form

COOKIE = "PlatformSession"


def _person(site, request):
    if not request.cookie(COOKIE):
        raise Refusal(403, "Not signed in")
    return site.find(site.people, request.cookie(COOKIE))


def _repost(request):
    """Another site's post brings no Lax cookie, so the platform posts it again to itself."""
    if request.cookie(COOKIE) or "repost" in request.form:
        return None
    return as_posted_form(
        f"{request.path}?{urlencode(request.query)}", request.form | {"repost": "1"}
    )


def _frame(address):
    size = 'width="100%" height="760"'
    return f'<iframe name="tool" title="Tool" src="{escape(address)}" {size}></iframe>'


def sign_in(site, request, person_id):
    cookie = f"{COOKIE}={person_id}; Path=/; HttpOnly; SameSite=Lax"
    return Reply(status=303, headers={"Location": request.query["next"], "Set-Cookie": cookie})


def tools(site, request):
    """The administrator's page: a tool's registration address opens in a frame."""
    form = '<form><input name="url" aria-label="Tool URL"><button>Add LTI Advantage</button></form>'
    if "url" not in request.query:
        return as_page("Tools", form)
    closing = (
        "<script>addEventListener('message', (event) => {"
        "if (event.data.subject === 'org.imsglobal.lti.close') location = '/tools'})</script>"
    )
    return as_page("Registering", closing + _frame(site.registration_url(request.query["url"])))


def course(site, request, course_id):
    shown = site.find(site.courses, course_id)
    links = [
        f'<a href="/start/{own.id}" target="_blank">{escape(own.title)}</a>'
        if own.tool.in_window
        else f'<a href="/activity/{own.id}">{escape(own.title)}</a>'
        for own in shown.activities
    ]
    if shown.edited_by(_person(site, request)):
        links += [
            f'<a href="/add/{shown.id}/{tool.id}">Add an activity</a>'
            for tool in site.tools
            if tool.active and tool.in_chooser and tool.choosing_url
        ]
    links.append(f'<a href="/grades/{shown.id}">Grades</a>')
    return as_page(shown.title, "".join(f"<p>{link}</p>" for link in links))


def activity(site, request, activity_id):
    return as_page(site.find(site.activities, activity_id).title, _frame(f"/start/{activity_id}"))


def start(site, request, activity_id):
    own = site.find(site.activities, activity_id)
    visit = launches.Visit(_person(site, request), own.course, own.tool, own)
    return as_posted_form(own.tool.login_url, launches.begin(site, visit))


def add(site, request, course_id, tool_id):
    """Content is chosen in a frame, wherever the tool's activities open."""
    return as_page("Select content", _frame(f"/choose/{course_id}/{tool_id}"))


def choose(site, request, course_id, tool_id):
    shown, tool = site.find(site.courses, course_id), site.find(site.tools, tool_id)
    visit = launches.Visit(_person(site, request), shown, tool)
    return as_posted_form(tool.login_url, launches.begin(site, visit))


def auth(site, request):
    if again := _repost(request):
        return again
    params = request.params
    claims = launches.authorise(site, _person(site, request), params)
    fields = {"id_token": site.key.sign(claims), "state": params.get("state", "")}
    return as_posted_form(params["redirect_uri"], fields)


def chosen(site, request, course_id, tool_id):
    if again := _repost(request):
        return again
    shown, tool = site.find(site.courses, course_id), site.find(site.tools, tool_id)
    if not shown.edited_by(_person(site, request)) or request.query.get("sesskey") != "k":
        raise Refusal(403, "Only an editing teacher adds activities")
    launches.take_chosen(site, shown, tool, request.form.get("JWT", ""))
    # As in Moodle, the reply is of use only inside the frame that asked for it.
    back = f"if (parent !== window) parent.location = '/course/{shown.id}'"
    return as_page("Content selected", f"<script>{back}</script>")


def grades(site, request, course_id):
    shown = site.find(site.courses, course_id)
    rows = [
        "<th>Student" + "".join(f"<th>{escape(item.label)}<th>Feedback" for item in shown.items)
    ]
    for person, member in shown.members.items():
        if member.role == "student":
            row = f"<th>{escape(person.name)}"
            for item in shown.items:
                grade = item.grades.get(person, Grade())
                points = "-" if grade.shown is None else f"{grade.shown:.2f}"
                row += f"<td>{points}<td>{escape(grade.feedback or '')}"
            rows.append(row)
    return as_page("Grades", "<table>" + "".join(f"<tr>{row}" for row in rows) + "</table>")
