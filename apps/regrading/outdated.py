"""Finding the sheets whose frozen data or rules are no longer the assignment's."""

from dataclasses import dataclass
from typing import Any

from apps.courses.handout import current_sheets
from apps.courses.models import Assignment, Variant
from apps.marking.rules import Rules


@dataclass(frozen=True)
class Correction:
    """What a sheet would hold if it were given now."""

    work_id: int
    inputs: dict[str, Any]
    rules: Rules


def corrections(assignment: Assignment) -> dict[int, Correction]:
    """By the sheet's id, in a constant number of queries."""
    sheets = current_sheets(assignment).filter(work__enrolment__archived=False)
    frozen = list(sheets.values_list("pk", "work", "part", "variant_number", "inputs", "rules"))
    variants = Variant.objects.filter(part__assignment=assignment)
    inputs = {(p, n): data for p, n, data in variants.values_list("part", "number", "inputs")}
    rules = {part.pk: part.rules for part in assignment.parts.all()}
    found = {}
    for pk, work, part, number, old_inputs, old_rules in frozen:
        new_inputs = inputs.get((part, number), old_inputs)
        if new_inputs != old_inputs or rules[part] != Rules.model_validate(old_rules):
            found[pk] = Correction(work, new_inputs, rules[part])
    return found
