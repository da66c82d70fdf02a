from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from apps.accounts.requests import posted
from apps.rosters import slips
from apps.rosters.forms.entry import ActivationForm, CodeForm


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        return redirect("rosters:activate", slugify(form.cleaned_data["code"], allow_unicode=True))
    return render(request, "rosters/code.html", {"form": form})


@login_not_required
@never_cache
def activate(request: HttpRequest, code: str) -> HttpResponse:
    if slip := slips.find(code):
        form = ActivationForm(posted(request), slip.student)
        if not form.is_valid():
            return render(request, "rosters/activate.html", {"form": form, "student": slip.student})
        if slips.activate(slip, form.cleaned_data["password"], form.cleaned_data["verb_form"]):
            login(request, slip.student, settings.AUTHENTICATION_BACKENDS[-1])
            message = _("Your account is ready. Next time, sign in as %(username)s.")
            messages.success(request, message % {"username": slip.student.username})
            return redirect("home")
    return render(request, "rosters/code.html", {"form": CodeForm({"code": code})})
