"""The page that answers a refused launch."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from apps.lti import frames
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused

MALFORMED = {Reason.NOT_A_LAUNCH, Reason.AMBIGUOUS, Reason.UNREADABLE, Reason.BAD_CLAIM}


def explains_refusals(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """For a step of a launch: it may be framed, is never cached, and may raise `Refused`."""

    @wraps(view)
    def explaining(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except Refused as refused:
            if not frames.allowed(request):  # It is not known whose frame waits for the answer.
                frames.allow(request, *Platform.objects.filter(enabled=True))
            reason = refused.reason
            context = {"reason": reason, "detail": refused.detail}
            status = 400 if reason in MALFORMED else 403
            return render(request, "lti/launch/refused.html", context, status=status)

    return frames.frameable(never_cache(explaining))
