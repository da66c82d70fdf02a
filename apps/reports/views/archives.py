"""Asking for a ZIP of reports, watching it being made, and downloading it."""

from django.contrib import messages
from django.core.files.storage import default_storage
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.links import absolute_url
from apps.accounts.requests import SignedInRequest
from apps.courses.access import taught_assignment
from apps.courses.archive import open_when_archived
from apps.courses.models import Assignment
from apps.jobs.models import Job
from apps.jobs.queue import kinds_of, request_job
from apps.reports.zip_job import make_zip


@open_when_archived
@require_POST
def ask_for_zip(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    choices = {"": None} | {str(group.pk): group.pk for group in assignment.groups.all()}
    chosen = request.POST.get("group", "")
    if chosen not in choices:
        raise Http404
    job = request_job(
        request.user,
        make_zip,
        assignment_id=assignment.pk,
        group_id=choices[chosen],
        site_url=absolute_url(request, "/"),
        compact="compact" in request.POST,
        word=request.POST.get("compact") == "word",
    )
    return redirect("reports:zip", job.pk)


@require_safe
@never_cache
def show_zip(request: SignedInRequest, pk: int) -> HttpResponse:
    job, assignment = _taught_job(request, pk)
    group_id = job.arguments["group_id"]
    groups = [group for group in assignment.groups.all() if group_id in (None, group.pk)]
    context = {"job": job, "assignment": assignment, "groups": groups}
    return render(request, "reports/zip.html", context)


@require_safe
@never_cache
def download_zip(request: SignedInRequest, pk: int) -> HttpResponseBase:
    job, _assignment = _taught_job(request, pk)
    if job.state == Job.State.DONE:
        try:
            file = default_storage.open(job.result["file"])
        except FileNotFoundError:
            messages.error(request, _("This archive is no longer on the server. Make it again."))
        else:
            return FileResponse(file, as_attachment=True, filename=job.result["name"])
    return redirect("reports:zip", job.pk)


def _taught_job(request: SignedInRequest, pk: int) -> tuple[Job, Assignment]:
    job = get_object_or_404(Job, pk=pk, kind__in=kinds_of(make_zip))
    return job, taught_assignment(request, job.arguments["assignment_id"])
