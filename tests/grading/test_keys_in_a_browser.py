from playwright.sync_api import expect

from apps.submissions.models import Submission
from tests.grading.crowd import address, hand_in_many


def test_grading_by_keys(page, act_as, owner, assignment, group, handed_in):
    (older,) = hand_in_many(group, ["Добре."])
    act_as(owner)
    page.goto(address("review", handed_in))
    page.keyboard.press("d")
    page.keyboard.type("55")
    expect(page.locator("#id_grade")).to_have_value("90")  # (70 · 100 + 20 · 55) / 90
    for key in ("Escape", "c", "g", "j", "Escape"):
        page.keyboard.press(key)

    page.click(".other-steps > summary")
    override = page.locator(".override").first
    override.locator("summary").click()
    override.locator("[name=percent]").fill("0")
    override.locator("[name=reason]").fill("Списано")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator("#id_grade")).to_have_value("85")  # (70 · 93 + 20 · 55) / 90

    with page.expect_navigation(url="**" + address("review", older)):
        page.dispatch_event("body", "keydown", {"key": "п", "code": "KeyG"})
    page.keyboard.press("1")
    with page.expect_navigation(url="**" + address("overview", assignment)):
        page.keyboard.press("g")
    given = Submission.objects.order_by("grade").values_list("grade", "comment")
    assert list(given) == [(85, "gj"), (100, "gj")]
