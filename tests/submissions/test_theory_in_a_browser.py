import pytest
from playwright.sync_api import expect

from tests.submissions.browsing import LAPTOP, PHONE, sheet_of
from tests.submissions.lab import url


@pytest.mark.parametrize(("task_id", "size"), [("failure-data", LAPTOP), ("batch-failures", PHONE)])
def test_the_theory_draws_the_bathtub_curve(page, act_as, student, group, task_id, size):
    sheet = sheet_of(group, task_id)
    page.set_viewport_size(size)
    act_as(student)
    page.goto(url("sheet", sheet))
    if size is PHONE:
        page.click(".answer-bar [popovertarget=task]")
    if page.locator("#theory").get_attribute("open") is None:
        page.click("#theory summary")
    drawing = page.get_by_role("img", name="у періоді III зростає")
    drawing.scroll_into_view_if_needed()
    expect(drawing).to_be_in_viewport(ratio=0.99)
    assert drawing.bounding_box()["width"] > 250
