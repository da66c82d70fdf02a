"""Granting and cancelling extensions."""

from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Assignment, Course, Enrolment, Extension, Group, Work
from apps.courses.student_limits import limits_of


@transaction.atomic
def grant(
    actor: User,
    assignment: Assignment,
    who: Group | Work,
    deadline: datetime | None = None,
    extra_attempts: int = 0,
) -> Extension:
    """Takes the place of any extension that the same student or group has."""
    Assignment.objects.select_for_update().get(pk=assignment.pk)
    holder: dict[str, Any] = {"work" if isinstance(who, Work) else "group": who}
    extension, created = assignment.extensions.get_or_create(**holder)
    before = None if created else _snapshot(extension)
    extension.deadline, extension.extra_attempts = deadline, extra_attempts
    if (after := _snapshot(extension)) != before:
        extension.save()
        audit.record(actor, "extended", extension.work or assignment, before=before, after=after)
    return extension


@transaction.atomic
def prolong(
    actor: User,
    assignment: Assignment,
    who: Group | Work,
    deadline: datetime | None,
    extra_attempts: int = 0,
    *,
    closes_solutions: bool = False,
) -> None:
    """Adds to what the student or group has, and takes nothing away."""
    Assignment.objects.select_for_update().get(pk=assignment.pk)
    holder: dict[str, Any] = {"work" if isinstance(who, Work) else "group": who}
    own = assignment.extensions.filter(**holder)
    old = own.first() or Extension()
    latest = max(filter(None, (old.deadline, deadline)), default=None)
    grant(actor, assignment, who, latest, old.extra_attempts + extra_attempts)
    if closes_solutions:
        own.update(closes_solutions=True)


@transaction.atomic
def set_own_deadline(actor: User, work: Work, deadline: datetime) -> None:
    """For a fresh start: until then the student sees no solution."""
    own = Extension.objects.filter(work=work)
    grant(actor, work.assignment, work, deadline, (own.first() or Extension()).extra_attempts)
    own.update(closes_solutions=True)


@transaction.atomic
def extend_all(
    actor: User,
    enrolment: Enrolment,
    until: datetime | None = None,
    days: int = 0,
    extra_attempts: int = 0,
) -> int:
    """Every ungraded work gets until that time, or so many days more. Returns how many gained."""
    ungraded = enrolment.works.counted().filter(excused=False).exclude(submission__status="graded")
    works = list(ungraded.select_related("assignment__course"))
    limits = limits_of(works, {work.pk: enrolment.group_id for work in works})
    gained = 0
    for work in works:
        due = limits[work.pk].deadline.astimezone(work.assignment.course.zone)
        wanted = until or due + timedelta(days=days)
        later = wanted if wanted > due else None
        attempts = extra_attempts if work.assignment.attempt_limit else 0
        if later or attempts:
            prolong(actor, work.assignment, work, later, attempts)
            gained += 1
    return gained


def common_deadline(work: Work) -> datetime:
    """That of the student's group."""
    shared = work.assignment.extensions.filter(group=work.enrolment.group_id)
    return max([work.assignment.deadline, *(one.deadline for one in shared if one.deadline)])


def end_of_day(course: Course, ahead: timedelta) -> datetime:
    day = timezone.localtime(timezone=course.zone) + ahead
    return day.replace(hour=23, minute=59, second=0, microsecond=0)


@transaction.atomic
def cancel(actor: User, extension: Extension) -> None:
    subject = extension.work or extension.assignment
    audit.record(actor, "extension_cancelled", subject, before=_snapshot(extension))
    extension.delete()


def have_seen_solution(extension: Extension) -> list[User]:
    """Those of its holders to whom more time or attempts are of no use."""
    whose = (
        {"pk": extension.work_id} if extension.work_id else {"enrolment__group": extension.group_id}
    )
    works = extension.assignment.works.filter(
        sheets__archived=False, sheets__solution_seen_at__isnull=False, **whose
    )
    return list(User.objects.filter(enrolments__works__in=works).distinct().order_by("last_name"))


def _snapshot(extension: Extension) -> dict[str, Any]:
    deadline, zone = extension.deadline, extension.assignment.course.zone
    return {
        "group": extension.group.code if extension.group else None,
        "deadline": deadline.astimezone(zone).isoformat() if deadline else None,
        "extra_attempts": extension.extra_attempts,
    }
