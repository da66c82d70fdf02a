"""A draft's trial: at once where it is quick, and otherwise as a background job."""

from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.authoring.checks.trials import TrialReport, try_out
from apps.authoring.definition import Definition
from apps.authoring.models import OwnTask
from apps.jobs.models import Job
from apps.jobs.queue import kind_of, kinds_of, request_job
from apps.jobs.runner import JobFailed, Run

SECONDS_A_REQUEST = 5


def run_trial(_run: Run, token: str, revision: int) -> dict[str, Any]:
    task = OwnTask.objects.filter(token=token, revision=revision).first()
    if task is None:
        raise JobFailed(_("The draft has changed since it was checked. Look over the new check."))
    return try_out(Definition.model_validate(task.draft)).model_dump(mode="json")


def _keep(task: OwnTask, report: TrialReport) -> None:
    """As a finished job, so that pressing “Publish” does not wait for the same trial again."""
    Job.objects.create(
        owner=task.author,
        kind=kind_of(run_trial),
        arguments={"token": task.token, "revision": task.revision},
        language=get_language(),
        state=Job.State.DONE,
        result=report.model_dump(mode="json"),
        finished_at=timezone.now(),
    )


def trial_of(task: OwnTask) -> TrialReport | Job:
    """The job, if it is unfinished or has failed. A failure is told once, and then tried again."""
    job = Job.objects.filter(
        kind__in=kinds_of(run_trial),
        arguments__token=task.token,
        arguments__revision=task.revision,
        language=get_language(),
    ).last()
    if job is None:
        report = try_out(Definition.model_validate(task.draft), SECONDS_A_REQUEST)
        if report.complete:
            _keep(task, report)
            return report
        return request_job(task.author, run_trial, token=task.token, revision=task.revision)
    if job.state == Job.State.FAILED:
        Job.objects.filter(pk=job.pk).delete()
    return TrialReport.model_validate(job.result) if job.state == Job.State.DONE else job
