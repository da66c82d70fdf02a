from playwright.sync_api import expect

from apps.authoring.definition import Definition
from tests.authoring.factories import make_own_task


def test_a_formula_is_previewed_survives_a_closed_tab_and_is_saved(page, act_as, owner):
    own = make_own_task(owner)
    address = f"/own-tasks/{own.pk}/steps/demand/"
    act_as(owner)
    page.goto(address)
    page.fill("[name=formula]", "2,5*un")
    page.click(".suggestions [data-insert=units]")
    expect(page.locator("[data-preview=formula] strong")).to_have_text("50")
    page.click("details:has([data-rows=mistakes]) > summary")
    page.click("[data-rows=mistakes] [data-add-row]")
    page.fill("[name=mistakes-1-formula]", "units")
    expect(page.locator("[data-preview=mistakes-1-formula] strong")).to_have_text("20")

    page.close()
    page = page.context.new_page()
    page.goto(address)
    page.click("[data-restore]")
    expect(page.locator("[name=mistakes-1-formula]")).to_have_value("units")
    page.click(".form-actions .primary")
    expect(page.locator("#item-demand")).to_contain_text("50")
    own.refresh_from_db()
    step = Definition.model_validate(own.draft).steps[0]
    assert (step.formula, step.mistakes[0].formula) == ("2.5*units", "units")

    page.goto(address)
    expect(page.locator("[data-preview=formula] strong")).to_have_text("50")
    expect(page.locator("#unsaved")).to_be_hidden()

    page.goto(f"/own-tasks/{own.pk}/")
    page.fill("[name=name-demand]", "m")
    page.click("[data-open=no_failure]")
    expect(page.locator("[name=formula]")).to_have_value("EXP(-m)")
