"""Who teaches a course. All its instructors have the same rights."""

from django.db import transaction

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Course, Teaching


class LastInstructor(Exception):
    """A course without an instructor would be out of everybody's reach."""


@transaction.atomic
def add_instructor(actor: User, course: Course, instructor: User, position: str) -> None:
    _teaching, added = course.teachings.get_or_create(
        instructor=instructor, defaults={"position": position}
    )
    if added:
        audit.record(actor, "instructor_added", course, after=instructor.full_name)


@transaction.atomic
def remove_instructor(actor: User, teaching: Teaching) -> None:
    course = Course.objects.select_for_update().get(pk=teaching.course_id)
    if not course.teachings.filter(instructor__is_active=True).exclude(pk=teaching.pk).exists():
        raise LastInstructor
    audit.record(actor, "instructor_removed", course, before=teaching.instructor.full_name)
    teaching.delete()
