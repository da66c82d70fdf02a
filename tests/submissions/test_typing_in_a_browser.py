from playwright.sync_api import expect

from apps.submissions.attempts import draft_fields
from apps.submissions.status import status_of
from tests.submissions.lab import RIGHT, url


def paste(page, selector, text):
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.focus(selector)
    page.keyboard.press("Control+V")


def test_the_form_helps_while_the_student_types(page, act_as, student, sheet):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    act_as(student)
    page.goto(url("sheet", sheet), wait_until="networkidle")

    page.locator("[data-copy]").first.click()
    assert "\n1\t" in page.evaluate("navigator.clipboard.readText()")

    page.fill("[name=rate]", "багато")
    expect(page.locator("#reading-rate.unread")).to_contain_text("багато")
    page.fill("[name=rate]", "8.24e-5")
    expect(page.locator("#reading-rate")).to_have_text("Прочитано як 8,24·10⁻⁵")
    page.keyboard.press("Enter")
    expect(page.locator("[name=mttf]")).to_be_focused()
    page.press("[name='ratio.0']", "Enter")
    expect(page.locator("[name='ratio.3']")).to_be_focused()

    paste(page, "[name='risk.0']", "1\n" * 11 + "2\n3\n4")
    expect(page.locator("#misfit-risk")).to_contain_text("14 × 1")
    expect(page.locator("#paste-risk")).to_have_value("1\n" * 11 + "2\n3\n4")
    paste(page, "[name='risk.0']", "\t".join(RIGHT[f"risk.{n}"] for n in range(10)))
    expect(page.locator("[name='risk.9']")).to_have_value("715,691")

    page.click("#check-answers")
    expect(page.locator("#verdict-risk .is-right")).to_be_visible()
    note = page.locator("#verdict-rate .stale-note")
    expect(note).to_be_hidden()
    page.fill("[name=rate]", "1")
    expect(note).to_be_visible()
    page.fill("[name=rate]", "8.24e-5")
    expect(note).to_be_hidden()


def test_text_typed_before_the_scripts_load_is_read_and_saved(page, act_as, student, sheet):
    held = []
    act_as(student)
    # The other scripts run after the one that imports this.
    page.route("**/submissions/local-copy.js", lambda route: held.append(route))
    with page.expect_request("**/submissions/local-copy.js"):
        page.goto(url("sheet", sheet), wait_until="commit")
    page.fill("[name=rate]", "8.24e-5")
    page.fill("[name='risk.2']", "багато")
    held[0].continue_()

    expect(page.locator("#reading-rate")).to_have_text("Прочитано як 8,24·10⁻⁵")
    expect(page.locator("[data-grid]:has(#step-risk) .cell-errors")).to_contain_text("багато")
    expect(page.locator(".draft-status")).to_have_attribute("data-state", "saved")
    assert draft_fields(status_of(sheet.work).sheets[0]) == {
        "rate": "8.24e-5",
        "risk.2": "багато",
    }


def test_a_table_behaves_like_a_spreadsheet(page, act_as, student, sheet):
    def cell(index):
        return page.locator(f"[name='ratio.{index}']")

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    act_as(student)
    page.goto(url("sheet", sheet), wait_until="networkidle")

    paste(page, "[name='ratio.4']", "1,5\t2\r\n3\t4\r\n")
    expect(cell(8)).to_have_value("4")
    assert [cell(n).input_value() for n in range(3, 9)] == ["", "1,5", "2", "", "3", "4"]

    paste(page, "[name='ratio.5']", "7\t8")
    expect(page.locator("#misfit-ratio")).to_contain_text("1 × 2")
    expect(page.locator("#paste-ratio")).to_have_value("7\t8")
    expect(cell(5)).to_have_value("2")

    cell(0).focus()
    moves = {"ArrowDown": 3, "ArrowRight": 4, "Tab": 5, "Enter": 8, "ArrowLeft": 7}
    for key, index in (moves | {"Shift+Enter": 4, "ArrowUp": 1}).items():
        page.keyboard.press(key)
        expect(cell(index)).to_be_focused()
    cell(4).press("End")
    page.keyboard.press("ArrowLeft")
    expect(cell(4)).to_be_focused()

    lines = (f"{n + 1}000\t{RIGHT[f'risk.{n}']}" for n in range(10))
    paste(page, "[name='risk.4']", "t\tR\n" + "\n".join(lines))
    expect(page.locator("[name='risk.9']")).to_have_value("715,691")
