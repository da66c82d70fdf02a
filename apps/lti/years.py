"""Signs that a platform's course has been reset for a new year, which no launch tells."""

from dataclasses import dataclass

from django.db.models import F, Max

from apps.courses.models import Extension
from apps.lti import course_links
from apps.lti.models import CourseLink


@dataclass(frozen=True)
class Doubt:
    latecomers: int = 0
    """None are counted once the course is over, and lets nobody in."""


def doubt_about(link: CourseLink) -> Doubt | None:
    if course_links.is_over(link):
        return Doubt()
    return Doubt(count) if (count := _latecomers(link)) else None


def _latecomers(link: CourseLink) -> int:
    """Those who came by themselves after every deadline. They may only be late, so they get in."""
    assignments = link.course.assignments.filter(withdrawn=False)
    extensions = Extension.objects.filter(assignment__in=assignments)
    ends = (
        rows.aggregate(at=Max("deadline"))["at"]
        for rows in (assignments, extensions.filter(work=None))
    )
    if (last := max(filter(None, ends), default=None)) is None:
        return 0
    came = link.course.audit_entries.filter(action="platform_student_added", created_at__gt=last)
    students = link.members.filter(
        user__in=came.values("actor"),
        user__enrolments__group__course=F("course_link__course"),
        user__enrolments__archived=False,
    )
    # An extension of their own says that the instructor knows of them.
    expected = extensions.exclude(work=None).values("work__enrolment__student")
    return students.exclude(user__in=expected).count()
