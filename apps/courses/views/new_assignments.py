from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, audience, handout
from apps.courses.forms.new_assignments import AssignForm
from apps.courses.models import Assignment, Course, Work
from apps.tasks import own_tasks

SECONDS_A_REQUEST = 4


def assign(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    with timezone.override(course.zone):
        form = AssignForm(
            posted(request),
            course=course,
            ticked=request.GET.getlist("task"),
            own=own_tasks.library.shelves(request.user.pk),
        )
        if not form.is_valid():
            return render(request, "courses/assign.html", {"course": course, "form": form})
    groups = form.cleaned_data["groups"]
    with transaction.atomic():
        made = handout.assign_all(request.user, course, form.plans, groups)
        for assignment, deadline in form.joins.items():
            audience.add_groups(request.user, assignment, groups, deadline)
    made += form.joins
    if not handout.generate_missing(_generated(course), SECONDS_A_REQUEST):
        return redirect("courses:preparing", pk)
    messages.success(request, _("Assigned. Every student has a variant."))
    if len(made) == 1:
        return redirect("variants:given", made[0].pk)
    return redirect("courses:course", pk)


def preparing(request: SignedInRequest, pk: int) -> HttpResponse:
    """Generates in short requests, which the page repeats, so that none times out."""
    course = access.taught_course(request, pk)
    assignments = _generated(course)
    if request.method == "POST":
        handout.generate_missing(assignments, SECONDS_A_REQUEST)
    if not (left := sum(handout.waiting(one).count() for one in assignments)):
        messages.success(request, _("Assigned. Every student has a variant."))
        return redirect("courses:course", pk)
    ready = Work.objects.filter(assignment__in=assignments).count()
    context = {"course": course, "ready": ready, "total": ready + left}
    return render(request, "courses/preparing.html", context)


def _generated(course: Course) -> list[Assignment]:
    return list(course.assignments.filter(source=Assignment.Source.GENERATED))
