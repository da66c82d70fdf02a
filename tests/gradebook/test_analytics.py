import pytest
from django.urls import reverse
from django.utils import timezone

from apps.courses.models import Sheet
from apps.gradebook.analytics import analytics_of
from apps.gradebook.charts import TaskCharts
from apps.marking.marker import mark
from apps.submissions.models import Attempt
from apps.submissions.progress import points
from apps.submissions.status import status_of
from tests import factories
from tests.gradebook.marks import url


def attempt(sheet, slip=1.0, empty=False, **fields):
    """Right answers, but for the failure rate times `slip` and the mean time found from it."""
    solution = sheet.task.solve(sheet.inputs)
    rate = solution.values["rate"] * slip
    result = mark(solution, {} if empty else {"rate": f"{rate:.6g}", "mttf": f"{1 / rate:.6g}"})
    Attempt.objects.create(
        sheet=sheet,
        number=sheet.attempts.count() + 1,
        answers={},
        result=result.model_dump(mode="json"),
        score=result.score,
        **fields,
    )


def test_an_error_counts_where_it_begins(as_owner, assignment, sheet):
    attempt(sheet, slip=10)
    (task,) = analytics_of(assignment).tasks
    (step,) = task.steps
    assert (step.title, step.first, step.latest) == (sheet.task.steps["rate"].title, 1, 1)
    assert as_owner.get(url("analytics", assignment)).text.count('class="chart-plot"') == 3


def test_a_student_counts_once_from_the_first_real_try(assignment, sheet):
    attempt(sheet, empty=True)
    attempt(sheet, slip=10)
    attempt(sheet, slip=100)
    attempt(sheet)
    (task,) = analytics_of(assignment).tasks
    assert [(step.answered, step.first, step.latest) for step in task.steps] == [(1, 1, 0)]
    assert [(mistake.ever, mistake.latest) for mistake in task.mistakes] == [(1, 0)]
    assert task.first_scores == [0]
    assert task.latest_scores[0] > 0


def test_copying_the_released_solution_mends_nothing(assignment, sheet):
    attempt(sheet, slip=10)
    attempt(sheet, after_release=True)
    assert analytics_of(assignment).tasks[0].steps[0].latest == 1


def test_who_has_not_started(assignment, group, sheet, classmate):
    idle = factories.enrol(group, "idle")
    attempt(sheet)
    Sheet.objects.filter(work__enrolment__student=classmate).update(opened_at=timezone.now())
    found = analytics_of(assignment)
    assert [work.enrolment for work in found.not_started.works] == [idle]
    assert [work.enrolment.student for work in found.unchecked.works] == [classmate]


def test_no_attempts_make_no_charts(as_owner, assignment):
    page = as_owner.get(url("analytics", assignment)).text
    assert 'class="empty"' in page
    assert "chart-plot" not in page


def test_an_override_reaches_the_analytics_and_the_headline(as_owner, owner, assignment, sheet):
    attempt(sheet, slip=10)
    automatic = sheet.attempts.get().score
    sheet.overrides.create(step="rate", answer=None, percent=100, reason="-", instructor=owner)
    counted = status_of(sheet.work).score
    assert points(counted) > points(automatic)
    (task,) = analytics_of(assignment).tasks
    assert (task.latest_scores, task.steps) == ([pytest.approx(counted)], [])
    review = as_owner.get(reverse("grading:review", args=[sheet.work_id])).text
    assert f'"big-figure">{points(counted)}<' in review
    sheet.overrides.all().delete()
    assert analytics_of(assignment).tasks[0].latest_scores == [automatic]


def test_students_with_one_history_each_count(assignment):
    for sheet in Sheet.objects.all():
        attempt(sheet, slip=10)
    (task,) = analytics_of(assignment).tasks
    assert (task.steps[0].latest, task.mistakes[0].ever, len(task.latest_scores)) == (2, 2, 2)
    assert TaskCharts(task).scores().series[1].heights == [2, 0, 0, 0, 0]
