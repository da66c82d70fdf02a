"""A work's way to its grade: conclusions, handing in, taking back, grading and returning."""

import hashlib
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Course, Work
from apps.submissions.conclusions import WHOLE
from apps.submissions.draft_edits import Edit, Edits, Fields, merge, tidy
from apps.submissions.forms import LONGEST_CONCLUSIONS
from apps.submissions.grade_parts import GradeParts
from apps.submissions.models import Submission
from apps.submissions.status import WorkStatus, status_of

Status = Submission.Status
CHANGED = gettext_lazy("This work changed while you had it open. Look it over and save again.")


class Refused(Exception):
    """The work's state does not allow this. The message is for the user."""


def locked_status(work: Work) -> WorkStatus:
    """The work's status, read afresh and locked until the transaction ends."""
    if not Work.objects.select_for_update().filter(pk=work.pk).exists():
        raise Work.DoesNotExist
    return status_of(work)


def require_editable(work_status: WorkStatus) -> None:
    if work_status.submission.graded:
        raise Refused(_("This work is graded, so it can no longer be changed."))
    if not work_status.submission.editable:
        raise Refused(_("This work is handed in. Take it back first if you need to change it."))


@transaction.atomic
def edit_conclusions(
    work: Work, edits: Edits, *, in_boxes: bool = False
) -> tuple[Fields, list[str]]:
    """The conclusions after the edits, as a form's fields, and the conflicts.

    Conclusions begun `in_boxes` need every box. Others count as whole until a box is written in.
    """
    work_status = locked_status(work)
    require_editable(work_status)
    submission = work_status.submission
    names = {box.name for box in work_status.conclusion_boxes}
    before = submission.conclusion_fields
    merged, conflicts = merge(before, {name: edits[name] for name in edits if name in names})
    fields = {name: tidy(text) for name, text in merged.items() if tidy(text)}
    if sum(map(len, fields.values())) > LONGEST_CONCLUSIONS:
        message = _("The conclusions are too long: the limit is %(limit)d characters.")
        raise Refused(message % {"limit": LONGEST_CONCLUSIONS})
    if fields != before:
        boxes = {name: text for name, text in fields.items() if name != WHOLE}
        if boxes or submission.conclusion_boxes is not None or (in_boxes and not before):
            submission.conclusion_boxes = boxes
        submission.conclusions = fields.get(WHOLE, "")
        if submission.grade_parts:  # Their score was for the former text.
            submission.grade_parts["conclusions"] = None
        submission.save()
    return {WHOLE: ""} | fields, conflicts


def save_conclusions(work: Work, conclusions: str) -> None:
    edit_conclusions(work, {WHOLE: Edit(text=conclusions)})


@transaction.atomic
def hand_in(student: User, work: Work) -> None:
    work_status = locked_status(work)
    require_editable(work_status)
    if not work_status.attempts:
        raise Refused(_("Have your answers checked at least once before you hand the work in."))
    # Work that was on time does not become late because its instructor returned it.
    moment = work_status.submission.handed_in_at or timezone.now()
    _change(student, "handed_in", work_status, status=Status.HANDED_IN, handed_in_at=moment)


@transaction.atomic
def take_back(student: User, work: Work) -> None:
    work_status = locked_status(work)
    if work_status.submission.status != Status.HANDED_IN:
        raise Refused(_("Only work that is waiting to be checked can be taken back."))
    if work_status.submission.checked_at:
        _change(student, "taken_back", work_status, status=Status.RETURNED)
    else:
        _change(student, "taken_back", work_status, status=Status.DRAFT, handed_in_at=None)


def fingerprint(standing: WorkStatus) -> str:
    """Changes with anything that a grade rests on, so that nobody grades what they did not see."""
    submission = standing.submission
    sheets = [
        (
            one.sheet.pk,
            one.attempt and one.attempt.pk,
            one.score,
            [o.override.pk for o in one.overrides],
        )
        for one in standing.sheets
    ]
    state = (str(submission.status), submission.conclusions_state, submission.checked_at, sheets)
    scored = submission.parts and submission.parts.conclusions
    return hashlib.sha256(repr((state, standing.penalty, scored)).encode()).hexdigest()


def locked_as_seen(work: Work, seen: str) -> WorkStatus:
    """Refused unless the work still has the fingerprint `seen`."""
    work_status = locked_status(work)
    if seen != fingerprint(work_status):
        raise Refused(CHANGED)
    return work_status


@transaction.atomic
def grade_or_return(
    instructor: User,
    work: Work,
    seen: str,
    grade: int | None,
    comment: str,
    parts: GradeParts | None = None,
) -> None:
    """Grades the work or, without a grade, returns it. `seen` is its fingerprint as reviewed."""
    work_status = locked_as_seen(work, seen)
    if grade is None and work_status.submission.editable:
        raise Refused(_("The student still has this work, so there is nothing to return."))
    status = Status.RETURNED if grade is None else Status.GRADED
    if work.excused:
        set_excused(instructor, work, False)
    _change(
        instructor,
        status.value,
        work_status,
        status=status,
        grade=grade,
        grade_parts=parts.model_dump(mode="json") if parts else None,
        comment=comment,
        checked_by=instructor,
        checked_at=timezone.now(),
        **(_kept_grade(work_status.submission) if grade is None else {}),
    )


@transaction.atomic
def remove_grade(instructor: User, work: Work) -> None:
    """Undoes a grade given by mistake: the work is again where it was before."""
    work_status = locked_status(work)
    if work_status.submission.graded:
        status = Status.HANDED_IN if work_status.submission.handed_in_at else Status.DRAFT
        unchecked = dict.fromkeys(["grade", "grade_parts", "checked_by", "checked_at"])
        _change(instructor, "grade_removed", work_status, status=status, **unchecked)


def set_excused(instructor: User, work: Work, excused: bool) -> None:
    """Call it in a transaction."""
    if Work.objects.filter(pk=work.pk).exclude(excused=excused).update(excused=excused):
        audit.record(instructor, "excused" if excused else "excuse_removed", work)
    work.excused = excused


def reopen(actor: User, work: Work, **signal: Any) -> None:
    """Reopens a work whose variant changed."""
    if not status_of(work).submission.editable:
        start_afresh(actor, work)


def start_afresh(actor: User, work: Work) -> None:
    """Its grade stands until the next. The old hand-in and comment stay in the audit log."""
    work_status = status_of(work)
    if work_status.submission.status != Status.DRAFT:
        unchecked = {"grade": None, "checked_by": None, "checked_at": None, "handed_in_at": None}
        _change(
            actor,
            "reopened",
            work_status,
            status=Status.DRAFT,
            comment="",
            grade_parts=None,
            **unchecked,
            **_kept_grade(work_status.submission),
        )


@transaction.atomic
def drop_former_grade(instructor: User, work: Work, seen: str) -> None:
    """For one given by mistake, which would otherwise count as the better for good."""
    submission = locked_as_seen(work, seen).submission
    if (former := submission.former_grade) is not None:
        submission.former_grade = submission.best_former_grade = None
        submission.save()
        audit.record(instructor, "former_grade_removed", work, before=former)


def _kept_grade(submission: Submission) -> dict[str, int]:
    """The fields that let a grade stand once its work is open again."""
    if not submission.graded or submission.grade is None:
        return {}
    best = submission.grade_under(Course.RetakeRule.BETTER) or 0
    return {"former_grade": submission.grade, "best_former_grade": best}


def _change(actor: User, action: str, work_status: WorkStatus, **fields: Any) -> None:
    submission = work_status.submission
    before = _audited(submission)
    for name, value in fields.items():
        setattr(submission, name, value)
    submission.save()
    audit.record(actor, action, work_status.work, before=before, after=_audited(submission))


def _audited(submission: Submission) -> dict[str, Any]:
    parts = submission.parts
    return {
        "status": submission.status,
        "grade": submission.grade,
        "conclusions": parts and parts.conclusions,
        "defence": parts and parts.defence,
        "comment": submission.comment,
    }
