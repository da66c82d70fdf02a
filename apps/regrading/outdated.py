"""Finding the sheets whose data, rules or versions are no longer the assignment's."""

from dataclasses import dataclass
from typing import Any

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
    sheets = current_sheets(assignment).filter(work__enrolment__archived=False)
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


def _marked_by_other_versions(versions: dict[int, Versions]) -> set[int]:
    """The ids of such sheets. One with no attempt has no marks that an upgrade could change."""
    attempts = Attempt.objects.filter(sheet__part__in=versions)
    for part, current in versions.items():
        attempts = attempts.exclude(sheet__part=part, **current._asdict())
    return set(attempts.order_by().values_list("sheet", flat=True))
