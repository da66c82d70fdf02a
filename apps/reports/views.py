import logging

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import visible_work
from apps.reports.pdf import RendererMissing
from apps.reports.report import Report
from apps.reports.storing import stored_under, work_folder
from apps.reports.works import blank_of, report_of

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def download_report(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    return pdf_response(
        request, work_folder(work), report_of(work, request.build_absolute_uri("/"))
    )


@require_safe
@never_cache
def download_blank(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    return pdf_response(request, work_folder(work), blank_of(work))


def pdf_response(request: SignedInRequest, folder: str, report: Report) -> HttpResponse:
    try:
        response = HttpResponse(stored_under(folder, report), content_type="application/pdf")
    except RendererMissing as error:
        logger.error("%s", error)
        return render(request, "reports/unavailable.html", status=503)
    response["Content-Disposition"] = content_disposition_header(True, report.file_name) or ""
    return response
