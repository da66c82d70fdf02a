"""Where an instructor's launch leads. These pages may be in the platform's frame."""

from functools import partial

from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import audit, single_copies
from apps.courses.models import Assignment
from apps.grading import queue
from apps.lti import (
    addresses,
    colleagues,
    course_links,
    frames,
    launches,
    linking,
    picking,
    years,
)
from apps.lti.launch import Launch
from apps.lti.models import CourseLink, Platform
from apps.lti.views import link_choice


@frames.frameable
def arrival(request: SignedInRequest, launch_id: str) -> HttpResponse:
    launch = _launch(request, launch_id)
    if not _can_return(launch):
        return render(request, "lti/instructor/no_return.html", status=400)
    link = course_links.link_of(launch)
    if link and not colleagues.admit(request.user, link, launch) and _kept_out(request, link):
        return render(request, "lti/instructor/removed.html", status=403)
    if link is None or link.course.archived:
        return redirect("lti:link", launch_id)
    activity = None if launch.deep_link else course_links.activity_of(link, launch)
    if activity is None:
        return redirect("lti:pick", launch_id)
    assignment, doubt = activity.assignment, years.doubt_about(link)
    if request.headers.get("Sec-Fetch-Dest") == "document" and not (doubt or assignment.withdrawn):
        return redirect("grading:overview", assignment.pk)
    tally, landing = queue.Filter().tally(assignment), linking.landing_groups(link)
    context = {
        "launch_id": launch_id,
        "course": link.course,
        "assignment": assignment,
        "doubt": doubt,
        "students": assignment.works.counted().count(),
        "waiting": tally["handed_in"],
        "graded": tally["graded"],
        "lacks": [one for one in single_copies.free_groups(assignment) if one in landing],
        "new_ticket": partial(frames.window_ticket, request),
    }
    return render(request, "lti/instructor/summary.html", context)


@frames.frameable
def link_course(request: SignedInRequest, launch_id: str) -> HttpResponse:
    """The first link, or the next year's where the platform's course has been reset."""
    launch = _launch(request, launch_id)
    onward = reverse("lti:instructor", args=[launch_id])
    link = course_links.link_of(launch)
    if link and (_kept_out(request, link) or not years.doubt_about(link)):
        return redirect(onward)
    return link_choice.page(
        request,
        link or course_links.unsaved_link(launch),
        "lti/instructor/link.html",
        lambda _link: onward,
        launch=launch,
        new_ticket=partial(frames.window_ticket, request),
    )


@frames.frameable
def pick(request: SignedInRequest, launch_id: str) -> HttpResponse:
    launch = _launch(request, launch_id)
    link = course_links.link_of(launch)
    if not (link and _teaches(request, link) and _can_return(launch)) or link.course.archived:
        return redirect("lti:instructor", launch_id)
    if launch.deep_link and "cancel" in request.POST:
        return _reply(request, link, launch, [])
    if not launch.deep_link and course_links.activity_of(link, launch):
        return redirect("lti:instructor", launch_id)
    with timezone.override(link.course.zone):
        if request.method == "POST":
            with transaction.atomic():
                linking.wait_for_turn(link.platform_id)
                form = _pick_form(request, link, launch)
                placed = form.place() if form.is_valid() else []
                if placed and not launch.deep_link:
                    _point(request, link, launch, placed[0])
        else:
            form, placed = _pick_form(request, link, launch), []
        if not placed:
            context = {"form": form, "course": link.course, "launch": launch}
            context |= {"launch_id": launch_id, "doubt": years.doubt_about(link)}
            if frames.is_framed(request):
                context |= {"window_form": "window", "new_ticket": frames.window_ticket(request)}
            return render(request, "lti/instructor/pick.html", context)
    picking.prepare_variants(request.user, link.course_id)
    if launch.deep_link:
        return _reply(request, link, launch, placed)
    return redirect("lti:instructor", launch_id)


def _pick_form(request: SignedInRequest, link: CourseLink, launch: Launch) -> picking.PickForm:
    return picking.PickForm(
        posted(request),
        link=link,
        user=request.user,
        several=bool(launch.deep_link and launch.deep_link.accepts_several),
        token="" if launch.deep_link else launch.assignment_token,
    )


def _point(request: SignedInRequest, link: CourseLink, launch: Launch, to: Assignment) -> None:
    activity = course_links.point(link, launch, to)
    audit.record(request.user, "activity_chosen", to, after=str(activity))


def _reply(
    request: SignedInRequest, link: CourseLink, launch: Launch, placed: list[Assignment]
) -> HttpResponse:
    # The library is loaded only by a site that has a platform.
    from apps.lti import deep_links

    assert launch.deep_link
    here = request.build_absolute_uri(reverse("lti:launch"))
    context = {
        "return_url": launch.deep_link.return_url,
        "jwt": deep_links.reply(link.platform, launch, placed, here),
        "titles": [deep_links.title_of(one) for one in placed],
    }
    return render(request, "lti/instructor/reply.html", context)


def _launch(request: SignedInRequest, launch_id: str) -> Launch:
    launch = launches.kept(request, launch_id)
    has_a_place = launch.context_id and (launch.deep_link or launch.resource_link_id)
    if not (launch.teaches and request.user.is_instructor and has_a_place):
        raise Http404
    return launch


def _can_return(launch: Launch) -> bool:
    if launch.deep_link is None:
        return True
    platform = Platform.objects.get(pk=launch.platform_id)
    return addresses.belongs_to(platform, launch.deep_link.return_url)


def _teaches(request: SignedInRequest, link: CourseLink) -> bool:
    return link.course.teachings.filter(instructor=request.user).exists()


def _kept_out(request: SignedInRequest, link: CourseLink) -> bool:
    """A newcomer sees nothing of an archived course, but may put a new one in its place."""
    if _teaches(request, link):
        return False
    return not link.course.archived or colleagues.was_removed(request.user, link.course)
