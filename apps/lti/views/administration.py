"""The site's administrator connects platforms and looks after the keys."""

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.links import absolute_url
from apps.accounts.requests import SignedInRequest, posted, require_administrator
from apps.courses.forms.guard import in_turn
from apps.lti import keys, platforms, registration_links
from apps.lti.addresses import is_allowed, is_loopback
from apps.lti.launch import CUSTOM_PARAMETERS
from apps.lti.models import Platform


@require_safe
@never_cache
def platform_list(request: SignedInRequest) -> HttpResponse:
    require_administrator(request)
    site, key = absolute_url(request, ""), keys.signing_key()
    context = {
        "platforms": Platform.objects.annotate(courses=Count("course_links")).order_by("pk"),
        "links": [
            (link, site + reverse("lti:register", args=[link.token]))
            for link in registration_links.open_links().order_by("-pk")
        ],
        "is_local": is_loopback(site),
        "lacks_https": not is_allowed(site),
        # Values, not keys: a template is never handed the private half.
        "key": {"pk": key.pk, "created_at": key.created_at},
        "old_keys": [
            {"pk": old.pk, "created_at": old.created_at, "until": old.replaced_at + keys.OVERLAP}
            for old in keys.replaced_keys()
            if old.replaced_at
        ],
    }
    return render(request, "lti/platforms/list.html", context | _tool_settings(request))


def _tool_settings(request: SignedInRequest) -> dict[str, object]:
    return {
        "tool": platforms.tool_addresses(absolute_url(request, "")),
        "custom_parameters": "\n".join(map("=".join, CUSTOM_PARAMETERS.items())),
        "public_pem": keys.signing_key().public_pem,
    }


@never_cache
def new_platform(request: SignedInRequest) -> HttpResponse:
    require_administrator(request)
    form = platforms.RegistrationForm(posted(request))
    if form.is_valid():
        platform, is_new = form.save()
        known = _("This platform was already connected. It now has this deployment and addresses.")
        messages.success(request, _("The platform is connected.") if is_new else known)
        return redirect("lti:platform", platform.pk)
    return render(request, "lti/platforms/new.html", {"form": form} | _tool_settings(request))


@never_cache
@in_turn
def platform_page(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    platform = get_object_or_404(Platform, pk=pk)
    form = platforms.PlatformForm(posted(request), platform)
    if form.is_valid():
        form.save()
        messages.success(request, _("The platform’s settings are saved."))
        return redirect("lti:platforms")
    context = {"platform": platform, "form": form, "is_in_use": platforms.is_in_use(platform)}
    return render(request, "lti/platforms/platform.html", context)


@require_POST
def remove_platform(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    if platforms.remove(get_object_or_404(Platform, pk=pk)):
        messages.success(request, _("The platform is removed. Delete the tool there too."))
        return redirect("lti:platforms")
    messages.error(request, _("The platform is in use, so it was not removed."))
    return redirect("lti:platform", pk)


@require_POST
def new_link(request: SignedInRequest) -> HttpResponse:
    require_administrator(request)
    registration_links.make_link()
    return redirect("lti:platforms")


@require_POST
def revoke_link(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    registration_links.revoke(pk)
    return redirect("lti:platforms")


@require_POST
def rotate_key(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    keys.rotate(replacing=pk)
    text = _(
        "The site now signs with a new key. Wherever the public key was pasted, paste the new one "
        "now: until then, grades, class lists and new activities fail there."
    )
    messages.warning(request, text)
    return redirect("lti:platforms")


@require_POST
def withdraw_key(request: SignedInRequest, pk: int) -> HttpResponse:
    require_administrator(request)
    keys.withdraw(pk)
    return redirect("lti:platforms")
