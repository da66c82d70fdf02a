from datetime import UTC, datetime, timedelta

from django.urls import reverse
from django.utils import timezone, translation

from apps.submissions.forms import LONGEST_CONCLUSIONS
from apps.submissions.progress import next_action
from apps.submissions.status import status_of
from tests.submissions.lab import RIGHT, decide, send, url


def status(work):
    return status_of(work).submission.status


def test_the_next_action_follows_the_work(as_student, sheet, work):
    translation.activate("en")
    actions = [next_action(status_of(work)).text]
    for name, subject, fields in [
        ("sheet", sheet, {"rate": "1"}),
        ("sheet", sheet, RIGHT | {"rate": "1"}),
        ("sheet", sheet, RIGHT),
        ("work", work, {"conclusions": "Fine."}),
    ]:
        send(as_student, name, subject, fields)
        actions.append(next_action(status_of(work)).text)
    assert actions == [
        "Start",
        "Continue",
        "Correct the answers",
        "Write the conclusions",
        "Hand in the work",
    ]


def test_the_deadline_is_on_the_courses_clock(as_student, assignment, course):
    course.time_zone = "America/New_York"
    course.save()
    assignment.deadline = datetime(2020, 7, 1, 3, 30, tzinfo=UTC)
    assignment.save()
    page = as_student.get(reverse("submissions:due")).text
    assert "30.06.2020, 23:30" in page and "Overdue" in page


def test_work_without_an_attempt_cannot_be_handed_in(as_student, work):
    page = send(as_student, "work", work, {"conclusions": "Mine.", "hand-in": "anyway"})
    assert "at least once" in page.text
    assert (status(work), status_of(work).submission.conclusions) == ("draft", "Mine.")


def test_unfinished_work_is_handed_in_only_after_a_warning(as_student, sheet, work):
    send(as_student, "sheet", sheet, {"rate": "1"})
    send(as_student, "sheet", sheet, {"rate": "2", "save-draft": ""})
    page = send(as_student, "work", work, {"hand-in": ""})
    assert [gap.text for gap in page.context["gaps"]] == [
        "14 steps are not fully answered.",
        "Your latest edits are not checked. Only checked answers are handed in.",
        "The conclusions are not written.",
    ]
    assert status(work) == "draft" and "Hand in as it is" in page.text
    send(as_student, "work", work, {"hand-in": "anyway"})
    assert status(work) == "handed_in"


def test_the_report_button_saves_the_conclusions_first(as_student, work):
    response = as_student.post(url("work", work), {"conclusions": "One.\r\nTwo.", "report": ""})
    assert response.url == reverse("reports:report", args=[work.pk])
    assert status_of(work).submission.conclusions == "One.\nTwo."


def test_overlong_conclusions_stay_in_the_form(as_student, work):
    text = "я" * (LONGEST_CONCLUSIONS + 1)
    page = send(as_student, "work", work, {"conclusions": text})
    assert page.context["form"].errors and text in page.text


def test_handed_in_work_is_read_only_until_taken_back(as_student, handed_in, sheet):
    page = send(as_student, "sheet", sheet, RIGHT | {"rate": "777"})
    assert sheet.attempts.count() == 1 and 'id="check-answers"' not in page.text
    page = send(as_student, "work", handed_in, {"conclusions": "Second thoughts."})
    assert status_of(handed_in).submission.conclusions == "The risk is acceptable."
    assert "Second thoughts." in page.text

    send(as_student, "take_back", handed_in, {})
    assert (status(handed_in), status_of(handed_in).submission.handed_in_at) == ("draft", None)
    assert 'value="777"' in as_student.get(url("sheet", sheet)).text


def test_graded_work_cannot_be_taken_back(as_student, as_owner, handed_in):
    decide(as_owner, handed_in, grade=90)
    send(as_student, "take_back", handed_in, {})
    assert status(handed_in) == "graded"


def test_a_return_does_not_make_punctual_work_late(as_student, as_owner, handed_in):
    handed_in.assignment.deadline = timezone.now()
    handed_in.assignment.save()
    decide(as_owner, handed_in, comment="Explain.", **{"return": ""})
    send(as_student, "work", handed_in, {"conclusions": "Explained.", "hand-in": ""})
    assert status(handed_in) == "handed_in" and not status_of(handed_in).late
    handed_in.assignment.deadline -= timedelta(hours=1)
    assert status_of(handed_in).late
