"""One list of what awaits an instructor, across their courses."""

from django.db.models import Count, Min
from django.http import HttpResponse
from django.shortcuts import render

from apps.accounts.requests import SignedInRequest
from apps.courses.access import require_instructor
from apps.courses.models import Group
from apps.courses.pagination import page_of
from apps.grading import awaiting
from apps.grading.queue import AWAITING, Filter, ids_in
from apps.submissions.status import statuses_of


def awaiting_page(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    courses = awaiting.courses(request.user)
    only = courses.filter(pk__in=ids_in([request.GET.get("course", "")])).first()
    among = courses.filter(pk=only.pk) if only else courses
    works = awaiting.works(among).prefetch_related("assignment__parts")
    related = ("assignment__course", "enrolment__student", "enrolment__group")
    page = page_of(request, works.select_related(*related))
    groups = Group.objects.filter(course__in=among).select_related("course")
    asked = groups.annotate(asking=Count("join_requests"), since=Min("join_requests__created_at"))
    number = str(page.number) if page.has_previous() else ""
    context = {
        "only": only,
        "page": page,
        "work_statuses": statuses_of(page, brief=True),
        "groups": asked.filter(asking__gt=0).order_by("since"),
        "chosen": Filter(page=number, source=AWAITING, course=str(only.pk) if only else ""),
    }
    return render(request, "grading/awaiting.html", context)
