"""Gunicorn's settings for `manage.py serve`."""

import gc
import sys
from typing import Any

from apps.jobs.lifeline import stop_with_supervisor

wsgi_app = "reliability_site.lanes:site_in_lanes()"
# These threads only receive requests, wait for their turn in a lane, and send the replies.
worker_class = "gthread"
threads = 200
preload_app = True
timeout = 120
graceful_timeout = 10
loglevel = "warning"
control_socket_disable = True

MANY_OBJECTS = 100_000


def when_ready(_server: object) -> None:
    stop_with_supervisor()
    _load_once_for_all_workers()
    # A thread gives way at every query, and by default waits 5 ms for its turn after each,
    # perhaps with SQLite's write lock in hand.
    sys.setswitchinterval(0.0005)


def pre_request(_worker: object, request: Any) -> None:
    request.objects_before = sys.getallocatedblocks()


def post_request(_worker: object, request: Any) -> None:
    # A long list leaves models that refer to each other, and several lists' worth would pile up.
    if sys.getallocatedblocks() - request.objects_before > MANY_OBJECTS:
        gc.collect()


def _load_once_for_all_workers() -> None:
    from django.urls import get_resolver

    get_resolver().check()
    # Otherwise a request now and then stalls while the collector walks every loaded module.
    gc.freeze()
    gc.set_threshold(10_000)
