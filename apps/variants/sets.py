"""Changes to the whole set. Students who have begun are left alone unless `everyone` is set."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from apps.accounts.models import User
from apps.courses import audit, handout, revisions
from apps.courses.models import Assignment, Part, Variant, Work
from apps.tasks.bundles import printed_set
from apps.variants import generation

OptionsByPart = Mapping[Part, dict[str, Any]]


@dataclass(frozen=True)
class Dealt:
    changed: int
    spared: int
    """Students who have begun, and were left alone."""


def generate_more(
    actor: User, assignment: Assignment, count: int, generator_options: OptionsByPart
) -> list[int]:
    drawn = generation.draw(_with_options(generator_options), count)
    with transaction.atomic():
        _lock(assignment)
        return _append(actor, assignment, drawn, count)


def generate_for_each(
    actor: User, assignment: Assignment, generator_options: OptionsByPart, *, everyone: bool
) -> Dealt:
    """Gives each student a generated variant of their own.

    One who already has such a variant keeps it, unless the generator's options have changed.
    """
    same_options = all(
        part.generator_options == options for part, options in generator_options.items()
    )
    parts = _with_options(generator_options)

    def in_need() -> list[Work]:
        served = _held_alone(assignment) if same_options else set()
        return [w for w in _movable(assignment, everyone) if w.variant_number not in served]

    count = len(in_need())
    drawn = generation.draw(parts, count)
    with transaction.atomic():
        _lock(assignment)
        works = in_need()[:count]  # Someone may have begun while the variants were drawn.
        numbers = _append(actor, assignment, drawn, len(works))
        Part.objects.bulk_update(parts, ["generator_options"])
        _set(actor, assignment, "source", Assignment.Source.GENERATED)
        changed = handout.change_variants(actor, dict(zip(works, numbers, strict=True)))
        return Dealt(changed, _spared(assignment, everyone))


@transaction.atomic
def restore_printed(actor: User, assignment: Assignment, *, everyone: bool) -> Dealt:
    """Undoes edits too, except of a variant that someone who is left alone has begun."""
    _lock(assignment)
    works, parts = _movable(assignment, everyone), list(assignment.parts.all())
    held = set(
        _works(assignment)
        .values_list("variant_number", flat=True)
        .exclude(pk__in=[w.pk for w in works])
    )
    before = _given(assignment)
    numbers = sorted(set.intersection(*(_restore(actor, part, held) for part in parts)))
    _set(actor, assignment, "source", Assignment.Source.PRINTED)
    if numbers:
        _deal(actor, assignment, works, numbers)
    _remove(actor, assignment, unused_numbers(assignment) & _drawn_numbers(assignment))
    after = _given(assignment)
    changed = sum(before[work] != given for work, given in after.items())
    return Dealt(changed, _spared(assignment, everyone))


@transaction.atomic
def hand_out(actor: User, assignment: Assignment, order: str, *, everyone: bool) -> Dealt:
    _lock(assignment)
    _set(actor, assignment, "hand_out", order)
    numbers = handout.variant_numbers(assignment)
    if assignment.source == Assignment.Source.GENERATED:
        # Printed variants left over from before must not come back in place of generated ones.
        in_use = set(_works(assignment).values_list("variant_number", flat=True))
        printed = {number for part in assignment.parts.all() for number in part.task.variants}
        left_over = printed - in_use - _drawn_numbers(assignment)
        numbers = [number for number in numbers if number not in left_over] or numbers
    changed = _deal(actor, assignment, _movable(assignment, everyone), numbers)
    return Dealt(changed, _spared(assignment, everyone))


@transaction.atomic
def remove_unused(actor: User, assignment: Assignment) -> int:
    """With nothing given out yet, all stay: the first student to come will need one."""
    _lock(assignment)
    numbers = unused_numbers(assignment) if assignment.works.exists() else set()
    _remove(actor, assignment, numbers)
    return len(numbers)


def unused_numbers(assignment: Assignment) -> set[int]:
    """A student who has left still holds their variant, for they may come back."""
    held = assignment.works.values_list("variant_number", flat=True)
    return generation.taken_numbers(assignment) - set(held)


def _lock(assignment: Assignment) -> None:
    current = Assignment.objects.select_for_update().get(pk=assignment.pk)
    assignment.source, assignment.hand_out = current.source, current.hand_out


def _set(actor: User, assignment: Assignment, name: str, value: str) -> None:
    if (before := getattr(assignment, name)) != value:
        setattr(assignment, name, value)
        assignment.save(update_fields=[name])
        audit.record(actor, name, assignment, before=before, after=value)


def _with_options(generator_options: OptionsByPart) -> list[Part]:
    for part, options in generator_options.items():
        part.generator_options = options
    return list(generator_options)


def _works(assignment: Assignment) -> QuerySet[Work]:
    return assignment.works.counted()


def _movable(assignment: Assignment, everyone: bool) -> list[Work]:
    works = _works(assignment).select_related("enrolment")
    if not everyone:
        opened = handout.current_sheets(assignment).exclude(opened_at=None)
        works = works.exclude(pk__in=opened.values("work"))
    return list(works.order_by("enrolment__group__code", "enrolment__number", "pk"))


def _spared(assignment: Assignment, everyone: bool) -> int:
    return _works(assignment).count() - len(_movable(assignment, everyone))


def _given(assignment: Assignment) -> dict[int, list[Any]]:
    given: dict[int, list[Any]] = {}
    for sheet in handout.current_sheets(assignment).select_related("part").order_by("part"):
        inputs = sheet.task.inputs.read(sheet.inputs)
        given.setdefault(sheet.work_id, []).append((sheet.variant_number, inputs))
    return given


def _drawn_numbers(assignment: Assignment) -> set[int]:
    variants = Variant.objects.filter(part__assignment=assignment, drawn=True)
    return set(variants.values_list("number", flat=True))


def _held_alone(assignment: Assignment) -> set[int]:
    holders = Counter(_works(assignment).values_list("variant_number", flat=True))
    return {number for number in _drawn_numbers(assignment) if holders[number] == 1}


def _append(actor: User, assignment: Assignment, drawn: generation.Drawn, count: int) -> list[int]:
    first = max(generation.taken_numbers(assignment), default=0) + 1
    if numbers := list(range(first, first + count)):
        generation.store(drawn, numbers)
        audit.record(actor, "variants_generated", assignment, after=numbers)
    return numbers


def _deal(actor: User, assignment: Assignment, works: list[Work], numbers: Sequence[int]) -> int:
    dealt = handout.deal(assignment, [work.enrolment for work in works], numbers)
    return handout.change_variants(actor, dict(zip(works, dealt, strict=True)))


def _restore(actor: User, part: Part, held: set[int]) -> set[int]:
    """Returns the numbers that now hold their printed figures."""
    present, read = {one.number: one for one in part.variants.all()}, part.task.inputs.read
    restored = set()
    for number, printed in printed_set(part.task, part.assignment.tasks).items():
        inputs, variant = read(printed.inputs), present.get(number)
        if variant is None:
            variant = revisions.add_variant(actor, part, number, inputs)
        elif read(variant.inputs) == inputs:
            restored.add(number)
            continue
        elif number in held:
            continue
        else:
            revisions.edit_variant(actor, variant, inputs, drop_note=False)
        part.variants.filter(pk=variant.pk).update(note=printed.note, drawn=False)
        restored.add(number)
    return restored


def _remove(actor: User, assignment: Assignment, numbers: set[int]) -> None:
    if numbers:
        Variant.objects.filter(part__assignment=assignment, number__in=numbers).delete()
        audit.record(actor, "variants_removed", assignment, before=sorted(numbers))
