"""An instructor's pages about a platform's students: the class list, the ties and the groups."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.forms.guard import in_turn
from apps.courses.models import Enrolment
from apps.jobs.models import Job
from apps.lti import years
from apps.lti.models import CourseLink, Identity
from apps.lti.students import class_list, group_mapping, lookalikes, members, merging, places, ties
from apps.lti.students.forms import MappingForm
from apps.rosters.account_rights import out_of_reach
from apps.rosters.enrolments import is_plain_student


@never_cache
def class_list_page(request: SignedInRequest, pk: int) -> HttpResponse:
    link = _taught_link(request, pk)
    if "fetch" in request.POST:
        if link.members_url:
            members.ask_for(request.user, link)
        return redirect("lti:class_list", pk)
    job = members.latest(link)
    if job is None or job.state != Job.State.DONE:
        return _page(request, "class_list", link, job=job)
    if request.method != "POST":
        plan = class_list.make_plan(request.user, link, members.stored(job))
        doubt = years.doubt_about(link)
        return _page(request, "class_list", link, job=job, plan=plan, doubt=doubt)
    answers = request.POST.dict()
    with transaction.atomic():
        places.lock(link.course)
        plan = class_list.make_plan(request.user, link, members.stored(job))
        if not (twice := class_list.chosen_twice(plan, answers)):
            _tell(request, class_list.apply(request.user, link, plan, answers))
            return redirect("lti:class_list", pk)
    for row in plan.rows:
        row.suggestion = answers.get(row.key, row.suggestion)
    return _page(request, "class_list", link, job=job, plan=plan, twice=twice)


def _tell(request: SignedInRequest, outcome: class_list.Outcome) -> None:
    text = _("Students added: %(added)d. Tied to their accounts here: %(tied)d.")
    messages.success(request, text % vars(outcome))
    if outcome.beyond_limit:
        text = _("The list is long. Confirm it again to add the rest: %(beyond_limit)d.")
        messages.warning(request, text % vars(outcome))
    if outcome.undecided:
        messages.warning(request, _("Left for later: %(undecided)d.") % vars(outcome))


@in_turn
def groups_page(request: SignedInRequest, pk: int) -> HttpResponse:
    link = _taught_link(request, pk)
    form = MappingForm(posted(request), link)
    if form.is_valid():
        moved = group_mapping.save(request.user, link, form.choices(), form.default_group())
        text = _("The groups are saved. Students moved, with their work: %(count)d.")
        messages.success(request, text % {"count": moved})
        return redirect("lti:groups", pk)
    notes = {"elsewhere": group_mapping.elsewhere(link), "gaps": group_mapping.gaps(link)}
    return _page(request, "groups", link, form=form, **notes)


@in_turn
def ties_page(request: SignedInRequest, pk: int) -> HttpResponse:
    link = _taught_link(request, pk)
    if request.method == "POST":
        places.lock(link.course)
        if "untie" in request.POST:
            _untie(request, link)
        else:
            _settle_pair(request, link)
        return redirect("lti:ties", pk)
    tied = _tied(link)
    return _page(
        request,
        "ties",
        link,
        tied=_with_persons(link, tied),
        shared=out_of_reach(request.user, (one.student_id for one in tied)),
        doubles=[
            (one, merging.may_merge(request.user, one)) for one in merging.possible_doubles(link)
        ],
        newcomers=merging.newcomers(link),
        untied=lookalikes.Untied(link).enrolments,
    )


def _untie(request: SignedInRequest, link: CourseLink) -> None:
    enrolment = _among(_tied(link), request.POST["untie"])
    if enrolment is None:
        _out_of_date(request)
    elif ties.may_tie(request.user, enrolment.student):
        ties.untie(request.user, link, enrolment.student)
        text = _("The platform no longer opens the account of %(name)s. Their work is kept.")
        messages.success(request, text % {"name": enrolment.student})
    else:
        _not_yours(request)


def _settle_pair(request: SignedInRequest, link: CourseLink) -> None:
    new = _among(merging.newcomers(link), request.POST.get("new"))
    old = _among(lookalikes.Untied(link).enrolments, request.POST.get("old"))
    if not (new and old):
        _out_of_date(request)
    elif "apart" in request.POST:
        merging.keep_apart(link, merging.Pair(new, old))
    elif merging.may_merge(request.user, merging.Pair(new, old)):
        merging.merge(request.user, merging.Pair(new, old))
        text = _("The accounts are joined. The platform now opens that of %(name)s in %(group)s.")
        messages.success(request, text % {"name": old.student, "group": old.group})
        if old.archived:
            messages.warning(request, _("They stay out of the course until you bring them back."))
    else:
        _not_yours(request)


def _tied(link: CourseLink) -> list[Enrolment]:
    found = Enrolment.objects.filter(
        group__course=link.course, archived=False, student__identities__issuer=link.platform.issuer
    )
    found = found.select_related("student", "group").order_by("group__code", "number")
    return [one for one in found if is_plain_student(one.student)]


def _with_persons(link: CourseLink, tied: list[Enrolment]) -> list[tuple[Enrolment, str, str]]:
    """Each with their id on the platform, and their name there if a fetched list tells it."""
    job = members.latest(link)
    listed = members.stored(job) if job and job.state == Job.State.DONE else []
    names = {one.sub: class_list.name_of(one) for one in listed}
    known = Identity.objects.filter(
        issuer=link.platform.issuer, user__enrolments__group__course=link.course
    )
    subs = defaultdict(str, known.values_list("user", "sub"))
    return [(one, subs[one.student_id], names.get(subs[one.student_id], "")) for one in tied]


def _among(enrolments: list[Enrolment], pk: str | None) -> Enrolment | None:
    return next((one for one in enrolments if str(one.pk) == pk), None)


def _out_of_date(request: SignedInRequest) -> None:
    messages.warning(request, _("Nothing was changed: the page was out of date. Look again."))


def _not_yours(request: SignedInRequest) -> None:
    text = _("Nothing was changed: the account is also in a course that you do not teach.")
    messages.warning(request, text)


def _taught_link(request: SignedInRequest, pk: int) -> CourseLink:
    links = access.taught_course(request, pk).platform_links
    return get_object_or_404(links.select_related("platform", "default_group"))


def _page(request: SignedInRequest, name: str, link: CourseLink, **context: Any) -> HttpResponse:
    context |= {"course": link.course, "link": link}
    return render(request, f"lti/students/{name}.html", context)
