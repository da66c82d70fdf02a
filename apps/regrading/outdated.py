"""Finding the sheets whose data, rules or versions are no longer the assignment's."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, TextField
from django.db.models.functions import Cast, Coalesce

from apps.courses.handout import current_sheets
from apps.courses.models import Assignment, Variant
from apps.marking.rules import Rules
from apps.marking.version import Versions
from apps.submissions.models import Attempt


@dataclass(frozen=True)
class Correction:
    """What a sheet would hold if it were given now."""

    work_id: int
    inputs: dict[str, Any]
    rules: Rules
    versions: Versions


def corrections(assignment: Assignment) -> dict[int, Correction]:
    """By the sheet's id, in a constant number of queries."""
    sheets = _sheets(assignment)
    frozen = list(sheets.values_list("pk", "work", "part", "variant_number", "inputs", "rules"))
    variants = Variant.objects.filter(part__assignment=assignment)
    inputs = {(p, n): data for p, n, data in variants.values_list("part", "number", "inputs")}
    parts = list(assignment.parts.all())
    rules = {part.pk: part.rules for part in parts}
    versions = {part.pk: part.task.versions for part in parts}
    marked_earlier = _marked_by_other_versions(versions)
    found = {}
    for pk, work, part, number, old_inputs, old_rules in frozen:
        new_inputs = inputs.get((part, number), old_inputs)
        if (
            pk in marked_earlier
            or new_inputs != old_inputs
            or rules[part] != Rules.model_validate(old_rules)
        ):
            found[pk] = Correction(work, new_inputs, rules[part], versions[part])
    return found


def outdated_works(assignment: Assignment) -> int:
    """How many works have corrections. Every tab of an assignment asks, so the database counts."""
    parts = list(assignment.parts.all())
    variant = Variant.objects.filter(part=OuterRef("part"), number=OuterRef("variant_number"))
    sheets = _sheets(assignment).annotate(
        old_rules=Cast("rules", TextField()),
        old=Cast("inputs", TextField()),
        new=Subquery(variant.order_by().values(text=Cast("inputs", TextField()))),
    )
    outdated = Q()
    for part in parts:
        earlier = Attempt.objects.filter(sheet=OuterRef("pk")).exclude(
            **part.task.versions._asdict()
        )
        outdated |= Q(Exists(earlier), part=part)
    # Texts that differ may still mean the same, so each distinct one is read.
    rules = {part.pk: part.rules for part in parts}
    for part_id, text in sheets.values_list("part", "old_rules").distinct():
        if Rules.model_validate_json(text) != rules[part_id]:
            outdated |= Q(part=part_id, old_rules=text)
    edited = sheets.filter(~Q(old=Coalesce("new", "old"))).values_list("pk", "old", "new")
    read = cache(json.loads)
    outdated |= Q(pk__in=[pk for pk, old, new in edited if read(old) != read(new)])
    return sheets.filter(outdated).values("work").distinct().count()


def _sheets(assignment: Assignment) -> QuerySet[Any]:
    return current_sheets(assignment).filter(work__enrolment__archived=False)


def _marked_by_other_versions(versions: dict[int, Versions]) -> set[int]:
    """The ids of such sheets. One with no attempt has no marks that an upgrade could change."""
    attempts = Attempt.objects.filter(sheet__part__in=versions)
    for part, current in versions.items():
        attempts = attempts.exclude(sheet__part=part, **current._asdict())
    return set(attempts.order_by().values_list("sheet", flat=True))
