"""Saving a sheet's answers, and having them marked."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.courses.models import Sheet
from apps.marking.marker import mark
from apps.submissions.models import Attempt, Draft
from apps.submissions.standing import SheetStanding, Standing
from apps.submissions.typed import differ, read_entries, typed_in
from apps.submissions.workflow import Refused, locked_standing, require_editable


class UnreadableAnswers(Refused):
    """The sheet's page gives each cause beside its field."""


def note_opened(sheet_pk: int) -> None:
    """Call it before reading the sheet: until then, an edit of its variant still reaches it."""
    unopened = Sheet.objects.filter(pk=sheet_pk, opened_at=None, archived=False)
    if unopened.exists():  # Spares every later visit the database's write lock.
        unopened.update(opened_at=timezone.now())


def current_answers(standing: Standing, one: SheetStanding) -> dict[str, Any]:
    """What the form opens with. Work that is out of the student's hands shows what was marked."""
    if not standing.submission.editable:
        return one.answers
    draft = Draft.objects.filter(sheet=one.sheet).first()
    return draft.answers if draft else one.answers


def save_draft(one: SheetStanding, posted: Mapping[str, Any]) -> dict[str, Any]:
    typed = typed_in(one.showing, posted)
    Draft.objects.update_or_create(sheet=one.sheet, defaults={"answers": typed})
    return typed


def submit(one: SheetStanding, posted: Mapping[str, Any]) -> Attempt:
    """Marks the answers as a new attempt. Raises Refused, after saving them as the draft."""
    entries = read_entries(one.showing, save_draft(one, posted))
    if any(entry.error for entry in entries.values()):
        raise UnreadableAnswers
    if not any(entry.answer.filled.any() for entry in entries.values()):
        raise Refused(_("There is nothing to check yet. Enter at least one answer."))
    answers = {key: entry.raw for key, entry in entries.items()}
    result = mark(one.showing.solution, answers, one.rules)
    with transaction.atomic():
        standing = locked_standing(one.sheet.work)
        require_editable(standing)
        latest = current_sheet(standing, one.sheet.pk)
        if not differ(latest.showing, entries):
            raise Refused(_("These answers are already checked, so no new attempt was used."))
        return Attempt.objects.create(
            sheet=one.sheet,
            number=latest.attempt.number + 1 if latest.attempt else 1,
            answers=answers,
            result=result.model_dump(mode="json"),
            score=result.score,
        )


def current_sheet(standing: Standing, pk: int) -> SheetStanding:
    """Raises Refused for a sheet that another has replaced."""
    for one in standing.sheets:
        if one.sheet.pk == pk:
            return one
    raise Refused(_("Your instructor has changed your variant. Work from the new data."))
