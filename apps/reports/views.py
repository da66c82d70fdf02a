import logging

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import visible_work
from apps.courses.models import Work
from apps.reports.pdf import RendererMissing
from apps.reports.report import Report
from apps.reports.storing import stored_pdf
from apps.reports.works import blank_of, report_of

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def download_report(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    return _download(request, work, report_of(work, request.build_absolute_uri("/")))


@require_safe
@never_cache
def download_blank(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    return _download(request, work, blank_of(work))


def _download(request: SignedInRequest, work: Work, report: Report) -> HttpResponse:
    try:
        response = HttpResponse(stored_pdf(work, report), content_type="application/pdf")
    except RendererMissing as error:
        logger.error("%s", error)
        return render(request, "reports/unavailable.html", status=503)
    response["Content-Disposition"] = content_disposition_header(True, report.file_name) or ""
    return response
