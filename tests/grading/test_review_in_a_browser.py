"""The review opens on what is wrong, and stays short."""

import pytest
from playwright.sync_api import expect

from tests.submissions.bundles import BUNDLE, answered, fill_boxes
from tests.submissions.lab import url


@pytest.mark.parametrize(("tasks", "budget"), [(["series-risk"], 1500), (BUNDLE, 2200)])
def test_a_slip_is_on_the_first_screen(
    page, act_as, owner, group, student, as_student, tasks, budget
):
    work = answered(group, student, as_student, tasks, slip=True)
    fill_boxes(as_student, work, **{"hand-in": "anyway"})
    act_as(owner)
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(url("review", work))
    assert page.evaluate("document.documentElement.scrollHeight") <= budget
    expect(page.locator(".compared:visible")).to_have_count(1)
    expect(page.locator(".compared:visible")).to_be_in_viewport()
    expect(page.locator("#id_grade")).to_be_in_viewport()
    expect(page.locator("#conclusions .written").first).to_be_visible()

    for fold in page.locator(".followers > summary, .other-steps > summary").all():
        fold.click()
    steps = sum(len(sheet.attempts.get().marked.steps) for sheet in work.sheets.all())
    expect(page.locator(".compared:visible")).to_have_count(steps)
    page.set_viewport_size({"width": 360, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
