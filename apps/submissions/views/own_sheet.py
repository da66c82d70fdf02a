"""Fetching a student's own sheet, which from then on counts as opened."""

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_sheets_beside
from apps.courses.archive import note_course
from apps.submissions.attempts import note_opened
from apps.submissions.sheet_summary import current_sheets
from apps.submissions.status import WorkStatus, status_from, status_of


def own_status(request: SignedInRequest, sheet_pk: int, *, lazy: bool = False) -> WorkStatus:
    """Of the work that has this sheet, with nothing hidden yet."""
    sheets = own_sheets_beside(request, sheet_pk, current_sheets())
    note_course(request, sheets[0].work.assignment.course)
    return status_from(sheets, lazy=lazy)


def opened_status(request: SignedInRequest, sheet_pk: int) -> WorkStatus:
    """Of the work that has this sheet, as its student may see it."""
    work_status = own_status(request, sheet_pk)
    if any(one.sheet.pk == sheet_pk and not one.sheet.opened_at for one in work_status.sheets):
        note_opened(sheet_pk)
        work_status = status_of(work_status.work)  # An edit of its variant may have come since.
    return work_status.for_student()
