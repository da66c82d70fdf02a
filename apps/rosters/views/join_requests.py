from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from apps.accounts.models import User
from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.models import Group
from apps.rosters import join_links
from apps.rosters.enrolments import is_plain_student
from apps.rosters.forms.entry import DecisionsForm, NewcomerForm
from apps.rosters.models import JoinLink

ASKED_AS = "asked_to_join_as"


@require_POST
def change_link(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    if "off" in request.POST:
        join_links.switch_off_link(group)
        messages.success(request, _("The join link is switched off."))
    else:
        join_links.renew_link(group)
        messages.success(request, _("The new join link is ready. Send it to the group."))
    return redirect("rosters:group", pk)


def decide_requests(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    with transaction.atomic():
        form = DecisionsForm(posted(request), group, request.user)
        if form.is_valid():
            join_links.decide(request.user, group, form.decisions)
            messages.success(request, _("Your decisions have been saved."))
            return redirect("rosters:group", pk)
    context = {"course": group.course, "group": group, "form": form}
    return render(request, "rosters/requests.html", context)


@login_not_required
@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    links = JoinLink.objects.select_related("group__course").filter(group__course__archived=False)
    link = links.filter(token=token).first()
    if not link:
        return render(request, "rosters/join.html", {"state": "closed"}, status=404)
    if "another" in request.POST:
        request.session.pop(ASKED_AS, None)
        return redirect("rosters:join", token)
    student = _visitor(request, link.group)
    state = _state(student, link.group)
    form = Form(posted(request)) if student.pk else NewcomerForm(posted(request), student)
    if state == "open" and form.is_valid():
        try:
            join_links.ask(link.group, student)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            request.session[ASKED_AS] = [link.group_id, student.username]
            return redirect("rosters:join", token)
    context = {"group": link.group, "student": student, "state": state, "form": form}
    return render(request, "rosters/join.html", context)


def _visitor(request: HttpRequest, group: Group) -> User:
    """Whoever is signed in, or has asked from this browser, or else someone new."""
    if isinstance(request.user, User):
        return request.user
    group_id, username = request.session.get(ASKED_AS, (None, ""))
    asked = User.objects.filter(username=username).first() if group_id == group.pk else None
    return asked if asked and _state(asked, group) != "open" else User()


def _state(student: User, group: Group) -> str:
    if not student.pk:
        return "open"
    if not is_plain_student(student):
        return "instructor"
    if enrolment := student.enrolments.filter(group__course=group.course).first():
        return "archived" if enrolment.archived else "member"
    return "waiting" if group.join_requests.filter(student=student).exists() else "open"
