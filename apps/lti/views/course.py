"""A linked course's own page about its platform."""

from collections import Counter

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest
from apps.courses import access, archive, audit
from apps.lti import linking, years
from apps.lti.models import Activity, CourseLink
from apps.lti.views import link_choice


def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    link = get_object_or_404(CourseLink.objects.select_related("platform"), course=course)
    activities = link.activities.select_related("assignment").prefetch_related("assignment__parts")
    activities = activities.order_by("assignment__deadline", "assignment", "pk")
    columns = Counter(one.assignment_id for one in activities if one.line_item_url)
    others = course.assignments.filter(withdrawn=False).exclude(activities__course_link=link)
    context = {
        "course": course,
        "link": link,
        "doubt": years.doubt_about(link),
        "unsent": linking.unsent_grades(link),
        "activities": [(one, columns[one.assignment_id] > 1) for one in activities],
        "others": others.prefetch_related("parts"),
    }
    return render(request, "lti/course.html", context)


@archive.open_when_archived
def new_year(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    link = course.platform_links.first()
    if link is None:
        return redirect("courses:list")

    def onward(new: CourseLink) -> str:
        messages.success(request, _("The platform’s course now leads here. Look over the dates."))
        return reverse("courses:course", args=[new.course_id])

    return link_choice.page(request, link, "lti/new_year.html", onward, course=course)


@archive.open_when_archived
@require_POST
def unlink(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    with transaction.atomic():
        for link in course.platform_links.select_for_update():
            if "leave_unsent" not in request.POST and linking.unsent_grades(link):
                messages.warning(request, _("The course is still linked: some grades are unsent."))
                return redirect("lti:course", pk)
            linking.disconnect(request.user, link)
    messages.success(request, _("The course is no longer linked. Its students and work stay."))
    return redirect("courses:course", pk)


@require_POST
def forget_activity(request: SignedInRequest, pk: int, activity_pk: int) -> HttpResponse:
    """For one deleted on the platform, or led to the wrong assignment by hand."""
    course = access.taught_course(request, pk)
    with transaction.atomic():
        for one in Activity.objects.filter(pk=activity_pk, course_link__course=course):
            audit.record(request.user, "activity_forgotten", one.assignment, before=str(one))
            one.delete()
    return redirect("lti:course", pk)
