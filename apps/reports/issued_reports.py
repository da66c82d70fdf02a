"""Giving a final report its code, and telling later what has become of its work."""

import hashlib
from datetime import date, datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.reports.models import IssuedReport
from apps.reports.verification import Facts, ShownAttempt, Verification
from apps.submissions.status import SheetStatus, WorkStatus, status_of


def verification_of(work_status: WorkStatus, site_url: str) -> Verification | None:
    """None while the student may still change the work."""
    if work_status.submission.editable:
        return None
    facts = facts_of(work_status)
    issued, _created = IssuedReport.objects.get_or_create(
        work=work_status.work,
        state=_digest(facts.model_dump_json()),
        defaults={"facts": facts.model_dump(mode="json")},
    )
    return Verification(issued.code, facts, site_url)


def facts_of(work_status: WorkStatus) -> Facts:
    work, submission = work_status.work, work_status.submission

    def day(moment: datetime | None) -> date | None:
        return timezone.localdate(moment, work.assignment.course.zone) if moment else None

    grader = submission.checked_by if submission.graded else None
    answers = [(one.sheet.pk, one.attempt and one.attempt.pk) for one in work_status.sheets]
    return Facts(
        student=work.enrolment.student.signed_name,
        group=work.enrolment.group.code,
        own_title=work.assignment.own_title,
        variant=work.variant_number,
        attempts=[_shown_attempt(one) for one in work_status.sheets],
        content=_digest(repr((answers, submission.conclusions_state))),
        handed_in_on=None if submission.editable else day(submission.handed_in_at),
        grade=submission.grade if submission.graded else None,
        graded_by=grader.signed_name if grader else "",
        graded_on=day(submission.checked_at) if submission.graded else None,
    )


def changes_since(issued: IssuedReport) -> list[str]:
    """What has changed since, without the new values: a code reveals only what its report says."""
    work_status = status_of(issued.work).for_student()
    then, now = Facts.model_validate(issued.facts), facts_of(work_status)
    changes = []
    if now.content != then.content:
        changes.append(_("The answers or the conclusions have changed."))
    elif any(map(_remarked, then.attempts, now.attempts)):
        changes.append(_("The same answers have been marked again, with another score."))
    if work_status.submission.editable:
        changes.append(_("The work is back with the student, and is not handed in now."))
    if then.grade is None and now.grade is not None:
        changes.append(_("The work has been graded."))
    elif now.grade != then.grade:
        changes.append(_("The grade on this report no longer stands."))
    if not changes and now.model_copy(update={"attempts": then.attempts}) != then:
        changes.append(_("A name, the group or a date has changed; the answers have not."))
    return changes


def _remarked(then: ShownAttempt, now: ShownAttempt) -> bool:
    return None not in (then.score, now.score) and then.score != now.score


def _shown_attempt(one: SheetStatus) -> ShownAttempt:
    if one.attempt is None:
        return ShownAttempt(task_id=one.task.id)
    return ShownAttempt(
        task_id=one.task.id,
        number=one.attempt.number,
        score=one.attempt.score if one.shows_score else None,
        after_release=one.attempt.after_release,
    )


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
