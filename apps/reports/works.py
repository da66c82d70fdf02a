"""The report of a student's work, filled from the database."""

from datetime import date, datetime

from django.conf import settings
from django.utils import timezone

from apps.accounts.models import User
from apps.courses.models import Work
from apps.reports.issued_reports import verification_of
from apps.reports.report import Chapter, Report, Signer, Stage, TitlePage
from apps.submissions.models import Submission
from apps.submissions.status import status_of

STAGES: dict[str, Stage] = {
    Submission.Status.DRAFT: Stage.DRAFT,
    Submission.Status.RETURNED: Stage.RETURNED,
    Submission.Status.HANDED_IN: Stage.HANDED_IN,
    Submission.Status.GRADED: Stage.HANDED_IN,
}


def report_of(
    work: Work, site_url: str = "", *, with_code: bool = True, compact: bool = False
) -> Report:
    """The same for every viewer: it holds only what the student may see.

    A final report's QR code leads to the SITE_URL setting or, without one, to `site_url`.
    Without `with_code` it has no code, and none is issued.
    """
    work_status = status_of(work).for_student()
    submission = work_status.submission
    boxes = work_status.conclusion_boxes if submission.all_conclusions else []
    headed = [(box.title, box.text) for box in boxes if box.text or box.missing]
    return Report(
        _title_page(work, submission),
        [
            Chapter(
                one.visible,
                one.result,
                verdicts_shown=one.shown_result is not None,
                marked_by=(one.attempt or one.sheet).versions,
            )
            for one in work_status.sheets
        ],
        STAGES[submission.status],
        submission.all_conclusions,
        verification_of(work_status, settings.SITE_URL or site_url) if with_code else None,
        headed if len(headed) > 1 or submission.conclusion_boxes else (),
        compact,
    )


def blank_of(work: Work) -> Report:
    sheets = status_of(work).for_student().sheets
    chapters = [Chapter(one.visible, control_answers=one.control_answers) for one in sheets]
    return Report(_title_page(work, Submission(work_id=work.pk)), chapters, Stage.BLANK)


def _title_page(work: Work, submission: Submission) -> TitlePage:
    course = work.assignment.course

    def day(moment: datetime | None) -> date | None:
        return timezone.localdate(moment, course.zone) if moment else None

    made_on = None if submission.editable else day(submission.handed_in_at)
    checked_on = day(submission.checked_at) if submission.graded else None
    teachings = course.teachings.select_related("instructor")
    positions = {teaching.instructor: teaching.position for teaching in teachings}
    checker = submission.checked_by or next(iter(positions), None)
    return TitlePage(
        ministry=course.ministry,
        institution=course.institution,
        department=course.department,
        discipline=course.discipline,
        title=work.assignment.own_title,
        kind=work.assignment.kind,
        number=work.assignment.own_number,
        variant=work.variant_number,
        position=positions.get(checker, "") if checker else "",
        checker=_signer(checker, checked_on) if checker else Signer(),
        group=work.enrolment.group.code,
        speciality=course.speciality,
        author=_signer(work.enrolment.student, made_on),
        city=course.city,
        year=(made_on or checked_on or timezone.localdate(timezone=course.zone)).year,
    )


def _signer(user: User, signed_on: date | None) -> Signer:
    return Signer(user.signed_name, user.verb_form, signed_on)
