"""The public pages that confirm a printed report."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.reports.codes import read_code, write_code
from apps.reports.forms import CodeForm
from apps.reports.issued_reports import changes_since
from apps.reports.models import IssuedReport
from apps.reports.verification import Facts, Verification


@login_not_required
@require_safe
@never_cache
def ask_for_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(request.GET if "code" in request.GET else None)
    if form.is_valid():
        return redirect("reports:verified", write_code(form.cleaned_data["code"]))
    return _unlisted(render(request, "reports/verify.html", {"form": form}))


@login_not_required
@require_safe
@never_cache
def confirm(request: HttpRequest, code: str) -> HttpResponse:
    reports = IssuedReport.objects.select_related("work__assignment__course", "work__enrolment")
    issued = reports.filter(code=read_code(code) or "").first()
    if issued is None:
        unknown = {"form": CodeForm(initial={"code": code}), "unknown": True}
        return _unlisted(render(request, "reports/verify.html", unknown, status=404))
    context = {
        "verification": Verification(issued.code, Facts.model_validate(issued.facts)),
        "course": issued.work.assignment.course,
        "changes": changes_since(issued),
    }
    return _unlisted(render(request, "reports/verified.html", context))


def _unlisted(response: HttpResponse) -> HttpResponse:
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response
