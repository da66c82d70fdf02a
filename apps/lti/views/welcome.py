"""What a person is asked on arriving: an instructor for their account, a student for their name."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import NON_FIELD_ERRORS
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts import changes
from apps.accounts.forms import NAME_FIELDS, NAME_LABELS, SignInForm
from apps.accounts.limits import SIGN_IN
from apps.accounts.models import User
from apps.accounts.requests import SignedInRequest, posted
from apps.lti import arrivals, frames, identities, launches
from apps.lti.launch import Launch
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused
from apps.lti.views.refusal import explains_refusals
from apps.lti.views.window import next_page


class NameForm(forms.ModelForm):
    class Meta:
        model = User
        fields = NAME_FIELDS
        labels = NAME_LABELS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in NAME_LABELS:
            self.fields[name].required = True


@login_not_required
@sensitive_post_parameters()
@explains_refusals
def welcome(request: HttpRequest, launch_id: str) -> HttpResponse:
    """An instructor's first arrival, and an administrator's every one."""
    try:
        launch = launches.kept(request, launch_id)
    except Http404:
        raise Refused(Reason.TOO_LATE) from None
    if not launch.teaches:
        raise Refused(Reason.NOT_TEACHING)
    platform = Platform.objects.get(pk=launch.platform_id)
    known = identities.known_user(platform, launch.person.sub)
    arrivals.check_may_teach(known)
    tied = known if known and known.is_instructor else None
    if tied and not identities.needs_password(request, tied):  # Settled in another tab.
        identities.sign_in(request, tied, launch)
        return redirect("lti:instructor", launch_id)

    way = request.POST.get("way")
    names = NameForm(request.POST if way == "new" else None, initial=launch.person.model_dump())
    proof = SignInForm(request, request.POST if way == "password" else None)
    proof.fields["username"].widget.attrs["autofocus"] = False
    if not tied and names.is_valid():
        user = _new_instructor(platform, launch, names)
        user.language = user.language or request.LANGUAGE_CODE
        user.save(update_fields=["language"])
        identities.sign_in(request, user, launch)
        return redirect("lti:instructor", launch_id)
    if proves_instructor(proof, partial(_tie, platform, launch.person.sub)):
        identities.sign_in(request, proof.get_user(), launch, proved=True)
        return redirect("lti:instructor", launch_id)

    context = {
        "platform": platform,
        "names": names,
        "proof": proof,
        "administers": bool(tied),
        "listed_as_student": known and not tied,
    }
    response = render(request, "lti/launch/welcome.html", context)
    if proof.has_error(NON_FIELD_ERRORS, "paused"):
        response.status_code = 429
        response["Retry-After"] = SIGN_IN.seconds
    return response


@transaction.atomic
def _new_instructor(platform: Platform, launch: Launch, names: NameForm) -> User:
    identities.release_unused(platform, launch.person.sub)
    person = launch.person.model_copy(update=names.cleaned_data)
    user = identities.new_account(platform, person, User.Role.INSTRUCTOR)
    if not user.is_instructor:
        raise Refused(Reason.STUDENTS_ACCOUNT)
    return user


@transaction.atomic
def _tie(platform: Platform, sub: str, user: User) -> None:
    identities.release_unused(platform, sub)
    identities.tie(platform, sub, user)


def proves_instructor(proof: SignInForm, tie: Callable[[User], None]) -> bool:
    """Calls `tie` with the account whose password was given. If that fails, the form says why."""
    if not proof.is_valid():
        return False
    if not proof.get_user().is_instructor:
        proof.add_error(None, _("That is a student’s account. An instructor needs another one."))
        return False
    try:
        tie(proof.get_user())
    except identities.AlreadyTied:
        text = _("That account is tied to another person on this platform, or you to another one.")
        proof.add_error(None, text)
        return False
    return True


@frames.frameable
def name(request: SignedInRequest) -> HttpResponse:
    """Only while it is missing: afterwards a student's name is the instructor's to change."""
    if frames.SESSION_KEY not in request.session or not arrivals.lacks_name(request.user):
        return HttpResponseRedirect(next_page(request.GET))
    form = NameForm(posted(request), instance=User.objects.get(pk=request.user.pk))
    if not form.is_valid():
        return render(request, "lti/launch/name.html", {"form": form})
    with transaction.atomic():
        form.instance.save(update_fields=NAME_FIELDS)
        changes.announce_details(request.user, request.user, form.instance)
    return HttpResponseRedirect(next_page(request.GET))
