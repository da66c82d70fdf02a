from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from apps.courses import extensions
from apps.courses.student_limits import released_to_all
from apps.submissions import attempts
from apps.submissions.models import Submission
from apps.submissions.status import status_of, statuses_of
from apps.submissions.workflow import Refused
from tests.submissions.lab import RIGHT, send, set_rules, url

DAY = timedelta(days=1)


def test_nothing_is_reachable_before_the_opening(as_student, as_owner, work, sheet):
    pages = [url(name, sheet) for name in ("sheet", "draft", "solution")]
    pages += [url("work", work), url("conclusions", work)]
    pages += [reverse(f"reports:{name}", args=[work.pk]) for name in ("report", "blank")]
    pages.append(reverse("submissions:workbook", args=[sheet.pk]))
    set_rules(work, opens_at=datetime(2090, 1, 1, 7, tzinfo=UTC))
    assert {as_student.get(page).status_code for page in pages} == {404}
    assert as_student.post(reverse("practice:start", args=["series-risk"])).status_code == 404
    due = as_student.get(reverse("submissions:due")).text
    assert "01.01.2090, 09:00" in due
    assert pages[0] not in due
    set_rules(work, opens_at=timezone.now())
    assert as_student.get(pages[0]).status_code == 200


@pytest.mark.parametrize(
    ("deadline", "handed_in", "penalty"),
    [
        ("2027-01-10T23:59+02", "2027-01-10T23:59+02", 0),
        ("2027-01-10T23:59+02", "2027-01-10T23:59:59.9+02", 0),
        ("2027-01-10T23:59+02", "2027-01-11T00:00+02", 0.1),
        ("2027-01-10T23:59+02", "2027-01-11T23:59:20+02", 0.1),
        ("2027-01-10T23:59+02", "2027-01-12T00:00+02", 0.2),
        ("2027-01-10T23:59+02", "2027-02-10T00:00+02", 0.35),
        ("2027-10-30T23:59+03", "2027-10-31T23:59+02", 0.1),  # A day of 25 hours.
        ("2027-03-27T23:59+02", "2027-03-29T00:01+03", 0.2),  # One of 23.
    ],
)
def test_the_penalty_counts_days_on_the_course_s_clock(work, deadline, handed_in, penalty):
    set_rules(
        work, deadline=datetime.fromisoformat(deadline), late_penalty=0.1, late_penalty_cap=0.35
    )
    Submission.objects.create(work=work, handed_in_at=datetime.fromisoformat(handed_in))
    work_status = status_of(work)
    assert (work_status.late, work_status.penalty) == (penalty > 0, penalty)


def test_extensions_reach_their_holders(owner, work, group):
    assignment, now = work.assignment, timezone.now()
    set_rules(work, deadline=now - 3 * DAY, attempt_limit=1)
    extensions.grant(owner, assignment, group, now - DAY, 1)
    extensions.grant(owner, assignment, work, now + DAY, 2)
    found = statuses_of(assignment.works.order_by("variant_number"))
    assert [(one.deadline, one.late, one.sheets[0].attempts_left) for one in found] == [
        (now + DAY, False, 4),
        (now - DAY, True, 2),
    ]


def test_the_last_attempt_is_confirmed_and_final(as_student, work, sheet):
    set_rules(work, attempt_limit=2)
    assert "Attempts left: 1" in send(as_student, "sheet", sheet, {"mttf": "1"}).text
    assert "Use the last attempt" in send(as_student, "sheet", sheet, {"mttf": "2"}).text
    assert sheet.attempts.count() == 1
    send(as_student, "sheet", sheet, {"mttf": "2", "last-attempt": ""})
    refused = send(as_student, "sheet", sheet, RIGHT | {"last-attempt": ""})
    assert "were not checked" in refused.text
    assert sheet.attempts.count() == 2


def test_two_requests_that_both_saw_an_attempt_left_get_one(work, sheet):
    set_rules(work, attempt_limit=1)
    first, second = (status_of(work).sheets[0] for _ in range(2))
    attempts.submit(first, {"mttf": "1", "last-attempt": ""})
    with pytest.raises(Refused, match="."):
        attempts.submit(second, {"mttf": "2", "last-attempt": ""})
    assert sheet.attempts.count() == 1


def test_release_after_the_deadline_waits_for_a_classmate(owner, work, classmate):
    set_rules(work, release="after_deadline", deadline=timezone.now() - DAY)
    assert status_of(work).sheets[0].released
    other = work.assignment.works.get(enrolment__student=classmate)
    extensions.grant(owner, work.assignment, other, timezone.now() + DAY)
    assert not status_of(work).sheets[0].released


@pytest.mark.parametrize(("release", "after"), [("when_graded", True), ("never", False)])
def test_release_and_grading(work, release, after):
    set_rules(work, release=release, solutions_released=True)
    assert not status_of(work).sheets[0].released
    Submission.objects.create(work=work, status="graded", grade=90)
    assert status_of(work).sheets[0].released is after


@pytest.mark.parametrize(("seconds", "passed"), [(59, False), (60, True)])
def test_the_release_waits_for_the_deadline_s_minute_to_end(work, monkeypatch, seconds, passed):
    deadline = datetime(2027, 1, 10, 21, 59, tzinfo=UTC)
    set_rules(work, release="after_deadline", deadline=deadline)
    monkeypatch.setattr(timezone, "now", lambda: deadline + timedelta(seconds=seconds))
    found = status_of(work)
    assert found.late == found.sheets[0].released == released_to_all(work.assignment) == passed
