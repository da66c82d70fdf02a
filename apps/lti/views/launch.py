"""The second step of a launch: the platform's signed answer."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from apps.lti import arrivals, claims, cookies, frames, launches, tickets
from apps.lti.launch import Launch
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused
from apps.lti.states import State
from apps.lti.views.refusal import explains_refusals

ARRIVAL = "arrival"
ARRIVAL_LIFETIME = timedelta(minutes=2)


@login_not_required
@csrf_exempt
@sensitive_post_parameters()
@explains_refusals
def launch(request: HttpRequest) -> HttpResponse:
    state, platform, verified = _verify(request)
    cross_site = request.headers.get("Sec-Fetch-Site") == "cross-site"
    if frames.is_framed(request):
        apart = cross_site or state.ordinary_cookie not in request.COOKIES
        cookies.note_frame(request, platform.pk, cross_site=apart)
    if cross_site and not frames.is_framed(request):
        response = _by_a_detour(state, verified)
    else:
        response = arrivals.arrive(request, platform, verified)
    state.release(response)
    return response


def _verify(request: HttpRequest) -> tuple[State, Platform, Launch]:
    from apps.lti import verification

    token = request.POST.get("id_token", "")
    launches.speak(request, claims.language_of(verification.unverified(token)))
    if not (token or "error" in request.POST):
        raise Refused(Reason.NOT_A_LAUNCH)
    state = State.read(request.POST.get("state", ""))
    if state is None:
        raise Refused(Reason.OTHER_BROWSER)
    platform = _enabled_platform(request, state.platform_id)
    if state.is_spent():
        raise Refused(Reason.REPLAYED)
    if not state.began_in(request):
        raise Refused(Reason.OTHER_BROWSER)
    if "error" in request.POST:
        raise Refused(Reason.DECLINED, request.POST["error"][:40])
    verified = claims.read_launch(verification.verified(token, platform, state), platform)
    if not state.spend():
        raise Refused(Reason.REPLAYED)
    return state, platform, verified


def _enabled_platform(request: HttpRequest, pk: int) -> Platform:
    platform = Platform.objects.filter(pk=pk).first()
    if platform is None:
        raise Refused(Reason.UNKNOWN_PLATFORM)
    frames.allow(request, platform)
    if not platform.enabled:
        raise Refused(Reason.DISABLED)
    return platform


def _by_a_detour(state: State, verified: Launch) -> HttpResponse:
    """A post from another site comes without the session's cookie, but a redirect brings it.

    Otherwise the former person's session could not be ended, nor the same person's kept for their
    other tabs. The ticket travels in a cookie, so that only this browser has it.
    """
    response = redirect("lti:arrival", state.text)
    response.set_cookie(
        "lti_arrival",
        tickets.issue(ARRIVAL, verified.model_dump(), ARRIVAL_LIFETIME),
        max_age=ARRIVAL_LIFETIME,
        path=reverse("lti:arrival", args=[state.text]),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


@login_not_required
@explains_refusals
def arrival(request: HttpRequest, state: str) -> HttpResponse:
    """`state` only keeps the cookies of several tabs apart."""
    carried = tickets.redeem(ARRIVAL, request.COOKIES.get("lti_arrival", ""))
    if carried is None:
        raise Refused(Reason.REPLAYED)
    verified = Launch.model_validate(carried)
    return arrivals.arrive(request, _enabled_platform(request, verified.platform_id), verified)
