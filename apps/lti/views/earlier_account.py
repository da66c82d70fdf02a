from django.contrib import messages
from django.contrib.auth import login
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts.forms import SignInForm
from apps.accounts.requests import SignedInRequest, posted
from apps.lti import earlier_accounts
from apps.lti.views.welcome import proves_instructor


@sensitive_post_parameters()
def earlier_account(request: SignedInRequest) -> HttpResponse:
    if not earlier_accounts.is_platforms_own(request.user):
        return redirect("accounts:profile")
    proof = SignInForm(request, posted(request))
    if proves_instructor(proof, lambda earlier: earlier_accounts.hand_over(request.user, earlier)):
        login(request, proof.get_user())
        messages.success(request, _("The platform now opens this account. Reload its page."))
        return redirect("courses:list")
    return render(request, "lti/earlier_account.html", {"form": proof})
