"""A course's instructors."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access, instructors
from apps.courses.forms.course import CoInstructorForm


def instructor_list(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    form = CoInstructorForm(posted(request), course=course)
    if form.is_valid():
        person, position = form.cleaned_data["person"], form.cleaned_data["position"]
        instructors.add_instructor(request.user, course, person, position)
        messages.success(request, _("%(name)s now teaches this course.") % {"name": person})
        return redirect("courses:instructors", pk)
    teachings = course.teachings.select_related("instructor")
    context = {"course": course, "form": form, "teachings": teachings}
    return render(request, "courses/course_instructors.html", context)


@require_POST
def remove_instructor(request: SignedInRequest, pk: int, instructor_pk: int) -> HttpResponse:
    leaving = get_object_or_404(
        access.taught_course(request, pk).teachings, instructor=instructor_pk
    )
    try:
        instructors.remove_instructor(request.user, leaving)
    except instructors.LastInstructor:
        messages.warning(request, _("A course needs an instructor. Add another one first."))
        return redirect("courses:instructors", pk)
    text = _("%(name)s no longer teaches this course.")
    messages.success(request, text % {"name": leaving.instructor})
    if instructor_pk == request.user.pk:
        return redirect("courses:list")
    return redirect("courses:instructors", pk)
