"""The list of own tasks, and what is done to a task as a whole."""

from django.http import HttpResponse
from django.shortcuts import render

from apps.accounts.requests import SignedInRequest
from apps.authoring.words import in_own_language
from apps.courses.access import require_instructor


def library_page(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    titles = request.user.own_tasks.values_list("draft__texts__title", flat=True)
    return render(request, "authoring/library.html", {"titles": map(in_own_language, titles)})
