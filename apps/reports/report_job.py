"""A work's report as a background job, so that a rush for PDFs does not hold up marking."""

from typing import Any

from django.utils.translation import gettext as _

from apps.courses.models import Work
from apps.jobs.models import Job
from apps.jobs.runner import JobFailed, Run
from apps.reports.formats import WORD
from apps.reports.stored_pdfs import stored_pdf, stored_under, work_folder
from apps.reports.works import report_of

SHORTEST_PAUSE, LONGEST_PAUSE = 1, 30


def make_report(_run: Run, work_id: int, site_url: str, compact: bool = False) -> dict[str, Any]:
    """Stores the report of the work as it is when its turn comes."""
    work = _work(work_id)
    stored_pdf(work, report_of(work, site_url, compact=compact))
    return {}


def make_word_report(_run: Run, work_id: int, compact: bool = False) -> dict[str, Any]:
    work = _work(work_id)
    stored_under(work_folder(work), report_of(work, with_code=False, compact=compact), WORD)
    return {}


def _work(work_id: int) -> Work:
    work = Work.objects.filter(pk=work_id).first()
    if work is None:
        raise JobFailed(_("This work no longer exists."))
    return work


def place_in_queue(job: Job) -> int:
    """0 once it has been started."""
    if job.state != Job.State.QUEUED:
        return 0
    return Job.objects.filter(state=Job.State.QUEUED, pk__lte=job.pk).count()


def seconds_between_polls(place: int) -> int:
    """Those far back ask seldom, so that a long queue adds little load."""
    return min(SHORTEST_PAUSE + place // 2, LONGEST_PAUSE)
