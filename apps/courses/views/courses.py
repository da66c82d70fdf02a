from copy import copy

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.forms.course import CourseForm
from apps.courses.models import Course


def course_list(request: SignedInRequest) -> HttpResponse:
    access.require_instructor(request)
    courses = (
        request.user.courses.annotate(assignment_count=Count("assignments"))
        .prefetch_related("groups")
        .order_by("-pk")
    )
    return render(request, "courses/course_list.html", {"courses": courses})


def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    size = Count("enrolments", filter=Q(enrolments__archived=False))
    context = {
        "course": course,
        "groups": course.groups.annotate(size=size).order_by("code"),
        "assignments": course.assignments.prefetch_related("parts", "groups"),
    }
    return render(request, "courses/course.html", context)


def new_course(request: SignedInRequest) -> HttpResponse:
    access.require_instructor(request)
    return _course_form(request, None)


def edit_course(request: SignedInRequest, pk: int) -> HttpResponse:
    return _course_form(request, access.taught_course(request, pk))


def _course_form(request: SignedInRequest, course: Course | None) -> HttpResponse:
    # The form changes its instance even when it is invalid, so it gets a copy.
    form = CourseForm(posted(request), instance=copy(course), instructor=request.user)
    if form.is_valid():
        saved = form.save_course()
        messages.success(request, _("The course has been saved."))
        return redirect("courses:course", saved.pk)
    return render(request, "courses/course_form.html", {"form": form, "course": course})
