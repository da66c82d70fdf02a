from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.requests import SignedInRequest
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.writer import XLSX_TYPE
from apps.submissions.attempts import current_sheet, merge_into_draft, note_shown
from apps.submissions.views.own_sheet import opened_status
from apps.submissions.workbooks.upload import merge_workbook
from apps.submissions.workflow import Refused, require_editable
from apps.tasks.presentation.visible_values import VisibleValues


@require_safe
@never_cache
def download(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        one = current_sheet(opened_status(request, pk), pk)
    except Refused:
        return redirect("submissions:sheet", pk)  # That page says why.
    note_shown([one])
    return workbook_response(one.visible, one.sheet.variant_number)


def workbook_response(visible: VisibleValues, variant_number: int) -> HttpResponse:
    from apps.submissions.workbooks import writer  # openpyxl is slow to import.

    name = f"{writer.workbook_title(visible, variant_number)}.xlsx"
    response = HttpResponse(writer.write_workbook(visible, variant_number), content_type=XLSX_TYPE)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@require_POST
def upload(request: SignedInRequest, pk: int) -> HttpResponse:
    work_status = opened_status(request, pk)
    try:
        one = current_sheet(work_status, pk)
    except Refused:
        return redirect("submissions:sheet", pk)
    try:
        require_editable(work_status)
    except Refused as refusal:
        messages.error(request, f"{refusal} {_('Your draft is as it was.')}")
    else:
        take_upload(request, one.visible, one.sheet.variant_number, partial(merge_into_draft, one))
    return redirect("submissions:sheet", pk)


def take_upload(
    request: SignedInRequest,
    visible: VisibleValues,
    variant_number: int,
    merge: Callable[[dict[str, Any]], object],
) -> None:
    """Gives the posted workbook's answers to `merge`, and says what came of it."""
    try:
        if "workbook" not in request.FILES:
            raise Refused(_("Choose the file of your filled workbook first."))
        receipt = merge_workbook(
            visible, variant_number, request.FILES.getlist("workbook")[0], merge
        )
    except (Refused, UnreadableFile) as refusal:
        messages.error(request, f"{refusal} {_('Your draft is as it was.')}")
    else:
        if receipt.summary:
            messages.success(request, receipt.summary)
        for warning in receipt.warnings:
            messages.warning(request, warning)
