"""Grades given without a review, and those that count."""

from apps.submissions import workflow
from apps.submissions.models import counted_grade
from apps.submissions.status import status_of


def decide(work, grade):
    """Without a grade, returns the work."""
    work = type(work).objects.get(pk=work.pk)
    instructor = work.assignment.course.instructors.first()
    workflow.grade_or_return(instructor, work, workflow.fingerprint(status_of(work)), grade, "")


def grades_of(enrolment):
    """By assignment. The query and the property must agree."""
    works = list(enrolment.works.counted().annotate(counting=counted_grade()))
    assert [one.counting for one in works] == [status_of(one).counted_grade for one in works]
    return {one.assignment: one.counting for one in works}
