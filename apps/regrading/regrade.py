"""Carrying out a regrade. It is the only thing that changes an attempt's verdicts."""

from collections.abc import Callable, Collection, Mapping

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Assignment, Sheet, Work
from apps.marking.answers import read_answers
from apps.marking.results import Result
from apps.regrading.models import FormerMarking
from apps.regrading.preview import SheetChange, WorkChange, preview
from apps.submissions.attempts import as_pasted
from apps.submissions.form_fields import paste_name
from apps.submissions.models import Attempt, Draft
from apps.submissions.progress import points
from apps.submissions.workflow import Refused

# Sent with `work`, inside the transaction.
regraded = Signal()


def regrade(actor: User, assignment: Assignment, tokens: Collection[str]) -> list[WorkChange]:
    """Regrades the works whose previews had these tokens: all, or none with Refused."""
    if not tokens:
        raise Refused(_("Choose at least one student."))
    changes = _as_previewed(assignment, tokens)
    carry_out(actor, changes, lambda: _as_previewed(assignment, tokens))
    return changes


def carry_out(actor: User, changes: list[WorkChange], under_lock: Callable[[], object]) -> None:
    """`under_lock` is called before anything is written, and may raise Refused."""
    # Marking is slow, so it is done before the lock is taken.
    results = {
        attempt.pk: sheet.remark(attempt)
        for change in changes
        for sheet in change.sheets
        for attempt in sheet.attempts
    }
    scores = [change.score for change in changes]
    with transaction.atomic():
        ids = [change.work_status.work.pk for change in changes]
        list(Work.objects.select_for_update().filter(pk__in=ids).order_by("pk"))
        under_lock()
        for change, score in zip(changes, scores, strict=True):
            _apply(actor, change, score, results)
            regraded.send(Work, work=change.work_status.work)


def _as_previewed(assignment: Assignment, tokens: Collection[str]) -> list[WorkChange]:
    named = {token.partition("-")[0] for token in tokens}
    ids = {pk for pk in assignment.works.values_list("pk", flat=True) if str(pk) in named}
    changes = preview(assignment, ids)
    if {change.token for change in changes} != set(tokens):
        raise Refused(
            _(
                "The work, a variant or a rule changed while you had this preview open, so "
                "nothing was regraded. Look over the new preview."
            )
        )
    return changes


def _apply(
    actor: User, change: WorkChange, score: float | None, results: Mapping[int, Result]
) -> None:
    sheets, old_score = change.sheets, change.work_status.score
    old = [{"inputs": sheet.one.sheet.inputs, "rules": sheet.one.sheet.rules} for sheet in sheets]
    new = [
        {"inputs": sheet.correction.inputs, "rules": sheet.correction.rules.model_dump(mode="json")}
        for sheet in sheets
    ]
    entry = audit.record(
        actor,
        "regraded",
        change.work_status.work,
        before={"score": old_score and points(old_score), "sheets": old},
        after={"score": score and points(score), "sheets": new},
    )
    for sheet, frozen in zip(sheets, new, strict=True):
        versions = sheet.correction.versions._asdict()
        Sheet.objects.filter(pk=sheet.one.sheet.pk).update(**frozen, **versions)
        FormerMarking.objects.bulk_create(
            FormerMarking(
                attempt=attempt,
                entry=entry,
                result=attempt.result,
                score=attempt.score,
                **attempt.versions._asdict(),
            )
            for attempt in sheet.attempts
        )
        for attempt in sheet.attempts:
            result = results[attempt.pk]
            Attempt.objects.filter(pk=attempt.pk).update(
                result=result.model_dump(mode="json"), score=result.score, **versions
            )
        if sheet.new_data or sheet.new_version:
            _keep_misfit_tables(sheet)


def _keep_misfit_tables(sheet: SheetChange) -> None:
    """A draft's table that no longer fits its cells moves to its paste box, to be corrected."""
    draft = Draft.objects.filter(sheet=sheet.one.sheet).first()
    if draft is None:
        return
    for key, answer in read_answers(sheet.solution, draft.answers).items():
        if answer.shape_error and (text := as_pasted(draft.answers.pop(key))).strip():
            draft.answers.setdefault(paste_name(sheet.solution.steps[key]), text)
    draft.save()
