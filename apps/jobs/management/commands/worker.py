import os
import signal
import time
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand
from django_tasks import DEFAULT_TASK_BACKEND_ALIAS
from django_tasks_db.management.commands.db_worker import Worker as Consumer
from django_tasks_db.models import DBTaskResult

from apps.jobs import presence
from apps.jobs.lifeline import stop_with_supervisor
from apps.jobs.models import BEAT
from apps.jobs.repeating import repeating
from apps.jobs.running import this_process
from apps.jobs.upkeep import rescue_jobs, sweep

IDLE_SECONDS = 0.5
BETWEEN_SWEEPS = timedelta(hours=1)


class Command(BaseCommand):
    help = "Does the background jobs until it is stopped. Several workers may run at once."
    # The checks would import every view.
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        os.nice(settings.WORKER_NICENESS)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        stop_with_supervisor()
        with presence.present(this_process.name):
            rescue_jobs()
            with repeating(keep_watch, BEAT), repeating(sweep, BETWEEN_SWEEPS):
                sweep()
                consume_database_queue()


def stop(*_signal: object) -> None:
    this_process.stopping = True


def keep_watch() -> None:
    presence.beat(this_process.name)
    rescue_jobs()


def consume_database_queue() -> None:
    while not this_process.stopping:
        # Only a read while idle: the consumer's own polling would take SQLite's write lock.
        if not DBTaskResult.objects.ready().exists():
            time.sleep(IDLE_SECONDS)
            continue
        Consumer(
            queue_names=["*"],
            excluded_queue_names=[],
            backend_name=DEFAULT_TASK_BACKEND_ALIAS,
            worker_id=this_process.name,
            batch=True,
            max_tasks=1,
            interval=0,
            startup_delay=False,
        ).run()
