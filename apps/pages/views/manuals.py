from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from apps.accounts.requests import SignedInRequest
from apps.courses.access import require_instructor
from apps.pages.function_list import function_families
from apps.pages.manuals import manual_for


@login_not_required
def for_students(request: HttpRequest) -> HttpResponse:
    return _page(request, "students")


def for_instructors(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    return _page(request, "instructors")


def for_authors(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    return _page(request, "authors")


@login_not_required
def for_moodle_administrators(request: HttpRequest) -> HttpResponse:
    """Open to all: whoever runs the university's Moodle seldom has an account here."""
    return _page(request, "moodle")


def functions(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    context = {"families": function_families(), "readers": "functions"}
    return render(request, "pages/functions.html", context)


def _page(request: HttpRequest, readers: str) -> HttpResponse:
    context = {"manual": manual_for(readers, request.LANGUAGE_CODE), "readers": readers}
    return render(request, "pages/manual.html", context)
