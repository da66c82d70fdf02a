"""A job that 0.1.0 queued is done by today's worker."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.conf import settings
from django.urls import reverse

from apps.jobs import consumer
from apps.jobs.models import Job
from apps.reports.stored_pdfs import is_stored
from apps.reports.works import report_of
from apps.submissions.models import Submission

SITE = "http://testserver/"

pytestmark = pytest.mark.skipif(bool(settings.REDIS_URL), reason="It fills the database queue")


@pytest.fixture
def done_job(transactional_db, owner, client, unprinted, monkeypatch):
    """Writes the row and the message as 0.1.0 did, opens the waiting page and runs the worker."""
    # The queue's own worker would take over pytest's signals.
    monkeypatch.setattr("signal.signal", lambda number, handler: None)
    messages = apps.get_model("django_tasks_database", "DBTaskResult").objects
    client.force_login(owner)

    def queue_and_run(kind, page, **arguments):
        job = Job.objects.create(
            owner=owner, kind=kind, key=kind, language="uk", arguments=arguments
        )
        message = messages.create(
            task_path="apps.jobs.queueing.run_job",
            args_kwargs={"args": [job.pk], "kwargs": {}},
            backend_name="default",
        )
        assert client.get(reverse(page, args=[job.pk])).status_code == 200
        assert consumer._take_from_database()
        job.refresh_from_db()
        message.refresh_from_db()
        assert (message.status, job.state) == ("SUCCESSFUL", "done"), message.traceback or job.error
        return job

    return queue_and_run


def test_a_report(done_job, work, client):
    kind = "apps.reports.queueing.make_report"
    job = done_job(kind, "reports:queued", work_id=work.pk, site_url=SITE)
    assert is_stored(work, report_of(work, SITE))
    page = client.get(reverse("reports:queued", args=[job.pk]))
    assert not page.context["waiting"]
    assert client.get(page.context["download"]).content == b"%PDF-"


def test_a_zip_of_reports(done_job, work, client):
    Submission.objects.create(work=work, status="handed_in")
    arguments = {"assignment_id": work.assignment_id, "group_id": None, "site_url": SITE}
    job = done_job("apps.reports.zipping.make_zip", "reports:zip", **arguments)
    download = reverse("reports:download_zip", args=[job.pk])
    assert download in client.get(reverse("reports:zip", args=[job.pk])).text
    with ZipFile(BytesIO(client.get(download).getvalue())) as archive:
        report, _note = archive.namelist()
        assert "Коваленко" in report and archive.read(report) == b"%PDF-"
