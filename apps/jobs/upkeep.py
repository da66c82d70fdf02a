"""What every worker does besides jobs: rescuing abandoned ones, and clearing away what is old."""

import logging
from datetime import timedelta

from django.contrib.sessions.models import Session
from django.db.models import Q
from django.dispatch import Signal
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tasks_db.models import DBTaskResult

from apps.accounts import mail
from apps.accounts.models import Letter
from apps.jobs.models import LONGEST_SILENCE, Job
from apps.jobs.presence import forget_dead_workers
from apps.jobs.queue import announce
from apps.jobs.runner import Run, failure
from apps.jobs.storage import delete_files_older_than

logger = logging.getLogger(__name__)

# Sent now and then with `stopping`, a function, for what the apps above work out in advance.
spare_time = Signal()
# Sent as a worker starts, with `stack`, an ExitStack that lasts as long as it does, for the threads
# of the apps above.
worker_started = Signal()

MOST_TRIES = 3
JOBS_KEPT = timedelta(days=7)
FILES_KEPT = JOBS_KEPT + timedelta(days=1)


def rescue_jobs(dropped_by: str = "") -> None:
    """`dropped_by` names a live worker whose jobs are to be taken as a dead one's."""
    dead = forget_dead_workers() + ([dropped_by] if dropped_by else [])
    silent = Q(heartbeat__lt=timezone.now() - LONGEST_SILENCE)
    waiting = Job.objects.filter(state=Job.State.QUEUED)
    # A worker may have died holding a message whose job it had not claimed yet.
    for job_id in list((waiting if dead else waiting.filter(silent)).values_list("pk", flat=True)):
        waiting.filter(pk=job_id).update(heartbeat=timezone.now())
        announce(job_id)
    for job in Job.objects.filter(silent | Q(worker__in=dead), state=Job.State.RUNNING):
        if job.tries >= MOST_TRIES:
            Run(job).update(**failure(_given_up(job)))
        elif Run(job).update(state=Job.State.QUEUED):
            announce(job.pk)


def _given_up(job: Job) -> str:
    with translation.override(job.language):
        return _(
            "The background worker was cut off at every try. The server may be short of memory. "
            "Try again, and tell the administrator if it happens once more."
        )


def sweep() -> None:
    now = timezone.now()
    Job.objects.filter(finished_at__lt=now - JOBS_KEPT).delete()
    DBTaskResult.objects.filter(enqueued_at__lt=now - JOBS_KEPT).delete()
    Session.objects.filter(expire_date__lt=now).delete()
    Letter.objects.filter(created_at__lt=now - mail.LIFETIME).delete()
    try:
        delete_files_older_than(now - FILES_KEPT)
    except OSError:  # A worker must start even while the storage is down.
        logger.exception("Old files could not be swept")
