import os
import signal
from contextlib import ExitStack, nullcontext, suppress
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from apps.accounts.mail import send_due_letters
from apps.jobs import presence
from apps.jobs.consumer import consume
from apps.jobs.lifeline import stop_with_supervisor
from apps.jobs.models import BEAT
from apps.jobs.runner import this_process
from apps.jobs.timer import repeating
from apps.jobs.upkeep import rescue_jobs, spare_time, sweep, worker_started

BETWEEN_SWEEPS = timedelta(hours=1)
BETWEEN_MAILINGS = timedelta(seconds=2)
BETWEEN_SPARE_TIMES = timedelta(seconds=30)
NICEST = 19


class Command(BaseCommand):
    help = "Does the background jobs until it is stopped. Several workers may run at once."
    # The checks would import every view.
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        give_way(settings.WORKER_NICENESS)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        stop_with_supervisor()
        with presence.present(this_process.name):
            rescue_jobs()
            with (
                repeating(keep_watch, BEAT),
                repeating(sweep, BETWEEN_SWEEPS),
                repeating(work_ahead, BETWEEN_SPARE_TIMES),
                # In a thread of its own, so that letters and reports never wait for each other.
                repeating(send_mail, BETWEEN_MAILINGS) if settings.EMAIL_URL else nullcontext(),
                ExitStack() as stack,
            ):
                worker_started.send(None, stack=stack)
                sweep()
                consume()


def give_way(niceness: int) -> None:
    os.nice(niceness)
    if niceness >= NICEST:
        # Without this, Linux counts the worker's core as busy when it places a web process.
        with suppress(AttributeError, OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def stop(*_signal: object) -> None:
    this_process.stopping = True


def send_mail() -> None:
    send_due_letters(lambda: this_process.stopping)


def work_ahead() -> None:
    spare_time.send(None, stopping=lambda: this_process.stopping)


def keep_watch() -> None:
    presence.beat(this_process.name)
    rescue_jobs()
