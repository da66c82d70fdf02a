"""The job queue and the cache in the Redis at REDIS_URL."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

TIME_OUTS = {"socket_connect_timeout": "1", "socket_timeout": "1"}


def redis_settings(url: str) -> dict[str, Any]:
    # In the address, since django-rq passes on no other options. Those given there are kept.
    address, _mark, query = url.partition("?")
    url = f"{address}?{urlencode(TIME_OUTS | dict(parse_qsl(query)))}"
    return {
        "TASKS": {"default": {"BACKEND": "django_tasks_rq.RQBackend"}},
        # No time limit: a job is judged by its heartbeat.
        "RQ_QUEUES": {"default": {"URL": url, "DEFAULT_TIMEOUT": -1}},
        "RQ_SHOW_ADMIN_LINK": False,
        "CACHES": {
            "default": {"BACKEND": "django.core.cache.backends.redis.RedisCache", "LOCATION": url}
        },
    }
