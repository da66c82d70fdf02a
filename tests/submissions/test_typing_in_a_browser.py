from playwright.sync_api import expect

from tests.submissions.lab import RIGHT, url


def paste(page, selector, text):
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.focus(selector)
    page.keyboard.press("Control+V")


def test_the_form_helps_while_the_student_types(page, sign_in, student, sheet):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    sign_in(student)
    page.goto(url("sheet", sheet))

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

    paste(page, "[name='risk.0']", "1\n2\n3")
    expect(page.locator("#misfit-risk")).to_contain_text("3 × 1")
    expect(page.locator("#paste-risk")).to_have_value("1\n2\n3")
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
