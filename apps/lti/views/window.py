"""From a platform's frame to a window, which has cookies of its own and so knows nobody yet."""

from django.contrib.auth import SESSION_KEY as USER_KEY
from django.contrib.auth.decorators import login_not_required
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.middleware.csrf import rotate_token
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters

from apps.lti import frames, tickets
from apps.lti.refusals import Reason, Refused
from apps.lti.views.refusal import explains_refusals


def next_page(sent: QueryDict) -> str:
    target = sent.get("next", "")
    is_ours = target.startswith("/") and url_has_allowed_host_and_scheme(target, None)
    return target if is_ours and target.isprintable() else reverse("home")


@login_not_required
@csrf_exempt
@sensitive_post_parameters()
@explains_refusals
def window(request: HttpRequest) -> HttpResponse:
    """The window joins the frame's session, so whatever ends one ends both.

    It has no CSRF cookie to show. The browser's word that this site's own page posted stands in for
    that, or another site could sign its visitors in to an account of its choosing.
    """
    if request.method != "POST" or not _from_own_page(request):
        raise Refused(Reason.NOT_A_LAUNCH)
    ticket, _dot, owner = request.POST.get("ticket", "").partition(".")
    key = tickets.redeem(frames.WINDOW_TICKET, ticket)
    shared = SessionStore(key)
    # A second click works too, but not into the session of whoever had the computer before.
    if USER_KEY not in shared and request.session.get(USER_KEY) != owner:
        raise Refused(Reason.TOO_LATE)
    if USER_KEY in shared and request.session.session_key != key:
        if request.session.get(USER_KEY) != shared[USER_KEY]:
            rotate_token(request)
        request.session.flush()
        request.session = shared
        shared.modified = True
    return HttpResponseRedirect(next_page(request.POST))


def _from_own_page(request: HttpRequest) -> bool:
    if site := request.headers.get("Sec-Fetch-Site"):
        return site == "same-origin"
    return request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
