"""Nothing typed is lost, and nothing old replaces what is newer."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from apps.submissions import attempts
from apps.submissions.status import status_of
from tests import factories
from tests.submissions.lab import url

expect.set_options(timeout=15_000)


@pytest.fixture
def lab(page, act_as, student, sheet, browser_errors):
    """The sheet's page. Requests are meant to fail here, but scripts are not."""
    student.language = "en"
    student.save()
    act_as(student)
    page.goto(url("sheet", sheet))
    yield page
    browser_errors[:] = [text for text in browser_errors if "Failed to load resource" not in text]


def new_tab(page, address):
    tab = page.context.new_page()
    tab.goto(address)
    return tab


def cut_off(page):
    """A closing tab sends a last save that Playwright's routes would let through."""
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")


def status_says(page, text):
    expect(page.locator(".draft-status")).to_contain_text(text)


def on_server(work):
    return attempts.draft_fields(status_of(work).sheets[0])


def test_a_closed_tab_loses_nothing(lab, sheet, work):
    cut_off(lab)
    lab.click("summary:text('Control questions')")
    lab.fill("#question-0", "Because.")
    lab.check("[name=acceptable][value=True]")
    lab.fill("[name='risk.3']", "3,5")
    lab.close()
    tab = new_tab(lab, url("sheet", sheet))
    expect(tab.locator("[name='risk.3']")).to_have_value("3,5")
    status_says(tab, "Draft saved")
    assert on_server(work) == {"question-0": "Because.", "acceptable": "True", "risk.3": "3,5"}
    assert tab.evaluate("localStorage.length") == 0


def test_a_lost_connection_loses_nothing(lab, work):
    lab.goto(url("work", work))
    lab.context.set_offline(True)
    lab.fill("#id_conclusions", "Written in the dark.")
    lab.click("[name=save]")
    status_says(lab, "kept in this browser")
    lab.context.set_offline(False)
    status_says(lab, "Draft saved")
    assert status_of(work).submission.conclusions == "Written in the dark."


def test_a_lost_reply_is_no_conflict(lab, work):
    lab.route("**/draft/", lambda route: (route.fetch(), route.abort()), times=1)
    lab.fill("[name=rate]", "1")
    status_says(lab, "No connection")
    lab.fill("[name=rate]", "12")
    lab.click("#check-answers")
    expect(lab.locator("#result")).to_be_visible()
    assert on_server(work) == {"rate": "12"}


def test_an_expired_sign_in_loses_nothing(lab, student, sheet):
    Session.objects.all().delete()
    lab.fill("[name=rate]", "8,24e-5")
    lab.click("#check-answers")
    status_says(lab, "sign-in has expired")
    with lab.context.expect_page() as opened:
        lab.click(".draft-status a")
    opened.value.fill("[name=username]", student.username)
    opened.value.fill("[name=password]", factories.PASSWORD)
    opened.value.click("main button.primary")
    expect(opened.value.locator("[name=rate]")).to_have_value("8,24e-5")
    opened.value.close()
    lab.fill("[name=mttf]", "12136")
    lab.dblclick("#check-answers")
    expect(lab.locator("#verdict-mttf .is-right")).to_be_visible()
    assert sheet.attempts.get().answers["rate"] == "8,24e-5"


def test_a_second_tab_loses_nothing(lab, sheet, work):
    other = new_tab(lab, url("sheet", sheet))
    lab.route("**/draft/", lambda route: route.abort())
    lab.fill("[name=rate]", "1")
    lab.fill("[name='risk.0']", "5")
    other.fill("[name=rate]", "2")
    other.fill("[name=mttf]", "3")
    status_says(other, "Draft saved")
    lab.unroute("**/draft/")
    lab.evaluate("dispatchEvent(new Event('online'))")
    expect(lab.locator(".set-aside .written")).to_have_text("1")
    expect(lab.locator("[name=mttf]")).to_have_value("3")
    assert on_server(work) == {"rate": "2", "mttf": "3", "risk.0": "5"}
    lab.reload()
    lab.click(".set-aside [data-use]")
    status_says(lab, "Draft saved")
    other.click("#check-answers")
    expect(other.locator("#result")).to_be_visible()
    assert on_server(work) == {"rate": "1", "mttf": "3", "risk.0": "5"}


def test_a_local_copy_is_private_and_yields_to_newer_text(lab, classmate, work):
    address = lab.url
    cut_off(lab)
    lab.fill("[name=rate]", "111")
    lab.close()
    page = new_tab(lab, "/")
    cookies = page.context.cookies()
    page.context.clear_cookies()
    page.goto("/sign-in/")
    page.fill("[name=username]", classmate.username)
    page.fill("[name=password]", factories.PASSWORD)
    page.click("main button.primary")
    page.click(".due .button")
    page.fill("[name=mttf]", "9")
    expect(page.locator(".draft-status")).to_have_attribute("data-state", "saved")
    expect(page.locator("[name=rate]")).to_have_value("")
    expect(page.locator(".set-aside")).to_have_count(0)

    attempts.merge_into_draft(status_of(work).sheets[0], {"rate": "222"})
    page.context.add_cookies(cookies)
    page.goto(address)
    expect(page.locator(".set-aside .written")).to_have_text("111")
    expect(page.locator("[name=rate]")).to_have_value("222")
