"""Each PDF or Word file is rendered once, and kept under its report's fingerprint."""

import logging

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import translation

from apps.courses.models import Work
from apps.jobs.storage import MADE
from apps.reports.fingerprint import fingerprint
from apps.reports.formats import PDF, Format
from apps.reports.report import Report

logger = logging.getLogger(__name__)


def stored_pdf(work: Work, report: Report) -> bytes:
    """Renders it if need be."""
    return stored_under(work_folder(work), report)


def is_stored(work: Work, report: Report, kind: Format = PDF) -> bool:
    try:
        return default_storage.exists(f"{MADE}/{work_folder(work)}/{_name(report, kind)}")
    except OSError:  # While the storage is down, reports are rendered afresh.
        return False


def work_folder(work: Work) -> str:
    return f"reports/{work.pk}"


def stored_under(place: str, report: Report, kind: Format = PDF) -> bytes:
    """The folder keeps only the latest of each form, language and format."""
    folder, edition, name = f"{MADE}/{place}", _edition(report), _name(report, kind)
    try:
        with default_storage.open(f"{folder}/{name}") as file:
            return file.read()
    except OSError:
        content = kind.write(report)
    try:
        default_storage.save(f"{folder}/{name}", ContentFile(content))
        for other in default_storage.listdir(folder)[1]:
            if other.startswith(edition) and other.endswith(kind.extension) and other != name:
                default_storage.delete(f"{folder}/{other}")
    except OSError:
        # A full disk must not keep a student from their report.
        logger.exception("The report in %s could not be stored", folder)
    return content


def _edition(report: Report) -> str:
    form = "blank" if report.is_blank else "compact" if report.compact else "report"
    return f"{form}-{translation.get_language()}-"


def _name(report: Report, kind: Format) -> str:
    return f"{_edition(report)}{fingerprint(report)}.{kind.extension}"
