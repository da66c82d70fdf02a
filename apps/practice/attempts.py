"""Keeping and marking an exercise's answers, with the lab page's own reader and marker."""

from django.db import transaction
from django.utils.translation import gettext as _

from apps.marking.marker import mark
from apps.practice.models import Exercise
from apps.submissions.attempts import UnreadableAnswers, require_measurements
from apps.submissions.draft_edits import Edits, Fields, merge
from apps.submissions.form_fields import fields_of, read_entries, typed_in
from apps.submissions.workflow import Refused


def draft_fields(exercise: Exercise) -> Fields:
    return fields_of(exercise.visible, exercise.draft)


def edit_draft(exercise: Exercise, edits: Edits) -> list[str]:
    """Returns the fields where an edit met a newer text."""
    visible = exercise.visible  # Solved before the lock is taken.
    with transaction.atomic():
        exercise.refresh_from_db(
            fields=["draft"], from_queryset=Exercise.objects.select_for_update()
        )
        fields, conflicts = merge(draft_fields(exercise), edits)
        exercise.draft = typed_in(visible, fields)
        exercise.save(update_fields=["draft"])
    return conflicts


def check(exercise: Exercise) -> None:
    """Marks the draft. Raises Refused."""
    visible = exercise.visible
    entries = read_entries(visible, exercise.draft)
    if any(entry.error for entry in entries.values()):
        raise UnreadableAnswers(entries)
    if not any(entry.answer.filled.any() for entry in entries.values()):
        raise Refused(_("There is nothing to check yet. Enter at least one answer."))
    require_measurements(visible, entries)
    exercise.answers = {key: entry.raw for key, entry in entries.items()}
    result = mark(visible.solution, exercise.answers, visible.rules)
    exercise.marked = result.model_dump(mode="json")
    exercise.save(update_fields=["answers", "marked"])
    for stale in ("result", "visible"):
        vars(exercise).pop(stale, None)


def show_solution(exercise: Exercise) -> None:
    exercise.solution_shown = True
    exercise.save(update_fields=["solution_shown"])
