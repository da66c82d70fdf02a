"""A strict platform on loopback (tests/lti/platform/), and a course in it.

    def test_it(client, moodle, connected, moodle_course, teacher, learner):
        activity = moodle.add_activity(moodle_course, custom={"assignment": "7"})
        response = moodle.launch(client, learner, activity)       # login and launch, followed
        moodle.launch(client, learner, activity, bend={"aud": "x", CLAIM + "roles": None})
        fields = moodle.signed_launch(client, learner, activity)  # to post yourself, or twice
        picker = moodle.launch(client, teacher, moodle_course)    # a course: deep linking
        [made] = moodle.take_chosen(page_with_the_reply)
        assert activity.grade(learner) == (80, "A comment")       # as the gradebook shows it

`moodle.item_url(course, activity.item)`, `.items_url(course, moodle.tool)` and `.members_url(…)`
are the services' addresses; `moodle.calls` and `.scores` are what it has received. Its switches
(`outage`, `clock_ahead`, `page_size`) are on `StrictPlatform`, and the tool's (`sends_name`,
`in_window`, `custom`, `scopes`) on `Tool`.

With `page`, `connected` is the live server: `page.goto(moodle.entrance(learner, moodle_course))`,
click the activity's title or "Add an activity", and look in `page.frame_locator("iframe")`.
"""

from functools import cache
from io import StringIO
from itertools import count

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connections
from django.test import Client

from apps.lti.keys import _new_key
from apps.lti.models import CourseLink, Placement, ToolKey
from tests.lti.platform import StrictPlatform


@cache
def _key_pair(_number):
    key = _new_key()
    return {"private_pem": key.private_pem, "public_pem": key.public_pem}


@pytest.fixture(autouse=True)
def ready_keys(monkeypatch):
    """Every test's first key is the same one, and so is its second, since making one is slow."""
    numbers = count()
    monkeypatch.setattr("apps.lti.keys._new_key", lambda: ToolKey(**_key_pair(next(numbers))))


@pytest.fixture
def moodle():
    """The platform, with nothing in it."""
    platform = StrictPlatform()
    yield platform
    platform.stop()


@pytest.fixture
def connect(request, db):
    """`connect(moodle, **tool_settings)` adds a tool there, and gives the site's record of it."""
    live = "live_server" in request.fixturenames
    base = request.getfixturevalue("live_server").url if live else "http://testserver"

    def by_command(platform, **settings):
        tool = platform.add_tool(base, read_keys=None if live else _key_reader(), **settings)
        call_command(
            "register_platform",
            f"--issuer={platform.url}",
            f"--client-id={tool.client_id}",
            f"--deployment-id={tool.id}",
            f"--auth-url={platform.auth_url}",
            f"--token-url={platform.token_url}",
            f"--keys-url={platform.keys_url}",
            stdout=StringIO(),
        )
        return apps.get_model("lti", "Platform").objects.get(client_id=tool.client_id)

    return by_command


def _key_reader():
    """Reads /lti/keys/ for the platform's thread, inside the test's transaction if it has one."""
    shared = connections["default"] if connections["default"].in_atomic_block else None

    def read():
        if not shared:
            try:
                return Client().get("/lti/keys/").json()
            finally:
                connections.close_all()
        shared.inc_thread_sharing()
        connections["default"] = shared
        try:
            return Client().get("/lti/keys/").json()
        finally:
            shared.dec_thread_sharing()

    return read


@pytest.fixture
def connected(connect, moodle):
    """The site's `Platform` for `moodle`, whose record of the site is `moodle.tool`."""
    return connect(moodle)


@pytest.fixture
def moodle_course(moodle):
    return moodle.add_course()


@pytest.fixture
def teacher(moodle, moodle_course):
    """An editing teacher of `moodle_course`."""
    return moodle_course.enrol(moodle.add_person("Шевчук Марія Олегівна"), "teacher")


@pytest.fixture
def learner(moodle, moodle_course):
    """A student of `moodle_course`."""
    return moodle_course.enrol(moodle.add_person("Лисенко Остап Петрович"))


@pytest.fixture
def activity(moodle, connected, moodle_course, assignment, group):
    """Leads to `assignment`."""
    CourseLink.objects.create(
        platform=connected, context_id=moodle_course.id, course=group.course, default_group=group
    )
    token = Placement.objects.create(assignment=assignment).token
    return moodle.add_activity(moodle_course, custom={"assignment": token})
