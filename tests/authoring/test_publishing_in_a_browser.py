"""From a task file to an assignment, and on to a corrected version."""

from playwright.sync_api import expect

from apps.authoring.checks import trial_job
from apps.authoring.models import OwnTask
from apps.authoring.store.task_file import write_task_file
from apps.courses.models import Part
from tests.authoring.factories import publish, spares


def test_a_task_is_uploaded_tried_published_assigned_and_moved(
    page, sign_in, owner, student, monkeypatch
):
    monkeypatch.setattr(trial_job, "SECONDS_A_REQUEST", 60)
    sign_in(owner)
    page.click(".site-nav a[href='/own-tasks/']")
    file = {"name": "lab.json", "mimeType": "application/json", "buffer": write_task_file(spares())}
    page.set_input_files("#upload [name=file]", file)
    page.click("#upload .primary")
    page.click(".site-nav a[href='/own-tasks/']")
    page.click("#mine a[href$='/publish/']")
    page.click("#try")
    page.click("#trial a[href$='/publish/']")
    page.click("#publish")
    page.click("#assign a")
    page.click("form.assigning .primary")
    page.wait_for_url("**/students/")
    publish(OwnTask.objects.get(), spares(number=2))
    page.reload()
    page.click("[id^=newer-version] a")
    page.click("#move")
    expect(page.locator(".messages")).to_contain_text("версію 2")
    assert Part.objects.get().task_id.endswith("-2")
