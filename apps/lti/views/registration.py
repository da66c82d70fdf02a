"""The page that a platform opens in its frame to register itself."""

from typing import Any

from csp.constants import HEADER
from csp.utils import build_policy
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_GET

from apps.accounts.language import is_offered
from apps.accounts.links import absolute_url
from apps.lti.addresses import is_allowed, origin_of, origins
from apps.lti.models import RegistrationLink
from apps.lti.platforms import tool_addresses
from apps.lti.registration_links import RegistrationRefused, require_open


@login_not_required
@require_GET
@never_cache
@xframe_options_exempt
def register(request: HttpRequest, token: str) -> HttpResponse:
    """The link's token is the permission: the frame brings no cookies, and needs none."""
    from apps.lti import dynamic_registration

    link = get_object_or_404(RegistrationLink, token=token)
    configuration_url = request.GET.get("openid_configuration", "")
    framers = {origin_of(configuration_url)} if is_allowed(configuration_url) else set()
    context: dict[str, Any] = {"link": absolute_url(request, request.path)}
    language = link.language if is_offered(link.language) else translation.get_language()
    with translation.override(language):
        try:
            require_open(link)
            if configuration_url:
                tool = tool_addresses(absolute_url(request, ""))
                context["registered"] = registered = dynamic_registration.register(
                    link, tool, configuration_url, request.GET.get("registration_token", "")
                )
                framers |= origins(registered.platform)
        except RegistrationRefused as refusal:
            context["refusal"] = str(refusal)
        status = 400 if "refusal" in context else 200
        response = render(request, "lti/platforms/registration.html", context, status=status)
    response["Content-Language"] = language
    if framers:  # Not connected yet, but the page holds nothing to act on except its close button.
        response[HEADER] = build_policy(replace={"frame-ancestors": sorted(framers)})
    else:
        response["X-Frame-Options"] = "DENY"
    return response
