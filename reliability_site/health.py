"""`/health/`: whether this process can reach the database and the cache."""

import logging
from collections.abc import Callable

from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse

from apps.accounts.breaker import redis_breaker
from apps.accounts.language import Handler
from apps.accounts.models import User

logger = logging.getLogger(__name__)


def health_middleware(get_response: Handler) -> Handler:
    """It comes first, as a container asks over plain HTTP and without the public host name."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info not in ("/health/", "/health"):
            return get_response(request)
        parts = {"database": _state(User.objects.exists), "cache": _state(_use_cache)}
        # The site works without its cache, so a balancer must not drop the server for that.
        status = 503 if parts["database"] == "failed" else 200
        return JsonResponse(parts, status=status, headers={"Cache-Control": "no-store"})

    return middleware


def _use_cache() -> None:
    with redis_breaker.guard():
        cache.set("health", True, 60)
        if not cache.get("health"):
            raise ConnectionError("The cache keeps nothing")


def _state(probe: Callable[[], object]) -> str:
    try:
        probe()
    except Exception:
        logger.exception("The health check failed")
        return "failed"
    return "ok"
