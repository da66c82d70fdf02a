"""The administrator's page of instructors, and the page where an invited person signs up."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from apps.accounts import invitations, password_resets
from apps.accounts.forms import InvitationForm, NewInstructorForm
from apps.accounts.links import absolute_url
from apps.accounts.mail import post_letter
from apps.accounts.models import Invitation, Letter, User
from apps.accounts.requests import SignedInRequest, posted, require_administrator


def _instructors() -> QuerySet[User]:
    teaching = Q(role=User.Role.INSTRUCTOR) | Q(is_superuser=True)
    return User.objects.filter(teaching, is_active=True).order_by("last_name", "first_name")


@never_cache
def instructors(request: SignedInRequest) -> HttpResponse:
    require_administrator(request)
    form = InvitationForm(posted(request))
    if form.is_valid():
        _deliver(request, form.save())
        return redirect("accounts:instructors")
    invited = Invitation.objects.filter(for_administrator=False).order_by("-pk")
    context = {
        "form": form,
        "instructors": _instructors(),
        "invitations": [(one, absolute_url(request, one.path)) for one in invited],
    }
    return render(request, "accounts/instructors.html", context)


def _deliver(request: SignedInRequest, invitation: Invitation) -> None:
    about = {"invitation": invitation, "person": request.user}
    if post_letter(request, Letter.Kind.INVITATION, invitation.email, **about):
        text = _(
            "The invitation is on its way to %(address)s. "
            "If it does not come, copy its link and send it yourself."
        )
        messages.success(request, text % {"address": invitation.email})
    else:
        messages.success(request, _("The invitation is ready. Copy its link and send it."))


@require_POST
def revoke(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    Invitation.objects.filter(pk=pk).delete()
    messages.success(request, _("The invitation’s link no longer works."))
    return redirect("accounts:instructors")


@never_cache
@require_POST
def reset_link(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    person = get_object_or_404(_instructors(), pk=pk)
    address = "" if person.email_in_doubt else person.email
    context = {
        "person": person,
        "link": absolute_url(request, password_resets.reset_path(person)),
        "hours": password_resets.reset_hours(),
        "mailed": post_letter(request, Letter.Kind.RESET, address, person=person),
    }
    return render(request, "accounts/reset_link.html", context)


@login_not_required
@never_cache
@sensitive_post_parameters()
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.usable_invitations().filter(token=token).first()
    if invitation is None:
        return render(request, "accounts/dead_link.html", status=404)
    form = NewInstructorForm(posted(request), initial={"email": invitation.email})
    if not form.is_valid():
        return render(request, "accounts/welcome.html", {"form": form, "invitation": invitation})
    person = form.save(commit=False)
    person.language = request.LANGUAGE_CODE
    if not invitations.accept(invitation, person):
        return render(request, "accounts/dead_link.html", status=404)
    login(request, person)
    text = _("Your account is ready. Your sign-in name is %(username)s.")
    messages.success(request, text % {"username": person.username})
    return redirect("accounts:instructors" if person.is_superuser else "home")
