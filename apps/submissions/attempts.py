"""Saving a sheet's answers, and having them marked."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.courses.models import Sheet, Work
from apps.figures.formulas import plain_text
from apps.marking.answers import read_answer
from apps.marking.calculations import Allowance
from apps.marking.marker import mark_read
from apps.marking.measurements import own_key
from apps.submissions import seen_solutions
from apps.submissions.copied_keys import CopiedKeys
from apps.submissions.draft_edits import Edit, Edits, Fields, edits_in, merge, tidy
from apps.submissions.form_fields import (
    Entry,
    answer_names,
    asked_steps,
    cell_names,
    differ,
    fields_of,
    paste_name,
    question_name,
    read_entries,
    typed_in,
)
from apps.submissions.models import Attempt, Draft
from apps.submissions.status import SheetStatus, WorkStatus, status_again
from apps.submissions.workflow import Refused, require_editable
from apps.tasks.presentation.visible_values import VisibleValues

CONFIRMED = "last-attempt"


class UnreadableAnswers(Refused):
    """The sheet's page gives each cause beside its field."""

    def __init__(self, entries: Mapping[str, Entry]) -> None:
        super().__init__(_("Nothing was marked, and no attempt was used."))
        self.steps = [key for key, entry in entries.items() if entry.error]


class ChangedElsewhere(Refused):
    """An edit met a text that its author never saw. The page offers both."""

    def __init__(self, fields: list[str]) -> None:
        super().__init__(
            _("Some answers were also changed elsewhere. Choose a version, then check again.")
        )
        self.fields = fields


class LastAttempt(Refused):
    """The sheet's page asks whether to use it, and sends the field CONFIRMED if so."""


def note_opened(sheet_pk: int) -> None:
    """Call it before reading the sheet: until then, an edit of its variant still reaches it."""
    unopened = Sheet.objects.filter(pk=sheet_pk, opened_at=None, archived=False)
    # Reading first spares every later visit the database's write lock.
    if sheet := unopened.select_related("part").first():
        task = sheet.task
        asked = [key for key, step in task.steps.items() if not step.provided]
        seen_solutions.recall(sheet)
        unopened.update(opened_at=timezone.now(), begun_with=asked, **task.versions._asdict())


def note_shown(sheets: Iterable[SheetStatus]) -> None:
    """Call it wherever a student is shown these sheets' values, which a release makes the key."""
    for one in sheets:
        if one.released and not one.sheet.solution_seen_at:
            note_opened(one.sheet.pk)
            seen_solutions.remember(one.sheet)


def current_answers(work_status: WorkStatus, one: SheetStatus) -> dict[str, Any]:
    """What the form opens with. Work that is out of the student's hands shows what was marked."""
    return one.draft.answers if work_status.submission.editable else one.answers


def draft_fields(one: SheetStatus) -> Fields:
    """The answers and the control answers, as the form opens with them."""
    return fields_in(one.draft, one)


def fields_in(draft: Draft, one: SheetStatus) -> Fields:
    questions = {question_name(n): text for n, text in enumerate(draft.control_answers) if text}
    return fields_of(one.blank, draft.answers) | questions


def edit_draft(one: SheetStatus, edits: Edits) -> tuple[dict[str, Any], list[str]]:
    """The draft's answers after the edits, and the fields where an edit met a newer text."""
    draft, conflicts = edited_draft(one, edits)
    return draft.answers, conflicts


def edited_draft(one: SheetStatus, edits: Edits) -> tuple[Draft, list[str]]:
    visible = one.blank  # Solved before the lock is taken.
    with transaction.atomic():
        _lock(Sheet, one.sheet.pk)
        draft = one.read_draft()
        fields, conflicts = merge(fields_in(draft, one), edits)
        typed = typed_in(visible, fields)
        control = [tidy(fields.get(name, "")) for name in _question_names(one)]
        # A form is mostly sent with what it has already saved as it was typed.
        if not draft.pk or (typed, control) != (draft.answers, draft.control_answers):
            draft.answers, draft.control_answers = typed, control
            draft.save()
    return draft, conflicts


def _lock(model: type[Sheet | Work], pk: int) -> None:
    """Until the transaction ends. On SQLite, beginning it has already locked everything."""
    if connection.features.has_select_for_update:
        model.objects.select_for_update().filter(pk=pk).exists()


def _question_names(one: SheetStatus) -> list[str]:
    return [question_name(index) for index in range(len(one.task.texts.questions))]


def posted_draft(one: SheetStatus, posted: Mapping[str, Any]) -> tuple[Draft, list[str]]:
    questions = [name for name in _question_names(one) if name in posted]
    return edited_draft(one, edits_in(posted, answer_names(one.blank) + questions))


def save_draft(one: SheetStatus, posted: Mapping[str, Any]) -> dict[str, Any]:
    draft, conflicts = posted_draft(one, posted)
    if conflicts:
        raise ChangedElsewhere(conflicts)
    return draft.answers


def field_names(one: SheetStatus) -> list[str]:
    return answer_names(one.blank) + _question_names(one)


def merge_into_draft(one: SheetStatus, answers: Mapping[str, Any]) -> dict[str, Any]:
    return edit_draft(one, answers_as_edits(one.visible, answers))[0]


def answers_as_edits(visible: VisibleValues, answers: Mapping[str, Any]) -> Edits:
    """Lays answers, each a text or nested lists of texts under its step's key, over a draft.

    An empty cell leaves the draft's as it is. A table of the wrong shape goes to its paste box.
    """
    texts: Fields = {}
    for step in asked_steps(visible):
        raw = answers.get(step.key) or ""
        answer = read_answer(visible.solution, step, raw, Allowance(0))
        names = cell_names(visible, step)
        filled = {name: text for name, text in zip(names, answer.texts, strict=True) if tidy(text)}
        if filled or answer.shape_error:
            texts |= filled | {paste_name(step): as_pasted(raw) if answer.shape_error else ""}
    return {name: Edit(text=text) for name, text in texts.items()}


def as_pasted(raw: Any) -> str:
    rows = raw if isinstance(raw, list) else [raw]
    return "\n".join("\t".join(map(str, r)) if isinstance(r, list) else str(r) for r in rows)


def load_attempt(one: SheetStatus, attempt: Attempt) -> None:
    """Makes the attempt's answers the draft."""
    save_draft(one, fields_of(one.visible, attempt.answers))


def submit(one: SheetStatus, posted: Mapping[str, Any]) -> Attempt:
    """Marks the answers as a new attempt, unless they are those of the latest, which it returns.

    Raises Refused, after saving them as the draft.
    """
    return mark_draft(one, save_draft(one, posted), confirmed=CONFIRMED in posted)


def require_measurements(visible: VisibleValues, entries: Mapping[str, Entry]) -> None:
    """Raises Refused if some answer has no key, for want of what the student was to measure."""
    answers = {key: entry.answer for key, entry in entries.items()}
    own = own_key(visible.solution, answers, visible.rules)
    obstacles = [
        own.obstacle(key) for key in own.waiting if key in answers and answers[key].filled.any()
    ]
    if cause := own.failure or next(iter(obstacles), ""):
        raise Refused(f"{plain_text(cause)} {_('Nothing was marked, and no attempt was used.')}")


class OnlyMeasured(Refused):
    """There is nothing to mark, but the values that waited for the measurements can be given."""

    def __init__(self, visible: VisibleValues) -> None:
        super().__init__(_("Your measurements are saved. No attempt was used."))
        self.visible = visible


def _only_new_measurements(one: SheetStatus, entries: Mapping[str, Entry]) -> bool:
    lacking = one.visible.lacking_measurements
    return all(key in lacking or not entry.answer.filled.any() for key, entry in entries.items())


def mark_draft(one: SheetStatus, typed: Mapping[str, Any], *, confirmed: bool) -> Attempt:
    entries = read_entries(one.visible, typed, calculator=one.calculator)
    if any(entry.error for entry in entries.values()):
        raise UnreadableAnswers(entries)
    if not any(entry.answer.filled.any() for entry in entries.values()):
        raise Refused(_("There is nothing to check yet. Enter at least one answer."))
    require_measurements(one.visible, entries)
    answers = {key: entry.raw for key, entry in entries.items()}
    if _only_new_measurements(one, entries):
        raise OnlyMeasured(one.visible_with(answers))
    read = {key: entry.answer for key, entry in entries.items()}
    copied = CopiedKeys(one.sheet)
    result = mark_read(one.visible.solution, read, one.rules, copied)
    from_practice = copied.from_practice(read, result, one.rules)
    with transaction.atomic():
        _lock(Work, one.sheet.work_id)
        work_status = status_again(one)
        require_editable(work_status)
        latest = current_sheet(work_status, one.sheet.pk)
        corrected = (latest.sheet.inputs, latest.rules) != (one.sheet.inputs, one.rules)
        marked = latest if corrected or latest.attempt != one.attempt else one
        if latest.attempt and not differ(marked.visible, entries):
            return latest.attempt
        if latest.attempts_left == 0:
            raise Refused(_("You have no attempts left, so these answers were not checked."))
        if corrected:
            raise Refused(_("Your instructor has just corrected this task. Check it once more."))
        if latest.attempts_left == 1 and not confirmed:
            raise LastAttempt
        return Attempt.objects.create(
            sheet=one.sheet,
            number=latest.attempt.number + 1 if latest.attempt else 1,
            answers=answers,
            result=result.model_dump(mode="json"),
            score=result.score,
            after_release=not latest.counts,
            from_practice=from_practice,
            **one.task.versions._asdict(),
        )


def current_sheet(work_status: WorkStatus, pk: int) -> SheetStatus:
    """Raises Refused for a sheet that another has replaced."""
    for one in work_status.sheets:
        if one.sheet.pk == pk:
            return one
    raise Refused(_("Your instructor has changed your variant. Work from the new data."))
