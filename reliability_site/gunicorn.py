"""Gunicorn's settings for `manage.py serve`."""

import os
import socket
import struct
import sys
from typing import Any

from apps.jobs.lifeline import stop_with_supervisor

wsgi_app = "reliability_site.wsgi:application"
worker_class = "gthread"
# A slow upload or a stalled outside call holds one thread. Threads start as they are needed, and
# each keeps a database connection: two processes and a worker fit PostgreSQL's usual 100.
threads = int(os.environ.get("WEB_THREADS") or (40 if os.environ.get("DATABASE_URL") else 80))
preload_app = True
timeout = 120
graceful_timeout = 10
loglevel = "warning"
control_socket_disable = True

SILENCE_SECONDS = 30


def when_ready(server: Any) -> None:
    for listener in server.LISTENERS:
        drop_silent_clients(listener, SILENCE_SECONDS)
    stop_with_supervisor()
    _load_once_for_all_workers()
    # A thread gives way at every query, and by default waits 5 ms for its turn after each,
    # perhaps with SQLite's write lock in hand.
    sys.setswitchinterval(0.0005)


def drop_silent_clients(listener: socket.socket, seconds: int) -> None:
    """Gunicorn would wait for the rest of an upload for ever. Connections inherit these limits."""
    for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
        listener.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", seconds, 0))


def _load_once_for_all_workers() -> None:
    from django.urls import get_resolver

    get_resolver().check()
