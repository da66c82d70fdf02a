import pytest
from django.urls import reverse
from playwright.sync_api import expect

from apps.courses.course_copy import copy_course
from tests.courses.rules import SETTINGS
from tests.submissions.browsing import check, paste
from tests.submissions.lab import RIGHT, send, step_html, url

CALCULATED = {"rate": "=(8+0,24)*1e-5", "risk.0": f"=SUM({RIGHT['risk.0']};0)"}


def switch_off(client, assignment):
    client.post(
        reverse("courses:settings", args=[assignment.pk]), SETTINGS | {"no_calculator": "on"}
    )


def test_the_switch_is_audited_and_copied(as_owner, owner, assignment):
    assert not assignment.no_calculator
    switch_off(as_owner, assignment)
    assert assignment.audit_entries.filter(action="no_calculator").count() == 1
    assert copy_course(owner, assignment.course, "Next year", 52).assignments.get().no_calculator


def test_switched_off_it_refuses_calculations_but_not_fractions(as_student, as_owner, work, sheet):
    switch_off(as_owner, work.assignment)
    page = send(as_student, "sheet", sheet, CALCULATED)
    assert "switched the calculator off" in step_html(page, "rate")
    assert "calculate as in Excel" not in page.text
    reply = as_student.post(url("read", sheet), CALCULATED | {"step-key": "risk"}).json()
    assert "switched the calculator off" in reply["cells"][0]["error"]
    assert not sheet.attempts.exists()
    send(as_student, "sheet", sheet, {"rate": "=824/10000000"})
    assert sheet.attempts.get().marked.steps["rate"].verdict == "right"


def test_a_checked_attempt_outlives_the_switch(as_student, as_owner, work, sheet):
    send(as_student, "sheet", sheet, RIGHT | CALCULATED)
    rules = sheet.rules
    switch_off(as_owner, work.assignment)
    sheet.refresh_from_db()
    assert (sheet.attempts.get().score, sheet.rules) == (1, rules)
    review = as_owner.get(url("review", work)).text
    assert "8.24·10⁻⁵</dd>" in review
    assert f">{CALCULATED['rate']}</p>" in review
    assert "switched the calculator off" not in review


@pytest.mark.parametrize("width", [1280, 360])
def test_the_page_shows_what_it_calculated(page, act_as, student, sheet, width):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.set_viewport_size({"width": width, "height": 800})
    act_as(student)
    page.goto(url("sheet", sheet), wait_until="networkidle")
    # A phone's numeric keyboard has no letters, brackets or sign of equality.
    assert page.get_attribute("[name=rate]", "inputmode") is None
    page.fill("[name=mttf]", "=1/B2")
    expect(page.locator("#reading-mttf.unread")).to_contain_text("адрес")
    page.fill("[name=rate]", CALCULATED["rate"])
    expect(page.locator("#reading-rate")).to_have_text("Прочитано як 8,24·10⁻⁵")
    page.fill("[name=mttf]", "=1/8,24e-5*1")
    paste(page, "[name='risk.0']", "\n".join(f"=СУММ({RIGHT[f'risk.{n}']};0)" for n in range(10)))
    expect(page.locator("[name='risk.9']")).to_have_value("=СУММ(715,691;0)")
    check(page)
    for key in "rate", "mttf", "risk":
        expect(page.locator(f"#verdict-{key} .is-right")).to_be_visible()
