"""The first step of a launch: the platform asks this site to ask it who the person is."""

from urllib.parse import urlencode, urlsplit

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt

from apps.accounts.links import absolute_url
from apps.lti import frames
from apps.lti.addresses import is_allowed
from apps.lti.claims import UNSTORABLE
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused
from apps.lti.states import State
from apps.lti.views.refusal import explains_refusals

# Not `target_link_uri`: a launch leads where its activity does, never to an address that it brings.
PARAMETERS = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint")
LONGEST_QUERY = 8000
PROBE = "cookie_probe"


@login_not_required
@csrf_exempt
@explains_refusals
def login(request: HttpRequest) -> HttpResponse:
    sent = request.POST if request.method == "POST" else request.GET
    asked = {name: sent[name] for name in PARAMETERS if sent.get(name)}
    if not {"iss", "login_hint"} <= asked.keys():
        raise Refused(Reason.NOT_A_LAUNCH)
    if len(urlencode(asked)) > LONGEST_QUERY:
        raise Refused(Reason.UNREADABLE)
    platform = _platform(request, asked)
    again = f"{reverse('lti:login')}?{urlencode(asked)}"
    state = State.read(sent.get(PROBE, ""))
    if state and state.platform_id == platform.pk:
        if state.began_in(request):
            return HttpResponseRedirect(_authorisation(request, platform, state, asked))
        # The platform has not been asked yet, so its one-time hint is still good for the window.
        return render(request, "lti/launch/cookies_blocked.html", {"again": again})
    state = State.new(platform)
    if _cookies_in_doubt(request):
        response = HttpResponseRedirect(f"{again}&{PROBE}={state.text}")
    else:
        response = HttpResponseRedirect(_authorisation(request, platform, state, asked))
    state.bind(response)
    return response


def _platform(request: HttpRequest, asked: dict[str, str]) -> Platform:
    issuer, client_id = asked["iss"], asked.get("client_id")
    known = [] if UNSTORABLE.search(issuer) else Platform.objects.filter(issuer=issuer)
    found = [one for one in known if client_id in (None, one.client_id)]
    if not found:
        raise Refused(Reason.UNKNOWN_PLATFORM, f"iss={issuer} client_id={client_id or ''}")
    frames.allow(request, *found)
    found = [one for one in found if asked.get("lti_deployment_id") in one.deployment_ids] or found
    usable = [one for one in found if one.enabled and is_allowed(one.auth_url)]
    if len(usable) != 1:
        raise Refused(Reason.AMBIGUOUS if usable else Reason.DISABLED)
    return usable[0]


def _cookies_in_doubt(request: HttpRequest) -> bool:
    """Safari before 16.4 blocks them in a frame, and does not say when it is in one."""
    silent = "Sec-Fetch-Dest" not in request.headers
    framed = frames.is_framed(request)
    return framed or (silent and "Safari/" in request.headers.get("User-Agent", ""))


def _authorisation(
    request: HttpRequest, platform: Platform, state: State, asked: dict[str, str]
) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": absolute_url(request, reverse("lti:launch")),
        "state": state.text,
        "nonce": state.nonce,
    } | {name: asked[name] for name in ("login_hint", "lti_message_hint") if name in asked}
    address = urlsplit(platform.auth_url)
    return address._replace(
        query="&".join(filter(None, (address.query, urlencode(query))))
    ).geturl()
