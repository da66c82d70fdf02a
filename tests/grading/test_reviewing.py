import pytest

from apps.courses import handout
from apps.submissions.models import Submission
from apps.submissions.progress import points
from apps.submissions.status import status_of
from tests.submissions.lab import RIGHT, decide, fields_of, send, url


def test_a_grade_reaches_the_student_and_the_audit_trail(as_student, as_owner, owner, handed_in):
    decide(as_owner, handed_in, grade=0, comment="<i>Copied</i>")
    submission = status_of(handed_in).submission
    assert (submission.grade, submission.checked_by) == (0, owner) and submission.checked_at
    page = as_student.get(url("work", handed_in)).text
    assert ">0<small>/100" in page and "&lt;i&gt;Copied" in page

    decide(as_owner, handed_in, grade=85)
    entry = handed_in.audit_entries.first()
    assert (entry.actor, entry.before["grade"], entry.after["grade"]) == (owner, 0, 85)


@pytest.mark.parametrize("grade", ["", "101", "-1", "five"])
def test_a_bad_grade_keeps_the_comment(as_owner, handed_in, grade):
    page = decide(as_owner, handed_in, grade=grade, comment="Well argued.")
    assert list(page.context["form"].errors) == ["grade"] and "Well argued." in page.text
    assert not status_of(handed_in).submission.graded


def test_a_return_needs_a_comment_and_reopens_the_work(as_student, as_owner, handed_in, sheet):
    assert "Say what the student" in decide(as_owner, handed_in, **{"return": ""}).text
    decide(as_owner, handed_in, grade=100, comment="Explain τ.", **{"return": ""})
    assert status_of(handed_in).submission.grade is None
    assert "Explain τ." in send(as_student, "sheet", sheet, RIGHT | {"rate": "1"}).text
    assert sheet.attempts.count() == 2


def test_work_that_changed_under_review_is_not_graded(as_student, as_owner, handed_in):
    seen = as_owner.get(url("review", handed_in)).context["seen"]
    send(as_student, "take_back", handed_in, {})
    send(as_student, "work", handed_in, {"conclusions": "Something else.", "hand-in": ""})
    page = send(as_owner, "review", handed_in, {"seen": seen, "grade": 95, "comment": "Good."})
    assert "changed while you had it open" in page.text and "Good." in page.text
    assert not status_of(handed_in).submission.graded


def test_the_review_names_the_mistake_and_suggests_a_grade(as_student, as_owner, sheet, work):
    send(as_student, "sheet", sheet, RIGHT | {"rate": "8,24e-6"})
    page = as_owner.get(url("review", work))
    assert "The mean rate in place of the sum" in page.text
    assert page.context["form"]["grade"].value() == 93  # 14 of 15 steps.


def test_only_faultless_work_gets_a_hundred():
    assert [points(score) for score in (0, 0.745, 0.999, 1)] == [0, 75, 99, 100]


def test_only_the_instructor_hears_of_another_variant(as_student, as_owner, sheet, work):
    copied = sheet.task.solve(sheet.task.variants[9].inputs).answers()
    assert "variant 9" not in send(as_student, "sheet", sheet, fields_of(copied)).text
    assert "match variant 9" in as_owner.get(url("review", work)).text


def test_the_overview_counts_the_states(as_owner, assignment, handed_in):
    page = as_owner.get(url("overview", assignment)).text
    assert "Handed in: 1" in page and "Not started: 1" in page and "100%" in page


def test_another_variant_reopens_graded_work_and_audits_the_grade(client, owner, work):
    client.force_login(owner)
    decide(client, work, grade="80")
    handout.change_variant(owner, work, 5)
    submission = Submission.objects.get(work=work)
    assert submission.editable and submission.grade is None
    assert work.audit_entries.get(action="reopened").before["grade"] == 80
