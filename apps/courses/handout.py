"""Handing an assignment out: a work for each student, with its sheets."""

import math
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import Signal

from apps.accounts.models import User
from apps.courses import audit, single_copies, variant_numbering
from apps.courses.models import Assignment, Course, Enrolment, Group, Part, Sheet, Variant, Work
from apps.courses.work_numbers import settle_number
from apps.tasks.bundles import printed_set

BATCH = 10

# Sent with `actor` and `work`, inside the transaction, for the apps that build on this one.
variant_changed = Signal()
# Sent with `assignment` and `count`. `variants.generation` then serves that many waiting students.
variants_wanted = Signal()


@dataclass(frozen=True)
class Plan:
    """One assignment to set."""

    task_ids: list[str]
    deadline: datetime
    generator_options: dict[str, dict[str, Any]]
    settings: dict[str, Any]


@transaction.atomic
def assign(
    actor: User,
    course: Course,
    task_ids: Sequence[str],
    groups: Iterable[Group],
    deadline: datetime,
    generator_options: Mapping[str, dict[str, Any]] | None = None,
    **settings: Any,
) -> Assignment:
    """Sets the tasks as one assignment, with its own copy of their printed variants.

    With `source="generated"` it has no variants and no works until `generate_missing`.
    `generator_options` are for the generators, by task id.
    """
    assignment = Assignment.objects.create(course=course, deadline=deadline, **settings)
    assignment.groups.set(groups)
    options = generator_options or {}
    parts = Part.objects.bulk_create(
        Part(
            assignment=assignment,
            task_id=task_id,
            position=position,
            generator_options=options.get(task_id, {}),
        )
        for position, task_id in enumerate(task_ids, start=1)
    )
    settle_number(assignment)
    if assignment.source == Assignment.Source.PRINTED:
        Variant.objects.bulk_create(
            Variant(part=part, number=number, inputs=printed.inputs, note=printed.note)
            for part in parts
            for number, printed in printed_set(part.task, [one.task for one in parts]).items()
        )
        give_missing(assignment)
    terms = {"tasks": list(task_ids), "deadline": deadline.isoformat()}
    audit.record(actor, "assigned", assignment, after=terms | {"source": assignment.source})
    return assignment


@transaction.atomic
def assign_all(
    actor: User, course: Course, plans: Sequence[Plan], groups: Sequence[Group]
) -> list[Assignment]:
    return [
        assign(
            actor,
            course,
            plan.task_ids,
            groups,
            plan.deadline,
            plan.generator_options,
            **plan.settings,
        )
        for plan in plans
    ]


def variant_numbers(assignment: Assignment) -> list[int]:
    """The numbers that every part has a variant for, in order."""
    numbers: dict[int, set[int]] = {}
    for part, number in _variants(assignment).values_list("part", "number"):
        numbers.setdefault(part, set()).add(number)
    return sorted(set.intersection(*numbers.values())) if numbers else []


def give_missing(assignment: Assignment) -> None:
    """Gives a work to each student of the assignment's groups who has none yet.

    Generated variants are made once the caller's transaction has ended, to keep its lock short.
    """
    if assignment.withdrawn:
        return
    single_copies.reinstate(assignment)
    if assignment.source == Assignment.Source.GENERATED:
        transaction.on_commit(partial(generate_missing, [assignment]))
        return
    with transaction.atomic():
        if enrolments := list(waiting(assignment)):
            give(assignment, enrolments, deal(assignment, enrolments, variant_numbers(assignment)))


def waiting(assignment: Assignment) -> QuerySet[Enrolment]:
    if assignment.withdrawn:
        return Enrolment.objects.none()
    enrolments = Enrolment.objects.filter(group__assignments=assignment, archived=False)
    enrolments = enrolments.exclude(
        pk__in=single_copies.brought_along(assignment).values("enrolment")
    )
    return enrolments.exclude(works__assignment=assignment).order_by("group__code", "number", "pk")


def deal(
    assignment: Assignment, enrolments: Sequence[Enrolment], numbers: Sequence[int]
) -> list[int]:
    """A variant number for each enrolment, by the assignment's rule, given what others hold."""
    others = assignment.works.filter(enrolment__archived=False).exclude(enrolment__in=enrolments)
    held = list(others.values_list("enrolment__group", "variant_number"))
    if assignment.hand_out == Assignment.HandOut.AT_RANDOM:
        return variant_numbering.at_random(enrolments, numbers, held)
    if assignment.source == Assignment.Source.GENERATED:
        return variant_numbering.one_each(enrolments, numbers, {number for _group, number in held})
    return variant_numbering.by_list(enrolments, numbers)


def generate_missing(assignments: Iterable[Assignment], seconds: float = math.inf) -> bool:
    """Has a variant made for each waiting student. False if the time ran out first."""
    end = time.monotonic() + seconds
    for assignment in assignments:
        while count := min(waiting(assignment).count(), BATCH):
            variants_wanted.send(Assignment, assignment=assignment, count=count)
            if time.monotonic() > end:
                return False
    return True


def give(assignment: Assignment, enrolments: Sequence[Enrolment], numbers: Sequence[int]) -> None:
    works = Work.objects.bulk_create(
        Work(assignment=assignment, enrolment=enrolment, variant_number=number)
        for enrolment, number in zip(enrolments, numbers, strict=True)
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
    frozen = sheets.values_list("work", "part", "variant_number", "inputs").iterator(200)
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
    frozen = {
        part.pk: {"rules": part.rules.model_dump(mode="json"), **part.task.versions._asdict()}
        for part in assignment.parts.all()
    }
    Sheet.objects.bulk_create(
        Sheet(
            work=work,
            part_id=variant.part_id,
            variant_number=variant.number,
            inputs=variant.inputs,
            **frozen[variant.part_id],
        )
        for work in works
        for variant in variants
        if variant.number == work.variant_number
    )
