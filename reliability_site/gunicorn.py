"""Gunicorn's settings for `manage.py serve`."""

from apps.jobs.lifeline import stop_with_supervisor

wsgi_app = "reliability_site.wsgi:application"
# Threads, so that a browser's idle connection does not hold up a whole process.
worker_class = "gthread"
threads = 4
preload_app = True
timeout = 120
graceful_timeout = 10
loglevel = "warning"
control_socket_disable = True


def when_ready(_server: object) -> None:
    stop_with_supervisor()
