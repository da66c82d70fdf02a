"""Logs that say what happened without saying to whom. Paths hold tokens, so routes are named."""

import copy
import logging
import secrets
import time
import traceback
from collections.abc import Callable
from contextvars import ContextVar
from smtplib import SMTPException
from typing import Any

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse

logger = logging.getLogger("reliability_site.requests")
request_id = ContextVar("request_id", default="-")
METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}
# Their messages are about the machine or the code. Any other may quote what somebody typed.
IMPERSONAL_ERRORS = (OSError, OperationalError, ImportError, NameError, AttributeError)


def log_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        token = request_id.set(secrets.token_hex(6))
        try:
            response = get_response(request)
            response["X-Request-ID"] = request_id.get()
            elapsed = 1000 * (time.perf_counter() - started)
            logger.info("%s %d %.0fms", _route(request), response.status_code, elapsed)
        finally:
            request_id.reset(token)
        return response

    return middleware


def _route(request: HttpRequest) -> str:
    method = request.method if request.method in METHODS else "OTHER"
    return f"{method} {request.resolver_match.view_name if request.resolver_match else '-'}"


class ImpersonalFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(request_id)s %(name)s %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        record = copy.copy(record)  # Other handlers get the same record.
        record.request_id, record.exc_text = request_id.get(), None
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            # Django's own message quotes the path or a header.
            status = getattr(record, "status_code", "-")
            record.msg, record.args = "%s %s", (_route(request), status)
        return super().format(record)

    def formatException(self, exc_info: Any) -> str:
        chain: list[BaseException] = []
        error = exc_info[1]
        while error is not None and error not in chain:
            chain.append(error)
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return "\nwhich led to:\n".join(map(_traceback, reversed(chain)))


def _traceback(error: BaseException) -> str:
    frames = "".join(traceback.format_tb(error.__traceback__))
    impersonal = isinstance(error, IMPERSONAL_ERRORS) and not isinstance(error, SMTPException)
    message = f": {error}" if impersonal else ""
    return f"Traceback (most recent call last):\n{frames}{type(error).__name__}{message}"
