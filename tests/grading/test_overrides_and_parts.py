from datetime import timedelta

import pytest

from apps.courses.course_copy import copy_course
from apps.grading.models import Shares
from apps.submissions.grade_parts import GradeParts
from apps.submissions.status import status_of
from tests.grading.crowd import address, opened, override
from tests.submissions.lab import RIGHT, decide, send, url

SLIP = RIGHT | {"rate": "8,24e-6"}


def test_an_override_counts_is_shown_and_can_be_undone(as_student, as_owner, sheet, work):
    send(as_student, "sheet", sheet, SLIP)
    page = override(as_owner, sheet, "rate", percent=100, reason="<b>A typo", comment="Unsent")
    assert status_of(work).score == 1 and page.context["form"]["grade"].value() == 100
    assert page.context["form"]["comment"].value() == "Unsent"
    assert "&lt;b&gt;A typo" in as_student.get(url("work", work)).text
    override(as_owner, sheet, "rate", restore="")
    assert status_of(work).score == pytest.approx(14 / 15)


def test_an_override_lasts_until_that_answer_changes(as_student, as_owner, sheet, work):
    send(as_student, "sheet", sheet, SLIP)
    override(as_owner, sheet, "rate", percent=50, reason="Half")
    send(as_student, "sheet", sheet, SLIP | {"mttf": ""})
    assert status_of(work).score == pytest.approx(13.5 / 15)
    send(as_student, "sheet", sheet, RIGHT)
    assert status_of(work).score == 1


def test_an_override_needs_a_reason_and_a_marked_step(as_owner, handed_in, sheet):
    assert 'value="40"' in override(as_owner, sheet, "rate", percent=40).text
    assert "no marks to change" in override(as_owner, sheet, "x", percent=4, reason="?").text
    assert not sheet.overrides.exists()


@pytest.mark.parametrize(
    ("conclusions", "defence", "penalty", "grade"),
    [(None, None, 0, 90), (50, 100, 0, 88), (50, None, 0, 85), (0, 0, 0, 63), (50, None, 0.1, 77)],
)
def test_the_suggestion_weighs_the_scored_parts(conclusions, defence, penalty, grade):
    scores = {"answers": 90, "conclusions": conclusions, "defence": defence}
    assert GradeParts(**scores, shares=(70, 10, 20), penalty=penalty).suggested == grade


def test_the_student_sees_the_parts_by_the_assignments_shares(as_student, as_owner, handed_in):
    shares, split = address("shares", handed_in.assignment), {"answers": 50, "conclusions": 25}
    assert "add up to 105" in as_owner.post(shares, split | {"defence": 30}).text
    as_owner.post(shares, split | {"defence": 25})
    decide(as_owner, handed_in, conclusions=80, defence=40, grade=82)
    page = as_student.get(url("work", handed_in)).text
    assert "Oral defence: <strong>40</strong>" in page and "25% of the grade" in page
    assert "These come to 80; the instructor gave 82." in page


def test_the_suggestion_takes_off_the_late_penalty(as_owner, assignment, handed_in):
    assignment.deadline -= timedelta(days=7, hours=1)
    assignment.late_penalty = 0.1
    assignment.save()
    assert as_owner.get(url("review", handed_in)).context["form"]["grade"].value() == 90


@pytest.mark.parametrize("grade", [60, "sixty"])
def test_the_second_instructor_sees_the_first_ones_grade(as_owner, as_colleague, handed_in, grade):
    stale = opened(as_owner, handed_in)
    decide(as_colleague, handed_in, grade=77, comment="Theirs")
    page = send(as_owner, "review", handed_in, stale | {"grade": grade, "comment": "Mine"})
    (change,) = page.context["conflicts"]
    assert change.entry.actor.last_name == "Ткаченко" and "Grade: 77" in change.details
    assert "Mine</textarea>" in page.text and status_of(handed_in).submission.grade == 77


def test_overrides_do_not_overwrite_each_other(as_owner, as_colleague, handed_in, sheet):
    stale = opened(as_owner, handed_in)
    override(as_colleague, sheet, "rate", percent=10, reason="Theirs")
    page = override(as_owner, sheet, "rate", stale, percent=90, reason="Mine")
    assert "100 → 10" in page.text and 'value="Mine"' in page.text
    send(as_owner, "review", handed_in, stale | {"grade": 100})
    assert sheet.overrides.get().percent == 10 and not status_of(handed_in).submission.graded


def test_comments_are_ones_own_and_most_used_first(as_owner, as_colleague, handed_in):
    for comment in ("Units?", "Good.", "Good.\nUnits?", "Good.\nAxes?"):
        decide(as_owner, handed_in, grade=90, comment=comment)
    page = as_owner.get(url("review", handed_in))
    units, *rest = page.context["saved_comments"]
    assert [units.text, *map(str, rest)] == ["Units?", "Axes?", "Good."]
    assert not as_colleague.get(url("review", handed_in)).context["saved_comments"]
    as_owner.post(address("forget_comment", units))
    assert as_owner.get(url("review", handed_in)).context["saved_comments"] == rest


def test_a_copied_course_keeps_the_shares(owner, assignment):
    Shares.objects.create(assignment=assignment, answers=50, conclusions=20, defence=30)
    copy = copy_course(owner, assignment.course, "Next year", 52)
    assert Shares.of(copy.assignments.get()).split == (50, 20, 30)
