"""Changing an assignment after it is given. Only a regrade changes a sheet once it is opened."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from apps.accounts.models import User
from apps.courses import audit, handout, work_numbers
from apps.courses.models import Assignment, Group, Part, Sheet, Variant
from apps.courses.models.work import counts
from apps.marking.inputs import Inputs

# The rules that can be copied to other assignments. Dates and steps cannot.
SHARED_RULES = (
    "late_penalty",
    "late_penalty_cap",
    "attempt_limit",
    "tolerance",
    "follow_share",
    "feedback",
    "release",
    "pdf_only",
    "no_calculator",
)


@dataclass(frozen=True)
class Reach:
    """How many students got a change, and how many keep the sheet that they had already opened."""

    refreshed: int = 0
    kept: int = 0


@transaction.atomic
def change_settings(
    actor: User, assignment: Assignment, settings: Mapping[str, Any], more_groups: Iterable[Group]
) -> Reach:
    parts = list(assignment.parts.all())
    old_rules = [part.rules for part in parts]
    for name, value in settings.items():
        if (before := getattr(assignment, name)) != value:
            setattr(assignment, name, value)
            assignment.save(update_fields=[name])
            audit.record(actor, name, assignment, before=_json(before), after=_json(value))
    reach = Reach()
    for part, old in zip(parts, old_rules, strict=True):
        if part.rules != old:
            sheets = part.sheets.filter(archived=False)
            reached = _refresh(sheets, rules=part.rules.model_dump(mode="json"))
            reach = max(reached, reach, key=lambda one: one.kept)
    for group in more_groups:
        assignment.groups.add(group)
        audit.record(actor, "group_added", assignment, after=group.code)
    work_numbers.settle_number(assignment)
    handout.give_missing(assignment)
    return reach


@transaction.atomic
def change_steps(actor: User, part: Part, step_rules: Mapping[str, Any]) -> Reach:
    assignment = Assignment.objects.select_for_update().get(pk=part.assignment_id)
    by_task = assignment.step_rules | {part.task_id: step_rules}
    changed = {task_id: rules for task_id, rules in by_task.items() if rules}
    return change_settings(actor, assignment, {"step_rules": changed}, [])


@transaction.atomic
def copy_rules(actor: User, source: Assignment) -> dict[Assignment, Reach]:
    """To every other assignment of the course."""
    rules = {name: getattr(source, name) for name in SHARED_RULES}
    if source.release != Assignment.Release.BY_HAND:
        rules["solutions_released"] = False
    others = source.course.assignments.filter(withdrawn=False).exclude(pk=source.pk)
    others = others.prefetch_related("parts")
    return {other: change_settings(actor, other, rules, []) for other in others}


@transaction.atomic
def add_variant(actor: User, part: Part, number: int, inputs: Inputs) -> Variant:
    variant = part.variants.create(number=number, inputs=inputs.to_json())
    audit.record(actor, "variant_added", part.assignment, after=_snapshot(variant))
    return variant


@transaction.atomic
def edit_variant(actor: User, variant: Variant, inputs: Inputs, *, drop_note: bool) -> Reach:
    part, before, reach = variant.part, _snapshot(variant), Reach()
    if drop_note:
        variant.note = ""
    if inputs != part.task.inputs.read(variant.inputs):
        variant.inputs = inputs.to_json()
        sheets = part.sheets.filter(variant_number=variant.number, archived=False)
        reach = _refresh(sheets, inputs=variant.inputs)
    if (after := _snapshot(variant)) != before:
        variant.save()
        audit.record(actor, "variant_edited", part.assignment, before=before, after=after)
    return reach


def _refresh(sheets: QuerySet[Sheet], **frozen: Any) -> Reach:
    sheets.filter(opened_at=None).update(**frozen)
    students = sheets.filter(counts("work__")).values("work").distinct()
    kept = students.exclude(opened_at=None).count()
    return Reach(students.count() - kept, kept)


def _snapshot(variant: Variant) -> dict[str, Any]:
    return {
        "task": variant.part.task_id,
        "number": variant.number,
        "inputs": variant.inputs,
        "note": variant.note,
    }


def _json(value: object) -> object:
    return value.isoformat() if isinstance(value, datetime) else value
