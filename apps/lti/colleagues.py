"""A teacher of the platform's course teaches the linked course too, unless removed from it here."""

from django.db import transaction
from django.db.models import QuerySet

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Course, Teaching
from apps.lti.launch import Launch
from apps.lti.linking import described
from apps.lti.models import CourseLink, Removal


def admit(user: User, link: CourseLink, launch: Launch) -> bool:
    """Whether the user teaches the course, now or already. Nobody joins an archived one."""
    course = link.course
    if course.teachings.filter(instructor=user).exists():
        return True
    if not (launch.teaches and user.is_instructor) or course.archived or was_removed(user, course):
        return False
    latest = user.teachings.last()
    with transaction.atomic():
        position = {"position": latest.position if latest else ""}
        if course.teachings.get_or_create(instructor=user, defaults=position)[1]:
            audit.record(user, "instructor_came", course, after=described(link))
    return True


def was_removed(user: User, course: Course) -> bool:
    """The history, which has only names, covers those removed before there were links."""
    logged = course.audit_entries.filter(action="instructor_removed", before=user.full_name)
    return Removal.objects.filter(course=course, instructor=user).exists() or logged.exists()


def is_removal(origin: object) -> bool:
    """Of a deleted `Teaching`: not where the whole course is being deleted."""
    return isinstance(origin, Teaching) or (
        isinstance(origin, QuerySet) and origin.model is Teaching
    )


def note_removal(instance: Teaching, origin: object, **_signal: object) -> None:
    if is_removal(origin):
        Removal.objects.get_or_create(
            course_id=instance.course_id, instructor_id=instance.instructor_id
        )


def inherit_removals(source: Course, copy: Course, **_signal: object) -> None:
    """The platform's copy may well keep the same teachers."""
    gone = Removal.objects.filter(course=source).exclude(instructor__courses=source)
    Removal.objects.bulk_create(Removal(course=copy, instructor_id=r.instructor_id) for r in gone)
