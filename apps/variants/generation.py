"""Generating an assignment's variants. `draw` is slow, so call it outside any transaction."""

import secrets
from collections.abc import Sequence
from typing import Any

from django.db import transaction

from apps.courses import handout, variant_numbering
from apps.courses.models import Assignment, Part, Variant
from apps.tasks.generator import generate

TRIES_FOR_A_NEW_ONE = 30
Drawn = dict[Part, list[dict[str, Any]]]


def can_draw(assignment: Assignment) -> bool:
    return all(part.task.draw for part in assignment.parts.all())


def draw(parts: Sequence[Part], count: int) -> Drawn:
    """Inputs for `count` more variants of each part, unlike its others and one another."""
    drawn = {}
    for part in parts:
        known = [part.task.inputs.read(one.inputs).to_json() for one in part.variants.all()]
        start = len(known)
        for _variant in range(count):
            known.append(_unlike(part, known))
        drawn[part] = known[start:]
    return drawn


def _unlike(part: Part, known: list[dict[str, Any]]) -> dict[str, Any]:
    """Tries to differ from the others, but a task with few inputs may run out of variants."""
    for _try in range(TRIES_FOR_A_NEW_ONE):
        generated = generate(part.task, secrets.randbits(32), **part.generator_options)
        if (inputs := part.task.inputs.read(generated).to_json()) not in known:
            break
    return inputs


def store(drawn: Drawn, numbers: Sequence[int]) -> None:
    """Inputs beyond the last number are dropped."""
    Variant.objects.bulk_create(
        Variant(part=part, number=number, inputs=inputs, drawn=True)
        for part, all_inputs in drawn.items()
        for number, inputs in zip(numbers, all_inputs, strict=False)
    )


def taken_numbers(assignment: Assignment) -> set[int]:
    variants = Variant.objects.filter(part__assignment=assignment)
    return set(variants.values_list("number", flat=True))


def serve_waiting_students(assignment: Assignment, count: int, **signal: Any) -> None:
    drawn = draw(list(assignment.parts.all()), count)
    with transaction.atomic():
        # Another request may have served some of them meanwhile.
        Assignment.objects.select_for_update().get(pk=assignment.pk)
        enrolments = list(handout.waiting(assignment)[:count])
        numbers = variant_numbering.new_numbers(enrolments, taken_numbers(assignment))
        store(drawn, numbers)
        handout.give(assignment, enrolments, numbers)
