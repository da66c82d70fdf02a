"""The platform is on 127.0.0.1 and the site on localhost, which a browser takes for two sites."""

import re
from html import unescape

import pytest
import requests
from django.core.signals import request_started
from playwright.sync_api import expect

from apps.submissions.attempts import draft_fields
from apps.submissions.status import status_of
from tests import factories
from tests.lti.teaching import known_as


@pytest.fixture
def third_party_cookies(page):
    """Sets the policy, and gives the cookies of each request that then comes from a frame."""
    seen, chosen = [], []

    def watch(environ, **_):
        if environ.get("HTTP_SEC_FETCH_DEST") == "iframe":
            # Chromium cannot be told to refuse partitioned cookies, so their loss is simulated.
            if "blocked" in chosen:
                environ.pop("HTTP_COOKIE", None)
            seen.append(environ.get("HTTP_COOKIE", ""))

    def choose(policy):
        chosen.append(policy)
        unpartitioned = {"domain": "localhost", "path": "/", "sameSite": "None", "secure": True}
        page.context.add_cookies([{"name": "canary", "value": "1", **unpartitioned}])
        controls = {
            "enableThirdPartyCookieRestriction": policy != "allowed",
            "disableThirdPartyCookieMetadata": True,
            "disableThirdPartyCookieHeuristics": True,
        }
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.setCookieControls", controls)
        return seen

    request_started.connect(watch)
    yield choose
    request_started.disconnect(watch)


def click_in_course(page, moodle, person, course, text="Робота 1"):
    page.goto(moodle.entrance(person, course))
    page.get_by_text(text).click()
    return page.frame_locator("iframe")


def window_from(page, button):
    with page.context.expect_page() as opened:
        button.click()
    return opened.value


def types_a_draft(place, work, text):
    place.locator("[name=rate]").fill(text)
    expect(place.locator(".draft-status")).to_have_attribute("data-state", "saved", timeout=20_000)
    assert draft_fields(status_of(work).sheets[0]) == {"rate": text}


@pytest.fixture
def pupil(page, student, learner, connected):
    return known_as(student, learner, connected)


@pytest.mark.parametrize("policy", ["allowed", "partitioned"])
def test_a_student_works_in_the_frame(
    page, moodle, activity, pupil, work, third_party_cookies, policy, unprinted
):
    seen = third_party_cookies(policy)
    frame = click_in_course(page, moodle, pupil, activity.course)
    types_a_draft(frame, work, "8,24e-5")
    assert ("canary" in seen[-1]) == (policy == "allowed")
    frame.locator("#workbook summary").click()
    with page.expect_download() as workbook:
        frame.locator("#workbook a[download]").click()
    assert workbook.value.path().read_bytes().startswith(b"PK")
    frame.locator(f"a[href='/works/{work.pk}/']").first.click()
    with page.expect_download() as report:
        frame.locator("#download-report").click()
    assert report.value.path().read_bytes().startswith(b"%PDF")

    frame.locator("button[name=language]").click()
    frame.get_by_role("link", name="Profile").click()
    window = window_from(page, frame.locator("#open-window"))
    window.check("[name=verb_form][value=feminine]")
    window.click("main button.primary")
    expect(window.locator(".notice.success")).to_be_visible()
    window.get_by_role("button", name="Sign out").click()
    window.wait_for_url("**/sign-in/")
    frame.get_by_role("link", name="My work").click()
    expect(frame.locator("h1")).to_have_text("You are not signed in")


def test_with_cookies_blocked_one_click_opens_a_window(
    page, moodle, activity, pupil, work, third_party_cookies
):
    third_party_cookies("blocked")
    frame = click_in_course(page, moodle, pupil, activity.course)
    types_a_draft(window_from(page, frame.locator("#open-window")), work, "1")


def test_content_chosen_in_a_window_returns_through_the_frame(
    page, moodle, activity, teacher, owner, third_party_cookies
):
    third_party_cookies("blocked")
    frame = click_in_course(page, moodle, teacher, activity.course, "Add an activity")
    window = window_from(page, frame.locator("#open-window"))
    window.fill("[name=username]", owner.username)
    window.fill("[name=password]", factories.PASSWORD)
    window.click("#own-account button")
    window.check("[name=assignment]")
    with window.expect_event("close"):
        window.click("main button.primary")
    page.wait_for_url(moodle.course_url(activity.course))
    assert len(activity.course.activities) == 2


def test_an_instructor_proves_an_account_and_chooses_in_the_frame(
    page, moodle, activity, teacher, owner, third_party_cookies
):
    third_party_cookies("partitioned")
    frame = click_in_course(page, moodle, teacher, activity.course, "Add an activity")
    frame.locator("[name=username]").fill(owner.username)
    frame.locator("[name=password]").fill(factories.PASSWORD)
    frame.locator("#own-account button").click()
    frame.locator("[name=assignment]").check()
    frame.locator("main button.primary").click()
    page.wait_for_url(moodle.course_url(activity.course))
    assert len(activity.course.activities) == 2


def test_a_second_window_leaves_the_first_working(page, moodle, activity, pupil, work):
    moodle.tool.in_window = True
    page.goto(moodle.entrance(pupil, activity.course))
    first = window_from(page, page.get_by_text(activity.title))
    first.wait_for_url("**/sheets/*/")
    before = {one["name"]: one["value"] for one in page.context.cookies(first.url)}
    window_from(page, page.get_by_text(activity.title)).wait_for_url("**/sheets/*/")
    after = {one["name"]: one["value"] for one in page.context.cookies(first.url)}
    assert before == after and "sessionid" in after
    types_a_draft(first, work, "2")


def test_a_client_without_scripts_gets_through(live_server, moodle, activity, learner):
    with requests.Session() as client:
        client.get(moodle.entrance(learner, activity.course))
        reply = client.get(f"{moodle.url}/start/{activity.id}")
        for _step in ("login", "launch"):
            fields = re.findall(r'name="(\w+)" value="([^"]*)"', reply.text)
            address = re.search(r'action="([^"]+)"', reply.text)[1]
            reply = client.post(address, {name: unescape(value) for name, value in fields})
    assert reply.ok and reply.url.startswith(f"{live_server.url}/sheets/")
