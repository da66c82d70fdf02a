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
from apps.submissions.attempts import current_sheet
from apps.submissions.views.own_sheet import opened_status
from apps.submissions.workbooks.upload import take_workbook
from apps.submissions.workflow import Refused, require_editable


@require_safe
@never_cache
def download(request: SignedInRequest, pk: int) -> HttpResponse:
    from apps.submissions.workbooks.writer import write_workbook  # openpyxl is slow to import.

    try:
        one = current_sheet(opened_status(request, pk), pk)
    except Refused:
        return redirect("submissions:sheet", pk)  # That page says why.
    number = one.sheet.variant_number
    name = f"{one.task.title}. {_('Variant %(number)s') % {'number': number}}.xlsx"
    response = HttpResponse(write_workbook(one.visible, number), content_type=XLSX_TYPE)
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
        if "workbook" not in request.FILES:
            raise Refused(_("Choose the file of your filled workbook first."))
        receipt = take_workbook(one, request.FILES.getlist("workbook")[0])
    except (Refused, UnreadableFile) as refusal:
        messages.error(request, f"{refusal} {_('Your draft is as it was.')}")
    else:
        if receipt.summary:
            messages.success(request, receipt.summary)
        for warning in receipt.warnings:
            messages.warning(request, warning)
    return redirect("submissions:sheet", pk)
