from copy import copy

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, archive, course_copy
from apps.courses.forms.course import CopyForm, CourseForm
from apps.courses.forms.guard import in_turn
from apps.courses.models import Course
from apps.tasks.registry import syllabi


def course_list(request: SignedInRequest) -> HttpResponse:
    access.require_instructor(request)
    courses = (
        request.user.courses.annotate(
            assignment_count=Count("assignments", filter=Q(assignments__withdrawn=False))
        )
        .prefetch_related("groups")
        .order_by("-pk")
    )
    context = {
        "courses": [course for course in courses if not course.archived],
        "archived": [course for course in courses if course.archived],
    }
    return render(request, "courses/course_list.html", context)


def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    size = Count("enrolments", filter=Q(enrolments__archived=False))
    every = course.assignments.prefetch_related("parts", "groups")
    assignments = [one for one in every if not one.withdrawn]
    context = {
        "course": course,
        "teachings": course.teachings.select_related("instructor"),
        "is_under_way": any(assignment.groups.all() for assignment in assignments),
        "groups": course.groups.annotate(size=size).order_by("code"),
        "assignments": assignments,
        "withdrawn": [one for one in every if one.withdrawn],
    }
    return render(request, "courses/course.html", context)


def new_course(request: SignedInRequest) -> HttpResponse:
    access.require_instructor(request)
    ready = {one.id: one for one in syllabi()}.get(request.GET.get("from", ""))
    if ready is None:
        return _course_form(request, None)
    course = Course(discipline=str(ready.title), syllabus_id=ready.id)
    form = CourseForm(posted(request), instance=course, instructor=request.user)
    if not form.is_valid():
        return render(request, "courses/course_form.html", {"form": form, "ready": ready})
    messages.success(request, _("The course has been saved. Now add its first group."))
    return redirect("rosters:new_group", form.save_course().pk)


@in_turn
def edit_course(request: SignedInRequest, pk: int) -> HttpResponse:
    return _course_form(request, access.taught_course(request, pk))


@archive.open_when_archived
def copy_course(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    initial = {"discipline": course.discipline, "term": course_copy.next_term(course, 52)}
    form = CopyForm(posted(request), initial=initial)
    if form.is_valid():
        made = course_copy.copy_course(request.user, course, **form.cleaned_data)
        messages.success(request, _("This is the copy. Add its groups and look over the dates."))
        return redirect("courses:course", made.pk)
    return render(request, "courses/course_copy.html", {"form": form, "course": course})


@archive.open_when_archived
@require_POST
def set_archived(request: SignedInRequest, pk: int, archived: bool) -> HttpResponse:
    archive.set_archived(request.user, access.taught_course(request, pk), archived)
    if not archived:
        messages.success(request, _("The course is active again."))
    return redirect("courses:course", pk)


@require_POST
def give_copied(request: SignedInRequest, pk: int) -> HttpResponse:
    course_copy.give_to_all_groups(request.user, access.taught_course(request, pk))
    return redirect("courses:preparing", pk)


def _course_form(request: SignedInRequest, course: Course | None) -> HttpResponse:
    # The form changes its instance even when it is invalid, so it gets a copy.
    form = CourseForm(posted(request), instance=copy(course), instructor=request.user)
    if form.is_valid():
        saved = form.save_course()
        messages.success(request, _("The course has been saved."))
        return redirect("courses:course", saved.pk)
    return render(request, "courses/course_form.html", {"form": form, "course": course})
