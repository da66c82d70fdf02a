"""An instructor's decisions. Each is refused if the work has changed since they saw it."""

from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Assignment, Work
from apps.grading import comments
from apps.grading.models import Shares
from apps.grading.queue import Row
from apps.submissions import workflow
from apps.submissions.grade_parts import GradeParts
from apps.submissions.models import Attempt, StepOverride
from apps.submissions.progress import points
from apps.submissions.status import WorkStatus
from apps.submissions.workflow import Refused


def proposed_parts(work_status: WorkStatus, shares: Shares) -> GradeParts:
    """The parts as they stand, with whatever was scored at the last check."""
    submission = work_status.submission
    earlier = submission.parts
    conclusions = earlier.conclusions if earlier else None
    if not (submission.all_conclusions or submission.editable or submission.graded):
        conclusions = conclusions or 0
    return GradeParts(
        answers=points(work_status.score or 0),
        conclusions=conclusions,
        defence=earlier.defence if earlier else None,
        shares=shares.split,
        penalty=work_status.penalty,
    )


@transaction.atomic
def decide(
    instructor: User,
    work: Work,
    *,
    seen: str,
    grade: int | None,
    comment: str,
    conclusions: int | None,
    defence: int | None,
) -> None:
    """Grades the work or, without a grade, returns it."""
    work_status = workflow.locked_as_seen(work, seen)
    parts = proposed_parts(work_status, Shares.of(work.assignment))
    # Returned conclusions will be rewritten, so their score is not carried over.
    parts.conclusions, parts.defence = None if grade is None else conclusions, defence
    workflow.grade_or_return(instructor, work, seen, grade, comment, parts)
    comments.remember(instructor, comment, work_status.submission.comment)


@transaction.atomic
def override(
    instructor: User,
    work: Work,
    *,
    seen: str,
    sheet: int,
    step: str,
    percent: int | None,
    reason: str,
) -> None:
    """Gives a step that share of its marks or, without one, its automatic marks again."""
    work_status = workflow.locked_as_seen(work, seen)
    one = next((one for one in work_status.sheets if one.sheet.pk == sheet), None)
    attempt = Attempt.objects.filter(sheet=one.sheet, after_release=False).last() if one else None
    marked = attempt.marked.steps.get(step) if attempt else None
    if not (one and attempt and marked and marked.weight):
        raise Refused(_("This step has no marks to change."))
    automatic = round(100 * marked.credit)
    old = next((o.override.percent for o in one.overrides if o.override.step == step), automatic)
    StepOverride.objects.filter(sheet=one.sheet, step=step).delete()
    if percent is not None:
        StepOverride.objects.create(
            sheet=one.sheet,
            step=step,
            answer=attempt.answers.get(step),
            percent=percent,
            reason=reason,
            instructor=instructor,
        )
    where = {"task": one.sheet.part.task_id, "step": step}
    new = {"percent": automatic} if percent is None else {"percent": percent, "reason": reason}
    action = "override_removed" if percent is None else "step_overridden"
    audit.record(instructor, action, work, before=where | {"percent": old}, after=where | new)


@transaction.atomic
def score_conclusions(instructor: User, work: Work, *, seen: str, score: int | None) -> None:
    """Ahead of the grade, whose suggestion takes it in. It lapses if they are rewritten."""
    work_status = workflow.locked_as_seen(work, seen)
    submission = work_status.submission
    if submission.graded or not submission.pk:
        raise Refused(_("Open this work to change its grade and the score for its conclusions."))
    parts = proposed_parts(work_status, Shares.of(work.assignment))
    before, parts.conclusions = parts.conclusions, score
    submission.grade_parts = parts.model_dump(mode="json")
    submission.save(update_fields=["grade_parts"])
    scores = {"before": {"conclusions": before}, "after": {"conclusions": score}}
    audit.record(instructor, "conclusions_scored", work, **scores)


@dataclass(frozen=True)
class Offer:
    """A fully right work, and the grade that accepting it gives."""

    row: Row
    parts: GradeParts

    @property
    def doubtful(self) -> bool:
        return self.row.flagged or self.row.unsearched or not self.row.work_status.concluded

    @property
    def token(self) -> str:
        work_status = self.row.work_status
        return f"{work_status.work.pk}:{self.parts.suggested}:{workflow.fingerprint(work_status)}"


def offers(rows: list[Row], shares: Shares) -> list[Offer]:
    return [Offer(row, proposed_parts(row.work_status, shares)) for row in rows if row.fully_right]


def accept(instructor: User, offered: list[Offer], tokens: list[str], comment: str) -> list[str]:
    """Grades the works that are still as their previewed `tokens` say, and returns those."""
    accepted = []
    for offer in offered:
        if offer.token in tokens:
            work_status, parts = offer.row.work_status, offer.parts
            seen = workflow.fingerprint(work_status)
            try:
                workflow.grade_or_return(
                    instructor, work_status.work, seen, parts.suggested, comment, parts
                )
            except Refused:
                continue
            accepted.append(offer.token)
    if accepted:
        comments.remember(instructor, comment, "")
    return accepted


@transaction.atomic
def set_shares(instructor: User, assignment: Assignment, seen: str, **split: int) -> None:
    Assignment.objects.select_for_update().get(pk=assignment.pk)
    before = str(Shares.of(assignment))
    if seen != before:
        message = _("Someone has just set the shares to %(shares)s. Save again to replace them.")
        raise Refused(message % {"shares": before})
    shares, _created = Shares.objects.update_or_create(assignment=assignment, defaults=split)
    if str(shares) != before:
        audit.record(instructor, "grade_shares", assignment, before=before, after=str(shares))
