"""Changing one enrolment: its number, and whether it is archived."""

from django.db import transaction
from django.db.models import Max, QuerySet

from apps.accounts.models import User
from apps.courses import audit, handout
from apps.courses.models import Enrolment, Group


def is_plain_student(user: User) -> bool:
    """An account with more than a student's rights is never an instructor's to change."""
    return not user.is_instructor and not user.is_staff


def next_number(group: Group) -> int:
    last: int = group.enrolments.filter(archived=False).aggregate(n=Max("number", default=0))["n"]
    return last + 1


def number_on_arrival(enrolment: Enrolment, group: Group) -> int:
    """The end of the list, but one who comes back gets their former place if it is free."""
    departures = group.course.audit_entries.filter(
        action="student_moved", after=enrolment.student_id
    )
    left = departures.filter(before__from=group.code).first()
    number: int | None = left.before["number"] if left and left.before else None
    if number and not group.enrolments.filter(archived=False, number=number).exists():
        return number
    return next_number(group)


@transaction.atomic
def renumber(enrolment: Enrolment, number: int) -> None:
    """Swaps places with whoever has that number. Variants already given stay as they are."""
    _classmates(enrolment).filter(number=number).update(number=enrolment.number)
    enrolment.number = number
    enrolment.save(update_fields=["number"])


@transaction.atomic
def set_archived(actor: User, enrolment: Enrolment, archived: bool) -> None:
    """One who returns to find their number taken goes to the end of the list."""
    if not archived and _classmates(enrolment).filter(number=enrolment.number).exists():
        enrolment.number = next_number(enrolment.group)
    enrolment.archived = archived
    enrolment.save(update_fields=["archived", "number"])
    handout.catch_up(enrolment.group)
    action = "student_archived" if archived else "student_restored"
    audit.record(actor, action, enrolment.group.course, after=enrolment.student_id)


def _classmates(enrolment: Enrolment) -> QuerySet[Enrolment]:
    return enrolment.group.enrolments.filter(archived=False).exclude(pk=enrolment.pk)
