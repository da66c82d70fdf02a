"""Asking for a job."""

import hashlib
import json
from collections.abc import Callable
from contextlib import nullcontext, suppress
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import translation
from django_tasks import task

from apps.accounts.breaker import Resting, redis_breaker
from apps.accounts.models import User
from apps.former_names import paths_of
from apps.jobs.models import Job
from apps.jobs.runner import OUTAGES, run, this_process


def kind_of(function: Callable[..., Any]) -> str:
    return f"{function.__module__}.{function.__name__}"


def kinds_of(function: Callable[..., Any]) -> list[str]:
    """With those under which an earlier release may have queued it."""
    return paths_of(function.__module__, function.__name__)


def request_job(owner: User, function: Callable[..., dict[str, Any]], **arguments: Any) -> Job:
    """Has a worker call `function(run, **arguments)` in the active language.

    The function may be cut off and called again, so it must be safe to repeat. While the same
    request is unfinished, that job is returned instead of a new one.
    """
    what = {
        "kind": kind_of(function),
        "arguments": arguments,
        "language": translation.get_language(),
    }
    key = hashlib.sha256(json.dumps(what, sort_keys=True).encode()).hexdigest()
    job, created = Job.objects.get_or_create(
        key=key, finished_at=None, defaults={"owner": owner, **what}
    )
    if created:
        announce(job.pk)
    return job


def announce(job_id: int) -> None:
    """A message may be doubled or lost: a job is claimed once, and announced again if it waits."""
    transaction.on_commit(lambda: _enqueue(job_id), robust=True)


def _enqueue(job_id: int) -> None:
    with suppress(Resting), redis_breaker.guard() if settings.REDIS_URL else nullcontext():
        run_job.enqueue(job_id)


@task()
def run_job(job_id: int) -> None:
    try:
        if run(job_id) == Job.State.QUEUED:
            announce(job_id)
    except OUTAGES:
        this_process.dropped_a_job = True
        raise
