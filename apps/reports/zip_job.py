"""The job that puts an assignment's reports into one ZIP."""

import logging
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from zipfile import ZipFile

from django.core.files import File
from django.core.files.storage import default_storage
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.courses.models import Assignment, Enrolment, Work
from apps.jobs.runner import OUTAGES, Run
from apps.jobs.storage import MADE
from apps.reports.formats import PDF, WORD, Format
from apps.reports.report import safe_name
from apps.reports.stored_pdfs import stored_under, work_folder
from apps.reports.works import report_of
from apps.submissions.status import WorkStatus, statuses_of

logger = logging.getLogger(__name__)


@dataclass
class Contents:
    """Who is in the archive, and who is not."""

    included: list[Enrolment] = field(default_factory=list)
    unsubmitted: list[Enrolment] = field(default_factory=list)
    absent: list[Enrolment] = field(default_factory=list)
    failed: list[Enrolment] = field(default_factory=list)

    def remarks(self) -> list[tuple[str, list[str]]]:
        lists = (
            (_("The report could not be made; the server’s log has the cause"), self.failed),
            (_("No work yet, so no report"), self.absent),
            (_("Included, but not handed in"), self.unsubmitted),
        )
        return [(title, list(map(str, people))) for title, people in lists if people]


def make_zip(
    run: Run,
    assignment_id: int,
    group_id: int | None,
    site_url: str,
    compact: bool = False,
    word: bool = False,
) -> dict[str, Any]:
    assignment = Assignment.objects.select_related("course").get(pk=assignment_id)
    groups = assignment.groups.filter(pk=group_id) if group_id else assignment.groups.all()
    listed = Enrolment.objects.filter(group__in=groups, archived=False)
    students = list(listed.select_related("student", "group").order_by("group", "number", "pk"))
    works = (
        assignment.works.counted()
        .filter(enrolment__in=listed)
        .select_related("assignment__course", "enrolment__student", "enrolment__group")
    )
    begun = {one.work.enrolment_id: one for one in statuses_of(works) if _has_work(one)}
    contents = Contents(absent=[one for one in students if one.pk not in begun])
    work_statuses = [begun[one.pk] for one in students if one.pk in begun]
    kind = WORD if word else PDF
    with tempfile.TemporaryFile() as file:
        with ZipFile(file, "w") as archive:
            for work, content in _files(run, work_statuses, site_url, compact, kind, contents):
                name = _free_name(archive, work.enrolment, len(groups) > 1, kind)
                archive.writestr(name, content)
            archive.writestr(f"{_('Note')}.txt", _note(assignment, contents))
        stored = default_storage.save(f"{MADE}/archives/{run.job.pk}.zip", File(file))
    title = _("Compact reports") if compact else _("Reports")
    title += " Word" * word
    name = safe_name(f"{title} {' '.join(map(str, groups))} {assignment.title}")
    return {
        "file": stored,
        "name": f"{name}.zip",
        "reports": len(contents.included),
        "failed": len(contents.failed),
        "remarks": contents.remarks(),
    }


def _has_work(work_status: WorkStatus) -> bool:
    submission = work_status.submission
    return bool(work_status.attempts or submission.all_conclusions or not submission.editable)


def _files(
    run: Run,
    work_statuses: list[WorkStatus],
    site_url: str,
    compact: bool,
    kind: Format,
    contents: Contents,
) -> Iterator[tuple[Work, bytes]]:
    """Yields each report that can be made, and records every student's outcome in `contents`."""
    for done, work_status in enumerate(work_statuses):
        run.progress(done, len(work_statuses))
        work = work_status.work
        try:
            report = report_of(work, site_url, with_code=kind is PDF, compact=compact)
            content = stored_under(work_folder(work), report, kind)
        except OUTAGES:
            raise
        except Exception:
            logger.exception("The report of work %s could not be made", work.pk)
            contents.failed.append(work.enrolment)
            continue
        contents.included.append(work.enrolment)
        if work_status.submission.editable:
            contents.unsubmitted.append(work.enrolment)
        yield work, content
    run.progress(len(work_statuses), len(work_statuses))


def _free_name(archive: ZipFile, enrolment: Enrolment, with_group: bool, kind: Format) -> str:
    """No folders, so that Windows unpacks it within its limit on a path's length."""
    group = enrolment.group.code if with_group else ""
    stem = safe_name(f"{group} {enrolment.number:02} {enrolment.student.full_name}")
    taken = {name.casefold() for name in archive.namelist()}
    name, copy = f"{stem}.{kind.extension}", 1
    while name.casefold() in taken:
        copy += 1
        name = f"{stem}_{copy}.{kind.extension}"
    return name


def _note(assignment: Assignment, contents: Contents) -> bytes:
    now = timezone.localtime(timezone=assignment.course.zone)
    lines = [assignment.title, f"{now:%d.%m.%Y %H:%M}"]
    lines.append(f"{_('Reports in the archive')}: {len(contents.included)}")
    for title, people in contents.remarks():
        lines += ["", f"{title}:", *(f"  {person}" for person in people)]
    # The byte order mark and the line ends are for Notepad.
    return "\r\n".join([*lines, ""]).encode("utf-8-sig")
