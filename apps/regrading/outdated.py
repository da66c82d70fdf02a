"""Finding the sheets whose data, rules or versions are no longer the assignment's."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery, TextField
from django.db.models.functions import Cast, Coalesce

from apps.courses.handout import current_sheets
from apps.courses.models import Assignment, Part, Variant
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
    parts = list(assignment.parts.all())
    rules = {part.pk: part.rules for part in parts}
    versions = {part.pk: part.task.versions for part in parts}
    sheets = _outdated(assignment, parts).values_list("pk", "work", "part", "new")
    return {
        pk: Correction(work, json.loads(inputs), rules[part], versions[part])
        for pk, work, part, inputs in sheets
    }


def outdated_works(assignment: Assignment) -> int:
    """How many works have corrections. Every tab of an assignment asks, so the database counts."""
    return _outdated(assignment, list(assignment.parts.all())).values("work").distinct().count()


def _outdated(assignment: Assignment, parts: list[Part]) -> QuerySet[Any]:
    """The sheets, each with the JSON of the inputs that it would get now as `new`."""
    variant = Variant.objects.filter(part=OuterRef("part"), number=OuterRef("variant_number"))
    corrected = Subquery(variant.order_by().values(text=Cast("inputs", TextField())))
    sheets = current_sheets(assignment).filter(work__enrolment__archived=False)
    sheets = sheets.annotate(
        old_rules=Cast("rules", TextField()),
        old=Cast("inputs", TextField()),
        new=Coalesce(corrected, "old"),
    )
    outdated = Q()
    # A sheet with no attempt has no marks that an upgrade could change.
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
    edited = sheets.exclude(old=F("new")).values_list("pk", "old", "new")
    read = cache(json.loads)
    outdated |= Q(pk__in=[pk for pk, old, new in edited if read(old) != read(new)])
    return sheets.filter(outdated)
