import logging

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import visible_work
from apps.reports.pdf import RendererMissing, report_pdf
from apps.reports.works import report_of

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def download_report(request: SignedInRequest, pk: int) -> HttpResponse:
    report = report_of(visible_work(request, pk))
    try:
        response = HttpResponse(report_pdf(report), content_type="application/pdf")
    except RendererMissing as error:
        logger.error("%s", error)
        return render(request, "reports/unavailable.html", status=503)
    response["Content-Disposition"] = content_disposition_header(True, report.file_name) or ""
    return response
