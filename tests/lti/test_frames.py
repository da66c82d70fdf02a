"""Which pages may be framed, and which cookies go into a frame."""

from datetime import timedelta
from unittest import mock

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from tests.lti.launching import directive, refusal, signed_in
from tests.lti.platform import StrictPlatform
from tests.lti.teaching import known_as

FRAME = {"Sec-Fetch-Dest": "iframe"}
OWN_PAGE = {"Sec-Fetch-Site": "same-origin"}


def is_shut(response):
    return (directive(response, "frame-ancestors"), response["X-Frame-Options"]) == (
        "'none'",
        "DENY",
    )


def partitioned(response):
    needed = ("SameSite=None", "Secure", "Partitioned")
    lines = {name: cookie.output() for name, cookie in response.cookies.items()}
    return {name for name, line in lines.items() if all(part in line for part in needed)}


@pytest.fixture
def launch_framed(client, moodle, activity, learner):
    def from_site(site="cross-site"):
        fields = moodle.signed_launch(client, learner, activity)
        return client.post("/lti/launch/", fields, headers=FRAME | {"Sec-Fetch-Site": site})

    return from_site


def test_only_another_sites_frame_gets_partitioned_cookies(
    client, moodle, activity, learner, launch_framed
):
    in_window = moodle.launch(client, learner, activity, follow=False)
    client.cookies.clear()
    for response in (in_window, launch_framed("same-site")):
        assert response.cookies["sessionid"]["samesite"] == "Lax"
        assert not partitioned(response) & {"sessionid", "csrftoken"}
    client.cookies.clear()
    assert {"sessionid", "csrftoken"} <= partitioned(launch_framed())
    assert "sessionid" in partitioned(client.post("/sign-out/"))


def test_a_work_may_be_framed_only_by_the_platform_that_launched_it(
    client, moodle, connect, connected, launch_framed
):
    other = StrictPlatform()
    connect(other)
    other.stop()
    address = launch_framed().url
    page = client.get(address)
    assert directive(page, "frame-ancestors") == moodle.url and "X-Frame-Options" not in page
    assert directive(page, "form-action") == directive(page, "default-src") == "'self'"
    assert is_shut(client.get("/profile/"))
    by_password = Client()
    by_password.force_login(signed_in(client))
    assert is_shut(by_password.get(address, headers=FRAME))
    connected.enabled = False
    connected.save()
    assert is_shut(client.get(address, headers=FRAME))


def test_an_instructor_gets_only_the_launchs_pages_framed(
    client, moodle, connected, activity, teacher, owner, work
):
    page = moodle.launch(client, known_as(owner, teacher, connected), activity)
    assert directive(page, "form-action") == f"'self' {moodle.url}"
    for address in ("/courses/", f"/works/{work.pk}/"):
        assert is_shut(client.get(address, follow=True))
    assert "open-window" in client.get("/courses/", headers=FRAME).text


def test_a_ticket_opens_one_window_and_only_from_this_site(client, launch_framed):
    launch_framed()
    offer = client.get("/profile/", headers=FRAME)
    assert "verb_form" not in offer.text
    fields, window = {"ticket": offer.context["ticket"], "next": "/profile/"}, Client()
    foreign = window.post("/lti/window/", fields, headers={"Sec-Fetch-Site": "cross-site"})
    older = window.post("/lti/window/", fields, headers={"Origin": "https://elsewhere.example"})
    assert refusal(foreign) == refusal(older) == "not_a_launch" and not signed_in(window)
    opened = window.post("/lti/window/", fields, headers=OWN_PAGE)
    assert opened.url == "/profile/" and not partitioned(opened)
    assert signed_in(window) == signed_in(client) is not None
    assert refusal(Client().post("/lti/window/", fields, headers=OWN_PAGE)) == "too_late"
    away = window.post("/lti/window/", fields | {"next": "/\\elsewhere.example"}, headers=OWN_PAGE)
    assert away.url == "/"
    window.post("/sign-out/")
    assert not signed_in(client)


def test_a_stale_button_opens_no_window_as_the_computers_last_user(
    client, launch_framed, moodle, connected, activity, teacher, owner
):
    moodle.launch(window := Client(), known_as(owner, teacher, connected), activity)
    launch_framed()
    with mock.patch("apps.lti.frames.WINDOW_TICKET_LIFETIME", timedelta(seconds=-1)):
        fields = {"ticket": client.get("/profile/", headers=FRAME).context["ticket"]}
    assert refusal(window.post("/lti/window/", fields, headers=OWN_PAGE)) == "too_late"
    assert client.post("/lti/window/", fields, headers=OWN_PAGE).url == "/"


def test_a_session_is_no_ticket(client, launch_framed):
    launch_framed()
    fields = {"ticket": client.session.session_key}
    assert refusal(Client().post("/lti/window/", fields, headers=OWN_PAGE)) == "too_late"
    assert signed_in(client)


def test_an_ended_session_is_explained_in_the_frame(client, moodle, launch_framed):
    address = launch_framed().url
    client.post("/sign-out/")
    page = client.get(address, headers=FRAME, follow=True)
    assert directive(page, "frame-ancestors") == moodle.url
    assert "open-window" in page.text and 'name="password"' not in page.text


def test_a_browser_that_no_platform_sent_sees_no_change(client, connected, student, sheet):
    client.force_login(student)
    with CaptureQueriesContext(connection) as queries:
        pages = [client.get(path, headers=FRAME) for path in (f"/sheets/{sheet.pk}/", "/profile/")]
    assert all(is_shut(page) and not partitioned(page) for page in pages)
    assert not [query for query in queries if "lti_" in query["sql"]]
