"""The platform itself: its records, its switches and its routes."""

import re
import secrets
import threading
import time
from dataclasses import replace
from itertools import count
from urllib.parse import parse_qsl, urlencode, urlsplit

from . import launches, pages, registration, services, signing
from .records import Activity, Course, Grade, LineItem, Person, Tool
from .web import Refusal, Server, as_json

# What the tool's server calls; an outage stops these.
CALLS = [
    ("GET", "/openid-configuration", registration.configuration),
    ("POST", "/registration", registration.register),
    ("GET", "/certs", signing.keys),
    ("POST", "/token", signing.token),
    ("GET", "/services/#/lineitems", services.list_items),
    ("POST", "/services/#/lineitems", services.add_item),
    ("GET PUT DELETE", "/services/#/lineitems/#/lineitem", services.one_item),
    ("POST", "/services/#/lineitems/#/lineitem/scores", services.score),
    ("GET", "/services/#/lineitems/#/lineitem/results", services.results),
    ("GET", "/services/CourseSection/#/bindings/#/memberships", services.members),
]
PAGES = [
    ("GET", "/sign-in/#", pages.sign_in),
    ("GET", "/tools", pages.tools),
    ("GET", "/course/#", pages.course),
    ("GET", "/grades/#", pages.grades),
    ("GET", "/activity/#", pages.activity),
    ("GET", "/start/#", pages.start),
    ("GET", "/add/#/#", pages.add),
    ("GET", "/choose/#/#", pages.choose),
    ("GET POST", "/auth", pages.auth),
    ("POST", "/chosen/#/#", pages.chosen),
]


class StrictPlatform:
    # Seconds by which the platform's clock is ahead; negative if it is behind.
    clock_ahead = 0
    # None; a status such as 503; "drop" to hang up; "stall" to say nothing while it lasts; or
    # "lose replies" to do the work on a score and then hang up.
    outage = None
    # Members and line items on a page.
    page_size = 50
    # False is Moodle's default towards loopback, private addresses and unusual ports.
    fetches_keys = True
    strips_authorization = False
    language = "uk"

    def __init__(self, key="platform"):
        self.key = signing.key_named(key)
        self.tools, self.people, self.courses = [], [], []
        self.tokens, self.visits, self.registration_tokens = {}, {}, set()
        # Every request from a tool's server, with its status; and every score that was taken.
        self.calls, self.scores = [], []
        self._ids = count(101)
        self._lock = threading.RLock()
        self._server = Server(self._answer)
        self.url = self._server.url
        self.auth_url = f"{self.url}/auth"
        self.token_url = f"{self.url}/token"
        self.keys_url = f"{self.url}/certs"

    def stop(self):
        self.outage = None
        self._server.stop()

    def now(self):
        return int(time.time() + self.clock_ahead)

    # Records

    @property
    def tool(self):
        """The first tool, which is what an omitted `tool` means."""
        return self.tools[0]

    @property
    def activities(self):
        return [activity for course in self.courses for activity in course.activities]

    def add_tool(self, base, **settings):
        """A tool entered by hand, whose site is at `base`."""
        launch = f"{base}/lti/launch/"
        usual = {
            "client_id": secrets.token_hex(8),
            "login_url": f"{base}/lti/login/",
            "launch_url": launch,
            "choosing_url": launch,
            "keys_url": f"{base}/lti/keys/",
            "redirect_urls": [launch],
        }
        self.tools.append(Tool(str(len(self.tools) + 1), **usual | settings))
        return self.tools[-1]

    def add_person(self, name, email=None, administrator=False):
        """`name` is the family name, the given name and perhaps the patronymic."""
        own_id = self._new_id()
        family, given, middle = [*name.split(), ""][:3]
        email = f"person{own_id}@example.edu" if email is None else email
        self.people.append(Person(own_id, family, given, middle, email, administrator))
        return self.people[-1]

    def add_course(self, title="Надійність систем", label="НС"):
        self.courses.append(Course(self._new_id(), title, label))
        return self.courses[-1]

    def add_activity(self, course, title="Робота 1", custom=None, maximum=100, tool=None):
        """With no `maximum` it has no column in the gradebook."""
        activity = Activity(self._new_id(), course, tool or self.tool, title, "", custom or {})
        course.activities.append(activity)
        if maximum is not None:
            self.add_item(course, activity.tool, title, maximum, activity.id)
        return activity

    def add_item(self, course, tool, label, maximum, link_id=""):
        course.items.append(LineItem(self._new_id(), tool, label, float(maximum), link_id=link_id))
        return course.items[-1]

    def copy_course(self, course, title=None):
        """New ids and no students, but the same custom parameters."""
        copy = self.add_course(title or course.title, course.label)
        copy.history = [course.id, *course.history]
        copy.members = {who: part for who, part in course.members.items() if part.role != "student"}
        new_ids = {old.id: self._new_id() for old in course.activities}
        copy.activities = [
            replace(old, id=new_ids[old.id], course=copy, custom=dict(old.custom))
            for old in course.activities
        ]
        copy.items = [
            replace(old, id=self._new_id(), link_id=new_ids.get(old.link_id, ""), grades={})
            for old in course.items
        ]
        return copy

    def override(self, activity, person, points):
        """A teacher types a grade into the gradebook, or imports it."""
        grade = activity.item.grades.setdefault(person, Grade())
        grade.override, grade.written = points, self.now()

    def rotate_key(self):
        self.key = signing.key_named(f"after {self.key.kid}")

    @staticmethod
    def find(records, own_id):
        for record in records:
            if record.id == own_id:
                return record
        raise Refusal(404, f"There is no record {own_id}")

    def _new_id(self):
        return str(next(self._ids))

    # Addresses

    def course_url(self, course):
        return f"{self.url}/course/{course.id}"

    def entrance(self, person, course):
        """Signs a browser in and shows it the course."""
        return f"{self.url}/sign-in/{person.id}?next=/course/{course.id}"

    def items_url(self, course, tool):
        return f"{self.url}/services/{course.id}/lineitems?type_id={tool.id}"

    def item_url(self, course, item):
        return self.items_url(course, item.tool).replace("?", f"/{item.id}/lineitem?")

    def members_url(self, course, tool):
        return f"{self.url}/services/CourseSection/{course.id}/bindings/{tool.id}/memberships"

    def registration_url(self, link):
        """The tool's registration link as the platform opens it."""
        token = secrets.token_hex(16)
        self.registration_tokens.add(token)
        query = {"openid_configuration": f"{self.url}/openid-configuration"}
        return (
            link + ("&" if "?" in link else "?") + urlencode(query | {"registration_token": token})
        )

    # Without a browser. `client` is Django's test client.

    def signed_launch(self, client, person, place, bend=None, key=None, tool=None):
        """Goes through the login, and gives the fields to post to the launch address.

        `place` is an activity, or a course to choose content for. `bend` is a dict of claims to
        replace (None removes one), or a function that changes the claims in place. `key` names
        another key to sign with, under the right key's id.
        """
        if isinstance(place, Course):
            visit = launches.Visit(person, place, tool or self.tool)
        else:
            visit = launches.Visit(person, place.course, place.tool, place)
        login = client.post(urlsplit(visit.tool.login_url).path, launches.begin(self, visit))
        address, _, query = login.headers.get("Location", "").partition("?")
        assert address == self.auth_url, f"The login gave {login.status_code} {address}"
        params = dict(parse_qsl(query))
        claims = launches.authorise(self, person, params)
        if callable(bend):
            bend(claims)
        elif bend:
            claims = {name: value for name, value in (claims | bend).items() if value is not None}
        signer = signing.key_named(key) if key else self.key
        return {"id_token": signer.sign(claims, self.key.kid), "state": params.get("state", "")}

    def launch(self, client, person, place, follow=True, **how):
        """The tool's response to a whole launch. `how` is as in `signed_launch`."""
        fields = self.signed_launch(client, person, place, **how)
        return client.post("/lti/launch/", fields, follow=follow)

    def take_chosen(self, response):
        """The activities made from the tool's page that posts a deep link's reply."""
        html = response.content.decode()
        course_id, tool_id = re.search(r'action="[^"]*/chosen/(\d+)/(\d+)\?', html).groups()
        token = re.search(r'name="JWT"\s+value="([^"]+)"', html)[1]
        course, tool = self.find(self.courses, course_id), self.find(self.tools, tool_id)
        return launches.take_chosen(self, course, tool, token)

    # Serving

    def _answer(self, request):
        if found := _route(PAGES, request):
            return self._run(request, *found)
        self.calls.append(request)
        outage = self.outage
        while outage == self.outage == "stall":
            time.sleep(0.02)
        if outage in ("drop", "stall"):
            return None
        found = None if isinstance(outage, int) else _route(CALLS, request)
        status = outage if isinstance(outage, int) else 404
        reply = self._run(request, *found) if found else as_json({"error": "No service"}, status)
        request.status = reply.status
        return None if outage == "lose replies" and request.path.endswith("/scores") else reply

    def _run(self, request, view, arguments):
        try:
            if view is not services.score:
                return view(self, request, *arguments)
            with self._lock:
                return view(self, request, *arguments)
        except Refusal as refusal:
            body = {"status": refusal.status, "reason": refusal.reason, "error": refusal.reason}
            return as_json(body, refusal.status)


def _route(routes, request):
    for methods, pattern, view in routes:
        found = re.fullmatch(pattern.replace("#", r"(\d+)"), request.path)
        if found and request.method in methods.split():
            return view, found.groups()
    return None
