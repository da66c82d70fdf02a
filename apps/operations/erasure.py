"""Erasing a student: their own rows, and what mentions them in other people's."""

import logging

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import ProtectedError, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import Assignment, AuditEntry, Course, Work
from apps.grading import twins
from apps.grading.models import SavedComment
from apps.jobs.models import LONGEST_SILENCE, Job
from apps.jobs.queue import kind_of
from apps.lti import launches
from apps.lti.models import CourseLink, Platform
from apps.lti.students import members
from apps.operations.student_records import HOLDINGS, stored_reports
from apps.rosters.models import ListImport
from apps.rosters.views.join_requests import ASKED_AS
from apps.submissions.models import Submission
from apps.submissions.workflow import Refused

logger = logging.getLogger(__name__)


@transaction.atomic
def erase(student: User) -> None:
    """All or nothing. Raises Refused."""
    works = list(Work.objects.select_for_update().filter(enrolment__in=student.enrolments.all()))
    archives = _drop_jobs(student, works)
    _drop_saved_comments(works)
    _drop_from_lists(student)
    _drop_class_lists(student)
    _drop_from_sessions(student, works)
    twins.forget(works)
    try:
        for holding in HOLDINGS:
            holding.rows(student).delete()
    except ProtectedError:
        text = _("This account has acted as an instructor, so other people’s records depend on it.")
        raise Refused(text) from None
    # Before the commit: a file can be made again, but one left behind would never be found.
    _drop_files(archives, works)


def _drop_files(archives: list[str], works: list[Work]) -> None:
    try:
        for name in archives + [name for work in works for name in stored_reports(work)]:
            default_storage.delete(name)
    except OSError as error:
        logger.exception("A student's files could not be deleted")
        text = _("Nothing was erased: the storage of reports failed. The log has the cause.")
        raise Refused(text) from error


def _drop_jobs(student: User, works: list[Work]) -> list[str]:
    """Returns their files. An archive names even those of the group who have no report in it."""
    assignments = Assignment.objects.filter(course__groups__enrolments__student=student)
    jobs = Job.objects.filter(
        Q(owner=student)
        | Q(arguments__assignment_id__in=list(assignments.values_list("pk", flat=True)))
        | Q(arguments__work_id__in=[work.pk for work in works])
    )
    running = jobs.filter(state=Job.State.RUNNING, heartbeat__gt=timezone.now() - LONGEST_SILENCE)
    if running.exists():
        raise Refused(_("Reports that include this student are being made. Try again shortly."))
    finished = jobs.exclude(finished_at=None)
    files = [job.result["file"] for job in finished if "file" in job.result]
    finished.delete()
    return files


def _drop_saved_comments(works: list[Work]) -> None:
    """The lines that instructors wrote to this student and to nobody else."""
    texts = list(Submission.objects.filter(work__in=works).values_list("comment", flat=True))
    for entry in AuditEntry.objects.filter(work__in=works):
        if isinstance(entry.after, dict):
            texts.append(entry.after.get("comment") or "")
    others = Submission.objects.exclude(work__in=works)
    for line in {line.strip() for text in texts for line in text.splitlines()} - {""}:
        if not others.filter(comment__contains=line).exists():
            SavedComment.objects.filter(text=line).delete()


def _drop_from_lists(student: User) -> None:
    """Lists that were read and never confirmed."""
    theirs = Q(groups__enrolments__student=student) | Q(groups__join_requests__student=student)
    name = (student.last_name.casefold(), student.first_name.casefold())
    for draft in ListImport.objects.filter(course__in=Course.objects.filter(theirs), done=False):
        draft.lines = [
            # A doubt about a shared email names the other student.
            line | {"doubt": ""} if name[0] in listed.doubt.casefold() else line
            for line, listed in zip(draft.lines, draft.students, strict=True)
            if (listed.last_name.casefold(), listed.first_name.casefold()) != name
            or listed.patronymic.casefold() not in ("", student.patronymic.casefold())
        ]
        draft.notes = [note for note in draft.notes if name[0] not in note.casefold()]
        draft.save(update_fields=["lines", "notes"])


def _drop_class_lists(student: User) -> None:
    """Those fetched from a platform: for their courses here, and any other that lists them."""
    courses = set(student.enrolments.values_list("group__course", flat=True))
    subs = dict(student.identities.values_list("issuer", "sub"))
    links = CourseLink.objects.filter(platform__issuer__in=subs)
    sub_in = {pk: subs[issuer] for pk, issuer in links.values_list("pk", "platform__issuer")}
    for job in Job.objects.filter(kind=kind_of(members.fetch)).exclude(finished_at=None):
        listed = {one["sub"] for one in job.result.get("members", ())}
        if job.arguments["course_id"] in courses or sub_in.get(job.arguments["link_id"]) in listed:
            job.delete()


def _drop_from_sessions(student: User, works: list[Work]) -> None:
    """Their own sessions and launches, and what an instructor had typed on their review pages."""
    people = {
        (platform.pk, identity.sub)
        for identity in student.identities.all()
        for platform in Platform.objects.filter(issuer=identity.issuer)
    }
    typed = {f"typed-{work.pk}" for work in works}
    for session in Session.objects.all():
        data = session.get_decoded()
        if (
            data.get(SESSION_KEY) == str(student.pk)
            or student.username in data.get(ASKED_AS, ())
            or people & launches.people_in(data)
        ):
            session.delete()
        elif typed & data.keys():
            kept = {key: value for key, value in data.items() if key not in typed}
            session.session_data = SessionStore().encode(kept)
            session.save(update_fields=["session_data"])
