"""The page on which a platform's course gets its course here."""

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.db.models import Max, Min
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from apps.accounts.requests import SignedInRequest
from apps.lti import linking, picking
from apps.lti.candidates import Candidates, candidates
from apps.lti.launch import Launch
from apps.lti.link_forms import CopiedCourseForm, ExistingCourseForm, NewCourseForm
from apps.lti.models import CourseLink

NEW, COPY, EXISTING = "new", "copy", "existing"


def page(
    request: SignedInRequest,
    place: CourseLink,
    template: str,
    onward: Callable[[CourseLink], str],
    launch: Launch | None = None,
    **context: Any,
) -> HttpResponse:
    """`place` is the link to replace, or an unsaved one. The caller has checked the right to."""
    if request.method != "POST":
        return render(request, template, context | _choices(request, place, launch))
    with transaction.atomic():
        linking.wait_for_turn(place.platform_id)
        link = CourseLink.objects.filter(
            platform=place.platform_id,
            deployment_id=place.deployment_id,
            context_id=place.context_id,
        ).first()
        # Otherwise it was sent twice, or a colleague was quicker.
        if link is None or (link == place and request.POST.get("replaces") == str(link.pk)):
            choices = _choices(request, place, launch)
            form = choices["forms"][choices["way"]]
            if not form.is_valid() or (choices["unsent"] and "leave_unsent" not in request.POST):
                return render(request, template, context | choices)
            link = linking.connect(request.user, place, *form.chosen())
    if not link.course.archived:
        picking.prepare_variants(request.user, link.course_id)
    return redirect(onward(link))


def _choices(request: SignedInRequest, place: CourseLink, launch: Launch | None) -> dict[str, Any]:
    user = request.user
    hints = (launch.assignment_token, launch.former_context_ids) if launch else ("", [])
    among = candidates(user, place, *hints)
    way = sent if (sent := request.POST.get("way")) in (NEW, COPY, EXISTING) else _likely(among)

    def data(name: str) -> QueryDict | None:
        return request.POST if request.method == "POST" and name == way else None

    forms = {
        NEW: NewCourseForm(data(NEW), instructor=user, title=place.title),
        COPY: CopiedCourseForm(data(COPY), instructor=user, among=among),
        EXISTING: ExistingCourseForm(data(EXISTING), among=among),
    }
    dates = among.origin and among.origin.assignments.filter(withdrawn=False).aggregate(
        first=Min("deadline"), last=Max("deadline")
    )
    return {
        "place": place,
        "among": among,
        "forms": forms,
        "way": way,
        "dates": dates,
        "unsent": linking.unsent_grades(place),
    }


def _likely(among: Candidates) -> str:
    if among.ready:
        return EXISTING
    if among.origin:
        return COPY
    return EXISTING if among.to_link else NEW
