"""What becomes of students' work when an upgrade changes a task or the marking."""

import pytest
from django.urls import reverse

from apps.marking.quantities import POSITIVE
from apps.marking.steps import Formula, Step
from apps.practice import attempts as practice
from apps.practice import exercises
from apps.regrading.models import FormerMarking
from apps.regrading.outdated import corrections
from apps.reports.document import report_html
from apps.reports.fingerprint import fingerprint
from apps.reports.works import report_of
from apps.submissions.draft_edits import Edit
from apps.submissions.models import Attempt, StepOverride
from apps.submissions.status import status_of
from apps.tasks.registry import get_task
from apps.tasks.task import Section
from tests.catalog.examples import forget_keys
from tests.regrading.test_regrading import tokens
from tests.submissions.lab import RIGHT, send, url

pytestmark = pytest.mark.usefixtures("correct")
TASK = get_task("series-risk")


@pytest.fixture
def upgrade(monkeypatch):
    """`upgrade(steps, sections)` installs the next version of the task."""

    def install(steps=None, sections=None):
        monkeypatch.setattr(TASK, "version", TASK.version + 1)
        monkeypatch.setattr(TASK, "steps", steps or TASK.steps)
        monkeypatch.setattr(TASK, "sections", sections or TASK.sections)
        forget_keys(TASK)

    yield install
    forget_keys(TASK)


def add_a_step(upgrade):
    step = Step("half_life", Formula(lambda mttf: 0.693 * mttf), "Median life", POSITIVE)
    upgrade(TASK.steps | {step.key: step}, [*TASK.sections, Section("More", (step,))])


def remove_a_step(upgrade, key):
    gone = TASK.steps[key]
    sections = [Section(s.title, tuple(i for i in s.items if i is not gone)) for s in TASK.sections]
    upgrade({k: step for k, step in TASK.steps.items() if step is not gone}, sections)


def regrade(client, page):
    assert "Nothing to regrade" in client.post(page, tokens(client, page), follow=True).text


def test_a_sheet_and_its_attempts_record_the_versions(upgrade, as_student, sheet, assignment):
    upgrade()
    send(as_student, "sheet", sheet, RIGHT)
    sheet.refresh_from_db()
    assert sheet.versions == sheet.attempts.get().versions == TASK.versions
    assert corrections(assignment) == {}


def test_old_marks_stay_until_the_offered_regrade(
    upgrade, monkeypatch, as_student, as_owner, page, sheet
):
    send(as_student, "sheet", sheet, RIGHT)
    before = TASK.versions
    monkeypatch.setattr(TASK.steps["p_at_mttf"], "compute", Formula(lambda rate: 0.5))
    upgrade()
    assert status_of(sheet.work).score == 1
    assert page in as_owner.get(url("overview", sheet.work.assignment)).text
    preview = as_owner.get(page)
    [change] = preview.context["changes"]  # The classmate has no marks to change.
    assert "An update of the site" in preview.text and "New marking rules" not in preview.text
    assert "Right → <strong>Wrong</strong>" in preview.text
    regrade(as_owner, page)
    assert status_of(sheet.work).score == change.score < 1
    assert Attempt.objects.get().versions == TASK.versions
    assert FormerMarking.objects.get().versions == before


def test_a_new_marker_offers_a_regrade_and_a_new_report(
    monkeypatch, as_student, as_owner, page, sheet
):
    send(as_student, "sheet", sheet, RIGHT)
    prints = [fingerprint(report_of(sheet.work))]
    monkeypatch.setattr("apps.tasks.task.MARKING_VERSION", TASK.versions.marking_version + 1)
    assert list(corrections(sheet.work.assignment)) == [sheet.pk]
    prints.append(fingerprint(report_of(sheet.work)))
    regrade(as_owner, page)
    assert len({*prints, fingerprint(report_of(sheet.work))}) == 3


def test_an_added_step_costs_begun_work_nothing(upgrade, as_student, as_owner, page, sheet):
    send(as_student, "sheet", sheet, RIGHT | {"mttf": "1"})
    add_a_step(upgrade)
    assert "half_life" not in send(as_student, "sheet", sheet, RIGHT).text
    assert status_of(sheet.work).score == 1
    regrade(as_owner, page)
    assert status_of(sheet.work).score == 1 and status_of(sheet.work).answered


def test_an_added_step_is_asked_of_those_who_had_not_begun(upgrade, as_student, sheet):
    add_a_step(upgrade)
    assert 'name="half_life"' in send(as_student, "sheet", sheet, RIGHT).text
    assert status_of(sheet.work).sheets[0].result.steps["half_life"].verdict == "empty"


@pytest.mark.parametrize("answer", ["", "1"])
def test_a_removed_step_breaks_no_page(answer, upgrade, as_student, as_owner, owner, page, sheet):
    work, key = sheet.work, "approx_risk_at_mttf"
    send(as_student, "sheet", sheet, RIGHT | {key: answer, "rate": "1", "risk_rate": "1"})
    StepOverride.objects.create(sheet=sheet, step=key, answer=answer, percent=50, instructor=owner)
    exercise = exercises.start(work.enrolment.student, TASK, sheet.marking_rules)
    practice.edit_draft(exercise, {key: Edit(text="1")})
    practice.check(exercise)
    score = status_of(work).score
    remove_a_step(upgrade, key)
    assert status_of(work).score == score and status_of(work).answered
    assert "Коваленко" in report_html(report_of(work))
    pages = {
        as_student: {
            "submissions:sheet": sheet,
            "submissions:work": work,
            "submissions:workbook": sheet,
            "submissions:attempt": sheet.attempts.get(),
            "practice:exercise": exercise,
        },
        as_owner: {
            "grading:overview": work.assignment,
            "grading:review": work,
            "grading:course_history": work.assignment.course,
            "gradebook:analytics": work.assignment,
            "gradebook:book": work.assignment.course,
        },
    }
    for client, routes in pages.items():
        for route, subject in routes.items():
            assert client.get(reverse(route, args=[subject.pk])).status_code == 200, route
    assert "A step that the task no longer has" in as_owner.get(page).text
    regrade(as_owner, page)
