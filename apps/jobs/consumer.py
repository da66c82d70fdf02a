"""Taking messages from the queue, in the database or in Redis, through outages of either."""

import logging
import time

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import close_old_connections, connections
from django_tasks import DEFAULT_TASK_BACKEND_ALIAS
from django_tasks_db.management.commands.db_worker import Worker as DatabaseWorker
from django_tasks_db.models import DBTaskResult
from redis import RedisError
from rq import SimpleWorker

from apps.accounts.breaker import Resting, redis_breaker
from apps.jobs.models import Job
from apps.jobs.queue import run_job
from apps.jobs.runner import this_process
from apps.jobs.upkeep import rescue_jobs

logger = logging.getLogger(__name__)

IDLE_SECONDS = 0.5
SECONDS_BETWEEN_RECONNECTIONS = 2


def consume() -> None:
    take_one = _take_from_redis if settings.REDIS_URL else _take_from_database
    while not this_process.stopping:
        try:
            if this_process.dropped_a_job:
                connections.close_all()
                rescue_jobs(dropped_by=this_process.name)
                this_process.dropped_a_job = False
            if not take_one():
                time.sleep(IDLE_SECONDS)
        except (DatabaseError, RedisError) as error:
            logger.error("The worker is waiting for its database or queue: %s", error)
            connections.close_all()
            time.sleep(SECONDS_BETWEEN_RECONNECTIONS)


def _take_from_database() -> bool:
    # Only a read while idle: the consumer's own polling would take SQLite's write lock.
    if not DBTaskResult.objects.ready().exists():
        return False
    DatabaseWorker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name=DEFAULT_TASK_BACKEND_ALIAS,
        worker_id=this_process.name,
        batch=True,
        max_tasks=1,
        interval=0,
        startup_delay=False,
    ).run()
    return True


class RedisWorker(SimpleWorker):
    """Works in this process, so that a job dies with its worker and stops on its signals."""

    @property
    def connection_timeout(self) -> int:
        """It never waits for a message, so it has no need to lengthen the time-out."""
        return 0

    def _install_signal_handlers(self) -> None:
        pass

    def subscribe(self) -> None:
        """It takes no remote commands."""


def _take_from_redis() -> bool:
    # These need RQ_QUEUES, which is set only with REDIS_URL.
    from django_rq import get_queue
    from django_tasks_rq import Job as Message

    queue = get_queue(job_class=Message)
    close_old_connections()
    try:
        with redis_breaker.guard():
            if queue.is_empty():
                return False
    except Resting:
        return _take_unannounced()
    except RedisError:
        if _take_unannounced():
            return True
        raise
    worker = RedisWorker([queue], connection=queue.connection, job_class=Message)
    return worker.work(burst=True, max_jobs=1, logging_level="WARNING")


def _take_unannounced() -> bool:
    """While Redis fails, the jobs' own table serves as the queue."""
    job = Job.objects.filter(state=Job.State.QUEUED).order_by("pk").first()
    if job:
        run_job.call(job.pk)
    return job is not None
