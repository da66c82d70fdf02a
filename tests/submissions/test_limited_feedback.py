import pytest
from django.urls import reverse

from apps.reports.shortcomings import shortcomings
from apps.reports.works import report_of
from apps.submissions.models import Submission
from tests.submissions.lab import RIGHT, send, set_rules, url


@pytest.mark.parametrize(
    ("level", "hints", "verdicts", "score"),
    [
        ("full", True, True, True),
        ("verdicts", False, True, True),
        ("score", False, False, True),
        ("none", False, False, False),
    ],
)
def test_only_the_chosen_feedback_shows(as_student, work, sheet, level, hints, verdicts, score):
    set_rules(work, feedback=level)
    page = send(as_student, "sheet", sheet, RIGHT | {"mttf": "1"})
    attempt = sheet.attempts.get()
    assert ("mttf" in page.context["current"].visible.trusted) is False
    assert ("rate" in page.context["current"].visible.trusted) is verdicts
    history, summary, due = (
        as_student.get(address).text
        for address in (url("attempt", attempt), url("work", work), reverse("submissions:due"))
    )
    assert ("Correct the answers" in due) is verdicts
    for text in (page.text, history):
        assert ('class="feedback' in text) is hints
    for text in (page.text, history, summary):
        assert ("is-wrong" in text) is ("is-right" in text) is verdicts
    points = round(attempt.score * 100)
    for text in (page.text, history, summary, due):
        assert (f">{points}%<" in text or f">{points}<small>" in text) is score

    send(as_student, "work", work, {"conclusions": "Done.", "hand-in": "anyway"})
    report = report_of(work)
    assert bool(shortcomings(report)) is verdicts
    assert ("rate" in report.chapters[0].visible.trusted) is verdicts
    assert (f"{points}%" in str(report.verification.facts.lines)) is score


def test_a_grade_lifts_the_silence_which_never_held_for_instructors(
    as_student, as_owner, owner, work, sheet
):
    set_rules(work, feedback="none")
    send(as_student, "sheet", sheet, RIGHT)
    assert "is-right" in as_owner.get(url("attempt", sheet.attempts.get())).text
    Submission.objects.create(work=work, status="graded", grade=90, checked_by=owner)
    assert "is-right" in as_student.get(url("sheet", sheet)).text
