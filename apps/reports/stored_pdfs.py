"""Each PDF is rendered once, and kept under its report's fingerprint."""

import logging

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import translation

from apps.courses.models import Work
from apps.jobs.storage import MADE
from apps.reports.fingerprint import fingerprint
from apps.reports.pdf import report_pdf
from apps.reports.report import Report

logger = logging.getLogger(__name__)


def stored_pdf(work: Work, report: Report) -> bytes:
    """Renders it if need be. Raises RendererMissing."""
    return stored_under(work_folder(work), report)


def is_stored(work: Work, report: Report) -> bool:
    try:
        return default_storage.exists(f"{MADE}/{work_folder(work)}/{_name(report)}")
    except OSError:  # While the storage is down, reports are rendered afresh.
        return False


def work_folder(work: Work) -> str:
    return f"reports/{work.pk}"


def stored_under(place: str, report: Report) -> bytes:
    """The folder keeps only the latest report and blank in each language."""
    folder, edition, name = f"{MADE}/{place}", _edition(report), _name(report)
    try:
        with default_storage.open(f"{folder}/{name}") as file:
            return file.read()
    except OSError:
        pdf = report_pdf(report)
    try:
        default_storage.save(f"{folder}/{name}", ContentFile(pdf))
        for other in default_storage.listdir(folder)[1]:
            if other.startswith(edition) and other != name:
                default_storage.delete(f"{folder}/{other}")
    except OSError:
        # A full disk must not keep a student from their report.
        logger.exception("The report in %s could not be stored", folder)
    return pdf


def _edition(report: Report) -> str:
    return f"{'blank' if report.is_blank else 'report'}-{translation.get_language()}-"


def _name(report: Report) -> str:
    return f"{_edition(report)}{fingerprint(report)}.pdf"
