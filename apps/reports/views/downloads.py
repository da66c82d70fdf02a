from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.links import absolute_url
from apps.accounts.requests import SignedInRequest
from apps.courses.access import visible_work
from apps.courses.models import Work
from apps.jobs.models import Job, Worker
from apps.jobs.queue import kinds_of, request_job
from apps.reports import report_job
from apps.reports.formats import PDF, WORD, Format
from apps.reports.report import Report
from apps.reports.stored_pdfs import is_stored, stored_under, work_folder
from apps.reports.works import blank_of, report_of
from apps.submissions.attempts import note_shown
from apps.submissions.status import status_of


@require_safe
@never_cache
def download_report(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    _note_shown(request, work)
    site_url = absolute_url(request, "/")
    compact = "compact" in request.GET and work.enrolment.student_id != request.user.pk
    report = report_of(work, site_url, compact=compact)
    if "now" in request.GET or not Worker.any_alive() or is_stored(work, report):
        return pdf_response(request, work_folder(work), report)
    job = request_job(
        request.user, report_job.make_report, work_id=work.pk, site_url=site_url, compact=compact
    )
    return redirect("reports:queued", job.pk)


@require_safe
@never_cache
def download_word(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    own = work.enrolment.student_id == request.user.pk
    if own and work.assignment.pdf_only:
        back = reverse("submissions:work", args=[work.pk])
        return render(request, "reports/pdf_only.html", {"back": back}, status=403)
    _note_shown(request, work)
    compact = "compact" in request.GET and not own
    report = report_of(work, with_code=False, compact=compact)
    if "now" in request.GET or not Worker.any_alive() or is_stored(work, report, WORD):
        return _file_response(work_folder(work), report, WORD)
    job = request_job(request.user, report_job.make_word_report, work_id=work.pk, compact=compact)
    return redirect("reports:queued", job.pk)


@require_safe
@never_cache
def show_queued(request: SignedInRequest, pk: int) -> HttpResponse:
    word_kinds = kinds_of(report_job.make_word_report)
    job = get_object_or_404(Job, pk=pk, kind__in=kinds_of(report_job.make_report) + word_kinds)
    word = job.kind in word_kinds
    making = _("Making the Word file…") if word else _("Making the PDF…")
    work = visible_work(request, job.arguments["work_id"])
    place = report_job.place_in_queue(job)
    news = {
        "waiting": job.finished_at is None and not job.unattended,
        "status": _("Your place in the queue: %d") % place if place else making,
        "place": place,
        "pause": report_job.seconds_between_polls(place),
    }
    if request.get_preferred_type(["text/html", "application/json"]) == "application/json":
        return JsonResponse(news)
    query = "?now&compact" if job.arguments.get("compact") else "?now"
    own = work.enrolment.student_id == request.user.pk
    context = {
        "job": job,
        "word": word,
        # Nobody queues twice, even if the work has changed or the PDF could not be stored.
        "download": reverse("reports:word" if word else "reports:report", args=[work.pk]) + query,
        "back": reverse("submissions:work" if own else "grading:review", args=[work.pk]),
    }
    return render(request, "reports/queued.html", context | news)


@require_safe
@never_cache
def download_blank(request: SignedInRequest, pk: int) -> HttpResponse:
    work = visible_work(request, pk)
    _note_shown(request, work)
    return pdf_response(request, work_folder(work), blank_of(work))


def _note_shown(request: SignedInRequest, work: Work) -> None:
    if work.enrolment.student_id == request.user.pk:
        note_shown(status_of(work).sheets)


def pdf_response(request: SignedInRequest, folder: str, report: Report) -> HttpResponse:
    return _file_response(folder, report, PDF)


def _file_response(folder: str, report: Report, kind: Format) -> HttpResponse:
    response = HttpResponse(stored_under(folder, report, kind), content_type=kind.content_type)
    response["Content-Disposition"] = content_disposition_header(True, kind.file_name(report)) or ""
    return response
