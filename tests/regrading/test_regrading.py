import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from apps.courses import revisions
from apps.courses.models import Sheet
from apps.regrading.models import FormerMarking
from apps.submissions.form_fields import cell_names
from apps.submissions.models import StepOverride, Submission
from apps.submissions.status import status_of
from tests import factories
from tests.submissions.lab import EXAMPLE, RIGHT, send, typed, url

NEARLY = RIGHT | {"mttf": typed(EXAMPLE["answers"]["mttf"] * 1.03)}


@pytest.fixture
def loosened(correct, as_student, sheet, owner, assignment):
    """An answer 3% off was sent, and then the tolerance became 5%."""
    send(as_student, "sheet", sheet, NEARLY)
    revisions.change_settings(owner, assignment, {"tolerance": 0.05}, [])


def tokens(client, page):
    return {"work": [change.token for change in client.get(page).context["changes"]]}


def test_the_preview_shows_the_change_and_makes_none(loosened, as_owner, page, work):
    assert page in as_owner.get(reverse("courses:settings", args=[work.assignment_id])).text
    response = as_owner.get(page)
    assert "Wrong → <strong>Right</strong>" in response.text
    assert [change.score for change in response.context["changes"]] == [1]
    assert status_of(work).score < 1


def test_applying_remarks_and_keeps_the_former_verdicts(loosened, as_owner, as_student, page, work):
    assert "Nothing to regrade" in as_owner.post(page, tokens(as_owner, page), follow=True).text
    work_status = status_of(work)
    assert (work_status.score, work_status.attempts, work_status.sheets[0].rules.tolerance) == (
        1,
        1,
        0.05,
    )
    former = FormerMarking.objects.get()
    assert former.result["steps"]["mttf"]["verdict"] == "wrong"
    assert (former.entry.action, former.entry.after["score"]) == ("regraded", 100)
    assert "marked again" in as_student.get(url("work", work)).text


def test_a_grade_stays_and_is_pointed_out(loosened, as_owner, page, work):
    Submission.objects.create(work=work, status="graded", grade=81)
    response = as_owner.post(page, tokens(as_owner, page), follow=True)
    assert "now differ from the score: Коваленко" in response.text
    assert Submission.objects.get().grade == 81


def test_an_override_stays_and_is_previewed(loosened, as_owner, owner, page, work, sheet):
    StepOverride.objects.create(
        sheet=sheet, step="mttf", answer=NEARLY["mttf"], percent=50, instructor=owner
    )
    before = status_of(work).score
    [change] = as_owner.get(page).context["changes"]
    as_owner.post(page, {"work": change.token})
    assert status_of(work).score == pytest.approx(change.score) == pytest.approx(before)
    assert before < 1


@pytest.mark.parametrize("meanwhile", ["attempt", "rule"])
def test_a_stale_preview_is_refused(loosened, as_owner, as_student, owner, page, sheet, meanwhile):
    seen = tokens(as_owner, page)
    if meanwhile == "attempt":
        send(as_student, "sheet", sheet, RIGHT)
    else:
        revisions.change_settings(owner, sheet.work.assignment, {"tolerance": 0.04}, [])
    assert "nothing was regraded" in as_owner.post(page, seen, follow=True).text
    assert not FormerMarking.objects.exists()


def test_only_the_chosen_are_regraded(correct, assignment, owner, as_owner, page):
    Sheet.objects.update(opened_at=assignment.created_at)
    revisions.change_settings(owner, assignment, {"tolerance": 0.05}, [])
    as_owner.post(page, {"work": tokens(as_owner, page)["work"][1]})
    assert dict(Sheet.objects.values_list("variant_number", "rules__tolerance")) == {
        1: 0.005,
        2: 0.05,
    }


def test_a_table_of_another_size_loses_no_text(group, student, owner, as_student, as_owner):
    assignment = factories.make_assignment(group, "preventive-maintenance")
    page = reverse("regrading:preview", args=[assignment.pk])
    sheet = Sheet.objects.get(work__enrolment__student=student)
    visible = status_of(sheet.work).sheets[0].visible
    step = visible.solution.steps["maintained_mttr"]
    send(as_student, "sheet", sheet, dict.fromkeys(cell_names(visible, step), "0,123"))
    inputs = sheet.task.inputs.read(sheet.inputs | {"durations": [1, 3]})
    revisions.edit_variant(owner, sheet.part.variants.get(number=1), inputs, drop_note=False)
    response = as_owner.get(page)
    assert "another size" in response.text
    as_owner.post(page, tokens(as_owner, page))
    form = as_student.get(url("sheet", sheet))
    [view] = form.context["unreadable"]
    assert view.entry.misfit.split() == ["0,123"] * len(cell_names(visible, step))
    assert as_student.get(url("attempt", sheet.attempts.get())).status_code == 200


def test_the_preview_makes_a_constant_number_of_queries(assignment, group, owner, as_owner, page):
    counts = []
    for tolerance in (0.01, 0.02):
        Sheet.objects.update(opened_at=assignment.created_at)
        revisions.change_settings(owner, assignment, {"tolerance": tolerance}, [])
        with CaptureQueriesContext(connection) as queries:
            as_owner.get(page)
        counts.append(len(queries))
        for number in range(3):
            factories.enrol(group, f"more-{tolerance}-{number}")
    assert counts[0] == counts[1]


def test_a_long_preview_comes_a_page_at_a_time(assignment, owner, as_owner, page, monkeypatch):
    monkeypatch.setattr("apps.courses.pagination.ROWS_PER_PAGE", 1)
    Sheet.objects.update(opened_at=assignment.created_at)
    revisions.change_settings(owner, assignment, {"tolerance": 0.05}, [])
    first, second = (tokens(as_owner, f"{page}?page={number}")["work"] for number in (1, 2))
    assert len(first) == len(second) == 1 and first != second
    as_owner.post(page, {"work": first})
    assert tokens(as_owner, page)["work"] == second
