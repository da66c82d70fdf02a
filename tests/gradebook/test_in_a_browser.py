from playwright.sync_api import expect

from apps.gradebook.book import gradebook_of
from tests import factories
from tests.gradebook.marks import url

PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const options = { clipboardData, bubbles: true, cancelable: true };
  field.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def test_a_block_is_pasted_and_the_total_stays_in_view(
    page, act_as, owner, course, group, assignment, classmate
):
    for _work in range(19):
        factories.make_assignment(group)
    course.manual_columns.create(title="Іспит", points=40)
    act_as(owner)
    page.goto(url("grades", course))
    page.locator("td input").first.evaluate(PASTE, "100\t99\r\nзв\t7,5/10\r\n")
    page.locator("td input").last.evaluate(PASTE, f"{classmate.last_name}\t32,5\r\n")
    expect(page.locator("td input").last).to_have_value("32,5")
    page.click("#grades button.primary")
    page.wait_for_url(lambda address: "/enter/" not in address)
    assert [row.so_far for row in gradebook_of(course).rows] == [100, 80]  # (7.5 + 32.5) / 50
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 1400})
        for left in (0, 5000):
            page.locator(".gradebook").evaluate("(frame, x) => frame.scrollTo(x, 0)", left)
            for cell in ("tbody th", "tbody .so-far", "tbody td:last-child"):
                expect(page.locator(f".gradebook {cell}").first).to_be_in_viewport(ratio=0.9)
