"""Giving assignments and variants to students."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import Signal

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Assignment, Course, Enrolment, Group, Part, Sheet, Variant, Work

# Sent with `actor` and `work`, inside the transaction, for the apps that build on this one.
variant_changed = Signal()


@transaction.atomic
def assign(
    actor: User,
    course: Course,
    task_ids: Sequence[str],
    groups: Iterable[Group],
    deadline: datetime,
    **settings: Any,
) -> Assignment:
    """Sets the tasks as one assignment, with its own copy of their printed variants."""
    assignment = Assignment.objects.create(course=course, deadline=deadline, **settings)
    for position, task_id in enumerate(task_ids, start=1):
        part = Part.objects.create(assignment=assignment, task_id=task_id, position=position)
        Variant.objects.bulk_create(
            Variant(part=part, number=printed.number, inputs=printed.inputs, note=printed.note)
            for printed in part.task.variants.values()
        )
    assignment.groups.set(groups)
    give_missing(assignment)
    terms = {"tasks": list(task_ids), "deadline": deadline.isoformat()}
    audit.record(actor, "assigned", assignment, after=terms)
    return assignment


def variant_numbers(assignment: Assignment) -> list[int]:
    """The numbers that every part has a variant for, in order."""
    numbers: dict[int, set[int]] = {}
    for part, number in _variants(assignment).values_list("part", "number"):
        numbers.setdefault(part, set()).add(number)
    return sorted(set.intersection(*numbers.values())) if numbers else []


def variant_for(list_number: int, numbers: Sequence[int]) -> int:
    """The student's own number where the set has it; otherwise the count wraps round the set."""
    return list_number if list_number in numbers else numbers[(list_number - 1) % len(numbers)]


@transaction.atomic
def give_missing(assignment: Assignment) -> None:
    """Gives a work to each student of the assignment's groups who has none yet."""
    waiting = Enrolment.objects.filter(group__assignments=assignment, archived=False).exclude(
        works__assignment=assignment
    )
    numbers = variant_numbers(assignment)
    works = Work.objects.bulk_create(
        Work(
            assignment=assignment, enrolment=line, variant_number=variant_for(line.number, numbers)
        )
        for line in waiting
    )
    _make_sheets(assignment, works)


def catch_up(group: Group) -> None:
    """Gives a group's new students whatever the group has been assigned."""
    for assignment in group.assignments.all():
        give_missing(assignment)


@transaction.atomic
def change_variant(actor: User, work: Work, number: int) -> bool:
    """Archives the work's sheets, attempts and all, and makes new ones. False if no change.

    Giving the same number again is a change only if that variant has been edited since.
    """
    if number not in variant_numbers(work.assignment):
        raise ValueError(f"The assignment has no variant {number}")
    before = Work.objects.select_for_update().get(pk=work.pk).variant_number
    work.variant_number = number
    if number == before and not outdated_works(work.assignment, work):
        return False
    work.save(update_fields=["variant_number"])
    work.sheets.update(archived=True)
    _make_sheets(work.assignment, [work])
    audit.record(actor, "variant_given", work, before=before, after=number)
    variant_changed.send(Work, actor=actor, work=work)
    return True


def outdated_works(assignment: Assignment, only: Work | None = None) -> set[int]:
    """The ids of works that were opened before their variant was edited."""
    current = {(one.part_id, one.number): one.inputs for one in _variants(assignment)}
    sheets = current_sheets(assignment).filter(work=only) if only else current_sheets(assignment)
    frozen = sheets.values_list("work", "part", "variant_number", "inputs")
    return {work for work, part, number, inputs in frozen if inputs != current[part, number]}


def current_sheets(assignment: Assignment) -> QuerySet[Sheet]:
    return Sheet.objects.filter(work__assignment=assignment, archived=False)


@transaction.atomic
def change_variants(actor: User, numbers: Mapping[Work, int]) -> int:
    """Returns how many students now have another variant."""
    return sum(change_variant(actor, work, number) for work, number in numbers.items())


def _variants(assignment: Assignment) -> QuerySet[Variant]:
    return Variant.objects.filter(part__assignment=assignment)


def _make_sheets(assignment: Assignment, works: Sequence[Work]) -> None:
    variants = list(_variants(assignment).filter(number__in={w.variant_number for w in works}))
    rules = assignment.rules.model_dump(mode="json")
    Sheet.objects.bulk_create(
        Sheet(
            work=work,
            part_id=variant.part_id,
            variant_number=variant.number,
            inputs=variant.inputs,
            rules=rules,
        )
        for work in works
        for variant in variants
        if variant.number == work.variant_number
    )
