from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from apps.accounts import changes
from apps.accounts.forms import LostPasswordForm, NewPasswordForm
from apps.accounts.mail import post_letter
from apps.accounts.models import Letter
from apps.accounts.requests import posted


@login_not_required
def ask_for_link(request: HttpRequest) -> HttpResponse:
    if not settings.EMAIL_URL:
        return redirect("accounts:sign_in")
    form = LostPasswordForm(posted(request))
    if form.is_valid():
        post_letter(request, Letter.Kind.LOST_PASSWORD, form.cleaned_data["email"])
        # The same work and answer for every address, so that they tell nobody who has an account.
        text = _("If an account has this address, a link is on its way. Look in the spam too.")
        messages.success(request, text)
        return redirect("accounts:sign_in")
    return render(request, "accounts/lost_password.html", {"form": form})


class ChooseNewPassword(SuccessMessageMixin, auth_views.PasswordResetConfirmView):
    form_class = NewPasswordForm
    post_reset_login = True
    success_url = reverse_lazy("home")
    success_message = _("Your password has been changed.")

    def get_user(self, uidb64: str) -> Any:
        person: Any = super().get_user(uidb64)
        # No link is mailed to an address in doubt, so an instructor's is from the administrator.
        return None if person and person.email_in_doubt and not person.is_instructor else person

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        changes.announce_password(form.user, form.user)
        return response

    def get_template_names(self) -> list[str]:
        return ["accounts/new_password.html" if self.validlink else "accounts/dead_link.html"]
