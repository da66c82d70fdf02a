"""When the database cannot write, the reply says so and hands back what was typed."""

import sqlite3
import sys
from typing import Any

from django.conf import settings
from django.core.signals import got_request_exception
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from apps.accounts.language import Handler
from apps.operations.refused_form import NOT_TYPED as NOT_TYPED
from apps.operations.refused_form import resend_context

INSUFFICIENT_STORAGE = 507
POSTGRESQL_DISK_FULL = "53100"
# A quota, or no room for the log's index, is reported as a failed write.
SQLITE_CANNOT_WRITE = {
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR_WRITE,
    sqlite3.SQLITE_IOERR_SHMOPEN,
    sqlite3.SQLITE_IOERR_SHMSIZE,
}
NO_ROOM = "reliability.no_room"


def full_disk_middleware(get_response: Handler) -> Handler:
    # The signal, unlike `process_exception`, also tells of failures in other middleware.
    got_request_exception.connect(_note_failure)

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if NO_ROOM in request.META:
            with translation.override(getattr(request, "LANGUAGE_CODE", settings.LANGUAGE_CODE)):
                response = _not_saved(request)
            add_never_cache_headers(response)
        return response

    return middleware


def _note_failure(request: HttpRequest | None = None, **signal: Any) -> None:
    cause = getattr(sys.exception(), "__cause__", None)
    if request and (
        getattr(cause, "sqlite_errorcode", None) in SQLITE_CANNOT_WRITE
        or getattr(cause, "sqlstate", None) == POSTGRESQL_DISK_FULL
    ):
        request.META[NO_ROOM] = True


def _not_saved(request: HttpRequest) -> HttpResponse:
    if "text/html" not in request.headers.get("Accept", ""):
        error = _("Not saved: the server’s disk is full.")
        return JsonResponse({"error": error}, status=INSUFFICIENT_STORAGE)
    context = {"posted": request.method == "POST", **resend_context(request)}
    # Without the request, since the session and the user may be out of reach.
    page = render_to_string("operations/full_disk.html", context)
    return HttpResponse(page, status=INSUFFICIENT_STORAGE)
