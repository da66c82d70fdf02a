"""Which pages a platform may frame. For any other, its frame gets the offer of a window."""

from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any, TypeVar

from csp.constants import HEADER, SELF
from csp.utils import build_policy
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers, patch_vary_headers

from apps.lti import tickets
from apps.lti.addresses import origins
from apps.lti.cookies import Handler, framing_platform_id
from apps.lti.models import Platform

View = TypeVar("View", bound=Callable[..., Any])

SESSION_KEY = "lti_platforms"
WINDOW_TICKET = "window"
WINDOW_TICKET_LIFETIME = timedelta(minutes=15)
STUDENTS_PAGES = frozenset(
    {
        "submissions:due",
        "submissions:work",
        "submissions:take_back",
        "submissions:sheet",
        "submissions:solution",
        "submissions:attempt",
        "submissions:load_attempt",
        "submissions:workbook",
        "submissions:upload_workbook",
        "reports:report",
        "reports:word",
        "reports:blank",
        "reports:queued",
        "instructions:download",
    }
)


def frameable(view: View) -> View:
    """The launch's platform may frame this view, and its forms may lead to that platform."""
    view.frameable = True  # type: ignore[attr-defined]
    return view


def allow(request: HttpRequest, *platforms: Platform) -> None:
    """Says whose launch a frameable view serves. Otherwise it is whichever launched the session."""
    request.framing_platforms = platforms  # type: ignore[attr-defined]


def allowed(request: HttpRequest) -> Iterable[Platform]:
    return getattr(request, "framing_platforms", ())


def note_launch(request: HttpRequest, platform_id: int) -> None:
    request.session[SESSION_KEY] = sorted({*request.session.get(SESSION_KEY, []), platform_id})


def is_framed(request: HttpRequest) -> bool:
    return request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame")


def window_ticket(request: HttpRequest) -> str:
    """A window does not share the frame's cookies. Even once spent, it tells whom it was for."""
    ticket = tickets.issue(WINDOW_TICKET, request.session.session_key, WINDOW_TICKET_LIFETIME)
    return f"{ticket}.{request.user.pk}"


def frames_middleware(get_response: Handler) -> Handler:
    """Does nothing, and asks the database nothing, for a browser that no platform has sent."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        match = request.resolver_match
        launching = match and hasattr(match.func, "frameable")
        if launching:
            # A window that stands in for a frame must keep hold of it, to hand a reply back.
            response["Cross-Origin-Opener-Policy"] = "unsafe-none"
        # A view that is exempt from this header has rules of its own.
        if "X-Frame-Options" not in response or not _is_shown(request, response):
            return response
        if launching:
            platforms = allowed(request) or _platforms(request)
            return _opened_to(platforms, response, posts_back=True)
        if match and match.view_name in STUDENTS_PAGES and _is_launched_student(request):
            return _opened_to(_platforms(request), response)
        if is_framed(request) and (platforms := _platforms(request)):
            return _opened_to(platforms, _stand_in(request, response))
        return response

    return middleware


def _is_shown(request: HttpRequest, response: HttpResponse) -> bool:
    """A redirect is not, nor is a reply to a script."""
    if response.status_code in (301, 302, 303):
        return False
    return is_framed(request) or (
        request.headers.get("Sec-Fetch-Dest") != "empty"
        and response.get("Content-Type", "").startswith("text/html")
    )


def _is_launched_student(request: HttpRequest) -> bool:
    user = request.user
    return SESSION_KEY in request.session and user.is_authenticated and not user.is_instructor


def _platforms(request: HttpRequest) -> list[Platform]:
    """Those that launched this session or, once it has ended, the one whose frame it was in."""
    ids = request.session.get(SESSION_KEY) or [*filter(None, [framing_platform_id(request)])]
    return list(Platform.objects.filter(pk__in=ids, enabled=True)) if ids else []


def _stand_in(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """What the frame shows instead of a page that is not for frames."""
    is_file = response.get("Content-Disposition", "").startswith("attachment")
    if is_file or response.status_code in (403, 404, 500):
        return response
    context = {
        "next": "/" + request.get_full_path().lstrip("/") if request.method == "GET" else "/"
    }
    if request.user.is_authenticated and SESSION_KEY in request.session:
        context["ticket"] = window_ticket(request)
    offer = render(request, "lti/launch/own_window.html", context)
    add_never_cache_headers(offer)
    return offer


def _opened_to(
    platforms: Iterable[Platform], response: HttpResponse, *, posts_back: bool = False
) -> HttpResponse:
    if allowed := sorted({origin for platform in platforms for origin in origins(platform)}):
        targets = [SELF, *allowed] if posts_back else [SELF]
        policy = build_policy(replace={"frame-ancestors": allowed, "form-action": targets})
        response[HEADER] = policy
        del response["X-Frame-Options"]  # It cannot name a site.
        patch_vary_headers(response, ["Sec-Fetch-Dest"])
    return response
