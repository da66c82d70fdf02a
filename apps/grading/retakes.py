"""A retake: a fresh variant with fresh attempts and a deadline, while the former grade stands."""

import random
from collections import Counter
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit, extensions, handout
from apps.courses.models import Sheet, Variant, Work
from apps.submissions import workflow
from apps.submissions.status import status_of
from apps.variants import generation, sets


def give(instructor: User, work: Work, deadline: datetime, *, seen: str) -> None:
    """`seen` is the work's fingerprint as the instructor saw it."""
    if seen != workflow.fingerprint(status_of(work)):
        raise workflow.Refused(workflow.CHANGED)
    number = _fresh_number(instructor, work)
    with transaction.atomic():
        workflow.locked_as_seen(work, seen)
        handout.change_variant(instructor, work, number)
        workflow.start_afresh(instructor, work)
        workflow.set_excused(instructor, work, False)
        extensions.set_own_deadline(instructor, work, deadline)
        audit.record(instructor, "retake_given", work, after={"number": number})


def _fresh_number(instructor: User, work: Work) -> int:
    """Best is one that nobody has held, as a classmate may have its solution."""
    assignment = work.assignment
    holders = Counter(
        Sheet.objects.filter(work__assignment=assignment).values_list("variant_number", flat=True)
    )
    unheld = _never_held(work)
    if all(holders[number] for number in unheld) and generation.can_draw(assignment):
        options = {part: part.generator_options for part in assignment.parts.all()}
        sets.generate_more(instructor, assignment, 1, options)
        unheld = _never_held(work)
    if not unheld:
        raise workflow.Refused(
            _("The student has had every variant. Add a new one on the Variants tab first.")
        )
    return min(unheld, key=lambda number: (holders[number], random.random()))


def _never_held(work: Work) -> list[int]:
    """Neither under its number here, nor with the same data in any of the student's works."""
    assignment = work.assignment
    theirs = Sheet.objects.filter(work__enrolment__student=work.enrolment.student_id)
    held = list(theirs.values_list("part__task_id", "inputs"))
    variants = Variant.objects.filter(part__assignment=assignment)
    seen = set(work.sheets.values_list("variant_number", flat=True))
    same: dict[int, list[bool]] = {}
    for number, task_id, inputs in variants.values_list("number", "part__task_id", "inputs"):
        same.setdefault(number, []).append((task_id, inputs) in held)
    return [n for n in handout.variant_numbers(assignment) if n not in seen and not all(same[n])]
