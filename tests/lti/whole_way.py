"""What the administrator, a teacher and a student do in their browsers, on both sites."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from apps.submissions.models import Submission
from tests import factories
from tests.processes import wait_until
from tests.submissions.lab import fields_of

PATIENCE = 30_000


def frame(page):
    return page.frame_locator("iframe")


def shows(locator, text):
    expect(locator).to_contain_text(text, timeout=PATIENCE)


def press(page, selector):
    with page.expect_navigation():
        page.click(selector)


def register(page, moodle):
    """`page` is signed in as the site's administrator."""
    page.goto("/lti/platforms/")
    press(page, "form[action$='/links/new/'] button")
    link = page.locator("form[action$='/revoke/'] input[readonly]").input_value()
    page.context.clear_cookies()
    page.goto(f"{moodle.url}/tools")
    page.fill("[name=url]", link)
    page.click("button")
    frame(page).locator("[data-close-registration]").click()
    page.wait_for_url(f"{moodle.url}/tools")
    return link


def open_activity(page, moodle, person, activity):
    page.goto(moodle.entrance(person, activity.course))
    page.click(f"a[href$='/{activity.id}']")
    return frame(page)


def set_up_the_course(page, moodle, teacher, course, tasks):
    """A teacher's first visit: an account, a course, and an activity for each task."""
    page.goto(moodle.entrance(teacher, course))
    page.get_by_role("link", name="Add an activity").click()
    tool = frame(page)
    tool.locator("#new-account button").click()
    for name, value in (
        factories.COURSE_DETAILS | {"position": "доцент", "group": "АТ-31"}
    ).items():
        tool.locator(f"#new_{name}").fill(value)
    tool.locator("details[open] button.primary").click()
    expect(tool.locator("form.picking")).to_be_visible(timeout=PATIENCE)
    page.frame("tool").wait_for_load_state()
    for task in tasks:
        box = tool.locator(f"[value={task}]")
        if box.is_hidden():
            tool.locator(f"details:has([value={task}]) > summary").click()
        box.check()
    tool.locator("[name=deadline]").fill(f"{timezone.now() + timedelta(days=7):%Y-%m-%dT%H:%M}")
    tool.locator("form.picking button.primary").click()
    page.wait_for_url(moodle.course_url(course))
    return course.activities


def leave_the_frame(page, address):
    """The window that the button for this address opens."""
    with page.expect_popup() as opened:
        frame(page).locator(f"form:has([name=next][value$='{address}']) button").click()
    opened.value.wait_for_url(f"**{address}")
    return opened.value


def go_to_the_report(page, work):
    """From a sheet in the frame to the work's page, which has the grade. Gives its content."""
    frame(page).locator(f"main a[href*='/works/{work.pk}/']:visible").first.click()
    page.frame("tool").wait_for_url(f"**/works/{work.pk}/**")
    return frame(page).locator("main")


def check_and_hand_in(page, sheet):
    """In the frame, from the sheet: right answers to the single numbers, and conclusions."""
    tool = frame(page)
    expect(tool.locator("#check-answers")).to_be_visible(timeout=PATIENCE)
    page.frame("tool").wait_for_load_state()
    key = sheet.task.solve(sheet.inputs).answers()
    numbers = {name: key[name] for name in ("rate", "mttf")}
    for name, typed in fields_of(numbers).items():
        tool.locator(f"[name={name}]").fill(typed)
    tool.locator("#check-answers").click()
    expect(tool.locator("#verdict-mttf .is-right")).to_be_visible(timeout=PATIENCE)
    go_to_the_report(page, sheet.work)
    tool.locator("#id_conclusions").fill("Система досить надійна.")
    tool.locator("#hand-in").click()
    tool.locator("[name=hand-in][value=anyway]").click()
    handed_in = Submission.objects.filter(work=sheet.work_id, status="handed_in")
    wait_until(lambda: page.wait_for_timeout(20) or handed_in.exists(), "it is handed in")


def give_grade(page, work, grade, comment):
    page.goto(f"/works/{work.pk}/review/")
    page.fill("#id_grade", str(grade))
    page.fill("#id_comment", comment)
    press(page, "#give-grade")


def withdraw_grade(page, work):
    page.goto(f"/courses/{work.assignment.course_id}/gradebook/enter/")
    page.locator("tr", has_text=work.enrolment.student.last_name).locator("input").first.fill("")
    press(page, "#grades button.primary")


def arrives(activity, person, grade, comment):
    wait_until(lambda: activity.grade(person) == (grade, comment), f"the platform holds {grade}")


def platforms_gradebook(page, moodle, course, person):
    page.goto(f"{moodle.url}/grades/{course.id}")
    return page.locator("tr", has_text=person.name).locator("td").all_inner_texts()
