"""An own task's pages on a phone: the library, publishing, a measurement, practice, analytics."""

from playwright.sync_api import expect

from apps.authoring.checks import trial_job
from apps.practice.models import Exercise
from tests.authoring.factories import make_own_task, publish, spares, with_step
from tests.authoring.test_a_task_like_any_other import at
from tests.authoring.texts_examples import sheet_of, wear
from tests.factories import make_assignment
from tests.submissions.browsing import check, fill_all
from tests.test_accessibility_in_a_browser import Auditor

MEASURED = {f"thick_measured.{place}": text for place, text in enumerate(("29", "28", "24"))}


def test_its_pages_work_and_are_accessible(page, live_server, owner, student, group, monkeypatch):
    monkeypatch.setattr(trial_job, "SECONDS_A_REQUEST", 60)
    sheet = sheet_of(student, group, wear(), attempt_limit=3)
    draft = make_own_task(owner, with_step(spares(), "free", formula="period+0"))
    auditor = Auditor(page, live_server.url, {"student": student, "owner": owner})

    auditor.open("student", at("submissions:sheet", sheet))
    fill_all(page, MEASURED)
    page.keyboard.press("Control+Enter")
    expect(page.locator("#given-life")).to_contain_text("83,33")
    assert not sheet.attempts.exists()
    fill_all(page, {"mean": "=(1+2+6)/3"})
    check(page)
    expect(page.locator("#marks-thick_measured")).to_contain_text("Прийнято")
    auditor.audit("sheet")

    make_assignment(group, publish(make_own_task(owner)).task_id)
    auditor.open("student", at("practice:tasks"))
    expect(page.locator("article", has_text="Знос")).to_contain_text("немає тренування")
    auditor.audit("practice_list")
    page.click("main form button")
    page.wait_for_selector("#answers")
    inputs = Exercise.objects.get().inputs
    fill_all(page, {"demand": f"={inputs['units']}*{inputs['rate']}*2000"})
    check(page)
    expect(page.locator("#marks-demand")).to_contain_text("Правильно")
    auditor.audit("practice")

    for name, *subjects in (
        ("authoring:library",),
        ("authoring:publish", draft),
        ("gradebook:analytics", sheet.work.assignment),
        ("variants:task_sheets", sheet.work.assignment),
    ):
        auditor.open("owner", at(name, *subjects))
        auditor.audit(name.split(":")[1])
    assert auditor.problems == {}
