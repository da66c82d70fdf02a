"""A check in place, and all that can go wrong with one."""

import pytest
from playwright.sync_api import expect

from apps.submissions import attempts
from apps.submissions.status import status_of
from tests import factories
from tests.submissions.browsing import check, fill_all, paste, right_fields, sheet_of
from tests.submissions.lab import RIGHT, set_rules, url

COLUMNS = ["first_counts", "first_p", "first_q", "first_density", "first_hazard"]


@pytest.fixture
def lab(page, act_as, student, sheet, browser_errors):
    student.language = "en"
    student.save()
    act_as(student)
    page.goto(url("sheet", sheet))
    yield page
    browser_errors[:] = [text for text in browser_errors if "Failed to load resource" not in text]


def says(page, text):
    expect(page.locator("#score-line[role=status]")).to_contain_text(text)


def test_one_request_and_the_student_stays_in_place(lab, sheet):
    posts = []
    lab.on("request", lambda one: one.method == "POST" and posts.append(one.url))
    field = lab.locator("[name='ratio.4']")
    field.focus()
    top = field.bounding_box()["y"]
    lab.clock.install()
    lab.clock.pause_at(lab.evaluate("Date.now() / 1000 + 1"))
    fill_all(lab, RIGHT | {"rate": "1", "mttf": "1"})
    check(lab)
    assert posts == [lab.url]
    lab.clock.resume()
    says(lab, "Wrong: 1")
    expect(lab.locator("#note-rate")).to_contain_text("carry this error on: 2")
    expect(lab.locator(".feedback")).to_have_count(1)
    expect(lab.locator("td.is-right")).to_have_count(40)
    lab.wait_for_selector(".chart-plot .main-svg")
    expect(field).to_be_focused()
    assert field.bounding_box()["y"] == pytest.approx(top, abs=2)


def test_typing_during_a_check_is_kept_and_not_taken_as_marked(lab, sheet, work):
    held = []
    lab.route(lab.url, lambda route: held.append(route), times=1)
    lab.fill("[name=rate]", RIGHT["rate"])
    with lab.expect_request(lab.url):
        lab.dblclick("#check-answers")
    lab.fill("[name=rate]", "5")
    held[0].continue_()
    expect(lab.locator("#verdict-rate .stale-note")).to_be_visible()
    expect(lab.locator(".draft-status")).to_have_attribute("data-state", "saved")
    expect(lab.locator("[name=rate]")).to_have_value("5")
    assert sheet.attempts.get().answers["rate"] == RIGHT["rate"]
    assert attempts.draft_fields(status_of(work).sheets[0]) == {"rate": "5"}


def test_each_refusal_is_explained_and_uses_no_attempt(lab, sheet, work):
    set_rules(work, attempt_limit=1)
    lab.reload()
    lab.click("#check-answers")
    says(lab, "nothing to check")
    lab.fill("[name=rate]", "much")
    lab.click("#check-answers")
    says(lab, "cannot be read")
    expect(lab.locator("#first-to-fix")).to_have_attribute("href", lab.url + "#step-rate")
    lab.fill("[name=rate]", RIGHT["rate"])
    for answer, text in (
        (lambda route: route.fulfill(status=429, body="<html>"), "Too many checks"),
        (lambda route: route.abort(), "No verdicts came"),
    ):
        lab.route(lab.url, answer, times=1)
        lab.keyboard.press("Control+Enter")
        says(lab, text)
    lab.keyboard.press("Control+Enter")
    expect(lab.locator("#last-attempt")).to_be_focused()
    assert not sheet.attempts.exists()
    lab.click("[name=last-attempt]")
    expect(lab.locator("#attempts-left")).to_have_text("Attempts left: 0")
    expect(lab.locator("#check-answers")).to_be_disabled()
    expect(lab.locator("[name=rate]")).to_be_focused()
    expect(lab.locator("#result")).to_contain_text("no attempts left")


def test_a_text_from_another_tab_is_offered_before_anything_is_marked(lab, sheet, work):
    lab.route("**/draft/", lambda route: route.abort())
    attempts.merge_into_draft(status_of(work).sheets[0], {"rate": "2", "mttf": "3"})
    lab.fill("[name=rate]", "1")
    lab.keyboard.press("Control+Enter")
    says(lab, "changed elsewhere")
    expect(lab.locator(".set-aside .written")).to_have_text("1")
    expect(lab.locator("[name=mttf]")).to_have_value("3")
    assert not sheet.attempts.exists()


def excel_block(right):
    rows = [[str(n + 1), *(right[f"{key}.{n}"] for key in COLUMNS)] for n in range(10)]
    return "\n".join(map("\t".join, [["No.", "n", "P", "Q", "f", "λ"], *rows]))


def test_a_grid_takes_the_whole_block_and_gives_it_back(lab, group):
    sheet = sheet_of(group, "failure-data")
    right = right_fields(sheet)
    lab.goto(url("sheet", sheet))
    lab.fill("[name='first_q.3']", "typed")
    for cell in ("first_counts.0", "first_q.3"):
        paste(lab, f"[name='{cell}']", excel_block(right))
        expect(lab.locator("[name='first_hazard.8']")).to_have_value(right["first_hazard.8"])
        lab.keyboard.press("Control+Z")
        expect(lab.locator("[name='first_hazard.8']")).to_have_value("")
        expect(lab.locator("[name='first_q.3']")).to_have_value("typed")
    paste(lab, "[name='first_counts.0']", excel_block(right))
    check(lab)
    for key in COLUMNS:
        expect(lab.locator(f"#verdict-{key} .is-right")).to_be_visible()


def test_without_javascript(browser, live_server, student, group):
    sheet = sheet_of(group, "failure-data")
    with browser.new_context(base_url=live_server.url, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(url("sheet", sheet))
        page.fill("[name=username]", student.username)
        page.fill("[name=password]", factories.PASSWORD)
        page.click("main button.primary")
        page.click("details:has(#paste-first_counts) summary")
        page.fill("#paste-first_counts", excel_block(right_fields(sheet)))
        page.click("#check-answers")
        expect(page.locator("#verdict-first_counts .is-right")).to_be_in_viewport()
        expect(page.locator("td.is-right")).to_have_count(50)


def test_practice_is_checked_in_place_too(lab):
    lab.click("#practising summary")
    lab.click("#practice button")
    lab.wait_for_url("**/practice/*/")
    lab.fill("[name=rate]", "1")
    check(lab)
    expect(lab.locator("#verdict-rate .is-wrong")).to_be_visible()
    expect(lab.locator("[name=rate]")).to_be_focused()
