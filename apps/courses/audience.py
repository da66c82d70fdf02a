"""Who has an assignment: its groups, hiding it and withdrawing it. Nothing here deletes work."""

from collections.abc import Iterable
from datetime import datetime

from django.db import transaction
from django.db.models import Q

from apps.accounts.models import User
from apps.courses import audit, extensions, handout, single_copies, work_numbers
from apps.courses.models import Assignment, Group


@transaction.atomic
def add_groups(
    actor: User, assignment: Assignment, groups: Iterable[Group], deadline: datetime | None = None
) -> None:
    """Generated variants are left to `handout.generate_missing`, as they take long."""
    _lock(assignment)
    for group in single_copies.free_groups(assignment).filter(pk__in=[one.pk for one in groups]):
        assignment.groups.add(group)
        audit.record(actor, "group_added", assignment, after=group.code)
        if deadline and deadline > assignment.deadline:
            extensions.prolong(actor, assignment, group, deadline, closes_solutions=True)
    work_numbers.settle_number(assignment)
    _hand_out([assignment])


@transaction.atomic
def remove_group(actor: User, assignment: Assignment, group: Group) -> None:
    _lock(assignment)
    if assignment.groups.filter(pk=group.pk).exists():
        _remove(actor, assignment, group)
        _hand_out(single_copies.alike(assignment))


@transaction.atomic
def set_hidden(actor: User, assignment: Assignment, hidden: bool) -> None:
    if _set(assignment, "hidden", hidden):
        audit.record(actor, "hidden" if hidden else "shown", assignment)


@transaction.atomic
def withdraw(actor: User, assignment: Assignment) -> None:
    if _set(assignment, "withdrawn", True):
        audit.record(actor, "withdrawn", assignment)
        _hand_out(single_copies.alike(assignment))


@transaction.atomic
def bring_back(actor: User, assignment: Assignment) -> list[Group]:
    """Returns the groups that it has lost, as they have been given one of its tasks anew."""
    if not _set(assignment, "withdrawn", False):
        return []
    audit.record(actor, "brought_back", assignment)
    elsewhere = Group.objects.filter(assignments__in=single_copies.alike(assignment))
    served = list(assignment.groups.filter(pk__in=elsewhere))
    for group in served:
        _remove(actor, assignment, group)
    doubled = single_copies.twins(assignment).values("enrolment")
    assignment.works.filter(enrolment__in=doubled).update(withdrawn=True)
    work_numbers.settle_number(assignment)
    _hand_out([assignment])
    return served


def _remove(actor: User, assignment: Assignment, group: Group) -> None:
    assignment.groups.remove(group)
    theirs = assignment.works.filter(Q(enrolment__group=group) | Q(home_group=group))
    still_owed = assignment.works.filter(single_copies.owed(assignment))
    theirs.exclude(pk__in=still_owed).update(withdrawn=True)
    audit.record(actor, "group_removed", assignment, before=group.code)


def _hand_out(assignments: Iterable[Assignment]) -> None:
    for assignment in assignments:
        if assignment.source == Assignment.Source.GENERATED:
            single_copies.reinstate(assignment)
        else:
            handout.give_missing(assignment)


def _lock(assignment: Assignment) -> None:
    Assignment.objects.select_for_update().get(pk=assignment.pk)


def _set(assignment: Assignment, flag: str, value: bool) -> bool:
    """Whether that changed it."""
    setattr(assignment, flag, value)
    unlike = Assignment.objects.filter(pk=assignment.pk).exclude(**{flag: value})
    return bool(unlike.update(**{flag: value}))
