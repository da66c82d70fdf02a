"""Fetching a student's own sheet, which from then on counts as opened."""

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_work_with_sheet
from apps.submissions.attempts import note_opened
from apps.submissions.status import WorkStatus, status_of


def opened_status(request: SignedInRequest, sheet_pk: int) -> WorkStatus:
    """Of the work that has this sheet, as its student may see it."""
    work = own_work_with_sheet(request, sheet_pk)
    work_status = status_of(work)
    if any(one.sheet.pk == sheet_pk and not one.sheet.opened_at for one in work_status.sheets):
        note_opened(sheet_pk)
        work_status = status_of(work)  # An edit of its variant may have come in between.
    return work_status.for_student()
