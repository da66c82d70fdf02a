"""A check that runs out of its allowance says so to everybody concerned."""

from django.utils import translation

from apps.authoring.building.built_task import BuiltTask
from apps.authoring.checks.trials import try_out
from apps.courses.models import Assignment, Work
from apps.formulas.limits import work_limit
from apps.reports.shortcomings import shortcomings
from apps.reports.works import report_of
from apps.submissions.models import Attempt
from apps.tasks.registry import get_task
from tests import factories
from tests.authoring.definitions import defined
from tests.authoring.factories import make_own_task, publish
from tests.authoring.test_a_task_like_any_other import at, signed_in
from tests.submissions.lab import fields_of, send

STEPS = {"x": "a*3"} | {f"y{n}": f"x+{n}" for n in range(1, 5)}
AT_A_STEP = "could not finish this step"


def test_the_student_and_the_instructor_are_told(owner, student, group, monkeypatch):
    task_id = publish(make_own_task(owner, defined({"a": 7}, STEPS))).task_id
    work = factories.make_assignment(group, task_id).works.get()
    sheet, client = work.sheets.get(), signed_in(student)
    get_task(task_id).solve(sheet.inputs)
    monkeypatch.setattr(get_task(task_id), "limited_work", lambda: work_limit(0))
    send(client, "sheet", sheet, fields_of({"x": 25, "y1": 22, "y4": 29}))
    assert [key for key, one in Attempt.objects.get().marked.steps.items() if one.cut_short] == [
        "y4"
    ]

    review = signed_in(owner).get(at("grading:review", work)).text
    assert "stopped following the student’s errors" in review
    assert "your errors" not in review
    assert review.count(AT_A_STEP) == 1
    for feedback, steps in (("full", 1), ("verdicts", 1), ("score", 0)):
        Assignment.objects.update(feedback=feedback)
        page = client.get(at("submissions:sheet", sheet)).text
        assert "stopped following your errors" in page
        assert page.count(AT_A_STEP) == steps
        assert page.count("fits neither the data") == (feedback == "full")  # Only of x.
        with translation.override("en"):
            said = shortcomings(report_of(Work.objects.get(pk=work.pk)))
        of_y4 = [one for one in said if "y_{4}" in one or "y4" in one]
        assert ["may be right" in one for one in of_y4] == [True] * steps


def test_the_author_is_warned_before_publishing(monkeypatch):
    def warned():
        with translation.override("en"):
            report = try_out(defined({"a": 7}, STEPS))
        return any("stops following them" in one.text for one in report.doubts)

    assert not warned()
    # Enough for the key, which takes one operation a step.
    monkeypatch.setattr(BuiltTask, "limited_work", lambda task: work_limit(8))
    assert warned()
