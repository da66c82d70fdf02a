"""The lab page's budgets of pixels, in Ukrainian, whose texts are the longer."""

import pytest
from playwright.sync_api import expect

from apps.courses import handout
from apps.tasks.registry import task_ids
from tests.submissions.browsing import LAPTOP, PHONE, check, fill_all, right_fields, sheet_of
from tests.submissions.lab import fields_of, url

SIDEWAYS = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def height(page):
    return page.evaluate("document.documentElement.scrollHeight")


def test_every_task_opens_on_its_first_field(page, act_as, student, group, owner, assignment):
    bundle = handout.assign(owner, group.course, task_ids()[-7:], [group], assignment.deadline)
    sheets = [sheet_of(group, task_id) for task_id in task_ids()]
    sheets.append(bundle.works.get(enrolment__student=student).sheets.first())
    act_as(student)
    hidden, wide = {}, {}
    for sheet in sheets:
        page.set_viewport_size(LAPTOP)
        page.goto(url("sheet", sheet))
        field = page.locator("[data-field] :is(input, select)").first.bounding_box()
        if (bottom := field["y"] + field["height"]) > page.locator(".answer-bar").bounding_box()[
            "y"
        ]:
            hidden[sheet.task.id] = bottom
        page.set_viewport_size(PHONE)
        if extra := page.evaluate(SIDEWAYS):
            wide[sheet.task.id] = extra
    assert (hidden, wide) == ({}, {})


def with_a_slip(sheet):
    """Lab 2 worked from one misread rate, which reaches most steps; lab 1 with a miscount."""
    if "rates" not in sheet.inputs:
        return {"first_counts.0": "1"}
    first, *others = sheet.inputs["rates"]
    return fields_of(sheet.task.solve(sheet.inputs | {"rates": [10 * first, *others]}).answers())


@pytest.mark.parametrize(("task_id", "budget"), [("series-risk", 4000), ("failure-data", 7000)])
def test_a_filled_lab_keeps_its_budget(page, act_as, student, group, task_id, budget):
    sheet = sheet_of(group, task_id)
    right = right_fields(sheet)
    page.set_viewport_size(LAPTOP)
    act_as(student)
    page.goto(url("sheet", sheet))
    heights = []
    for fields in (right, with_a_slip(sheet)):
        fill_all(page, fields)
        check(page)
        page.wait_for_selector(".chart-plot .main-svg")
        heights.append(height(page))
        page.reload()
        page.wait_for_selector(".chart-plot .main-svg")
        heights.append(height(page))
    assert page.locator(".feedback.is-wrong").count() and max(heights) <= budget, heights

    page.locator("[data-field]").last.scroll_into_view_if_needed()
    expect(page.locator("#data td").first).to_be_in_viewport()
    expect(page.locator("#theory summary")).to_be_in_viewport()


def test_on_a_phone_data_and_theory_are_one_tap_away(page, act_as, student, sheet):
    page.set_viewport_size(PHONE)
    act_as(student)
    page.goto(url("sheet", sheet))
    page.locator("[name='risk.5']").scroll_into_view_if_needed()
    place = page.evaluate("scrollY")
    for panel, content in (("data", "#data td"), ("task", "#theory p")):
        page.click(f".answer-bar [popovertarget={panel}]")
        expect(page.locator(content).first).to_be_in_viewport()
        page.click(f"#{panel} .put-away")
        expect(page.locator(content).first).to_be_hidden()
    assert page.evaluate("scrollY") == place
