from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.models import User
from apps.accounts.requests import SignedInRequest, posted, require_administrator
from apps.operations.erasure import erase
from apps.operations.forms import ErasureForm
from apps.operations.student_export import export_zip
from apps.operations.student_records import students
from apps.submissions.workflow import Refused

MOST_FOUND = 30


@require_safe
@never_cache
def own_export(request: SignedInRequest) -> HttpResponse:
    return _download(get_object_or_404(students(), pk=request.user.pk), complete=False)


@require_safe
@never_cache
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    return _download(get_object_or_404(students(), pk=pk), complete=True)


def _download(student: User, *, complete: bool) -> HttpResponse:
    response = HttpResponse(export_zip(student, complete=complete), content_type="application/zip")
    response["Content-Disposition"] = f'attachment; filename="student-{student.pk}.zip"'
    return response


@require_safe
def search(request: SignedInRequest) -> HttpResponse:
    require_administrator(request)
    query = request.GET.get("q", "").strip()
    found = _matching(query.casefold().split()) if query else []
    people = students().filter(pk__in=found[:MOST_FOUND]).order_by("last_name", "first_name")
    context = {
        "query": query,
        "students": people.prefetch_related("enrolments__group"),
        "more": len(found) > MOST_FOUND,
    }
    return render(request, "operations/search.html", context)


def _matching(words: list[str]) -> list[int]:
    """In Python, because SQLite ignores case in Latin letters only."""
    rows = students().values_list(
        "pk", "last_name", "first_name", "patronymic", "username", "email"
    )
    return [pk for pk, *names in rows if all(word in " ".join(names).casefold() for word in words)]


@never_cache
def student_page(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    student = get_object_or_404(students(), pk=pk)
    form = ErasureForm(posted(request), student)
    if form.is_valid():
        try:
            erase(student)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("The student’s data has been erased."))
            return redirect("operations:search")
    enrolments = student.enrolments.select_related("group__course")
    context = {"student": student, "enrolments": enrolments, "form": form}
    return render(request, "operations/student.html", context)
