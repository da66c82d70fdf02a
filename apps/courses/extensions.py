"""Granting and cancelling extensions."""

from datetime import datetime
from typing import Any

from django.db import transaction

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Assignment, Extension, Group, Work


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
