"""Doing one job, whichever queue brought its message."""

import errno
import logging
import secrets
from dataclasses import dataclass, field
from typing import Any

from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.utils import timezone, translation
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from apps.jobs.models import BEAT, Job
from apps.jobs.timer import repeating

logger = logging.getLogger(__name__)

OUTAGES = (OperationalError, InterfaceError)


@dataclass
class Process:
    name: str = field(default_factory=lambda: secrets.token_hex(16))
    stopping: bool = False
    dropped_a_job: bool = False
    """The database went away under it, so the job's row could not be told."""


this_process = Process()


class JobFailed(Exception):
    """Its message is shown to the user."""


class Interrupted(BaseException):
    """The job must stop. Not an Exception, so that a job's own `except` does not catch it."""


@dataclass(frozen=True)
class Run:
    """One try at a job."""

    job: Job

    def progress(self, done: int, total: int) -> None:
        """Also the point at which a job stops when its worker is told to."""
        if this_process.stopping or not self.update(done=done, total=total):
            raise Interrupted

    def update(self, **fields: Any) -> bool:
        """Writes to the job's row. False, with nothing written, if this try no longer owns it."""
        this_try = Job.objects.filter(
            pk=self.job.pk, state=Job.State.RUNNING, worker=self.job.worker, tries=self.job.tries
        )
        return bool(this_try.update(heartbeat=timezone.now(), **fields))


def run(job_id: int) -> Job.State | None:
    """The state that it leaves the job in; None if the job was not this process's to do."""
    claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
        state=Job.State.RUNNING,
        worker=this_process.name,
        tries=F("tries") + 1,
        heartbeat=timezone.now(),
    )
    if not claimed:
        return None
    this_try = Run(Job.objects.get(pk=job_id))
    with repeating(this_try.update, BEAT), translation.override(this_try.job.language):
        outcome = _outcome(this_try)
    return outcome["state"] if this_try.update(**outcome) else None


def failure(message: str) -> dict[str, Any]:
    return {"state": Job.State.FAILED, "error": message, "finished_at": timezone.now()}


def _outcome(this_try: Run) -> dict[str, Any]:
    job = this_try.job
    try:
        result = import_string(job.kind)(this_try, **job.arguments)
    except Interrupted:
        # An orderly stop is no fault of the job, so it does not use up a try.
        return {"state": Job.State.QUEUED, "tries": job.tries - 1}
    except OUTAGES:
        raise
    except JobFailed as error:
        return failure(str(error))
    except Exception as error:
        logger.exception("Job %s failed", job.pk)
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            return failure(
                _("The server’s disk is full. Ask the administrator to free some space.")
            )
        return failure(_("An error occurred on the server. Its log has the details."))
    return {"state": Job.State.DONE, "result": result, "finished_at": timezone.now()}
