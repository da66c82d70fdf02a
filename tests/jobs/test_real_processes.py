import os
import signal
from zipfile import ZipFile

import pytest

from apps.jobs.models import Job, Worker
from apps.jobs.queue import request_job
from apps.reports.zip_job import make_zip
from apps.submissions.models import Submission
from tests.processes import Site, answers, family, wait_until
from tests.reports.examples import pages_of


@pytest.fixture
def site(transactional_db, tmp_path):
    with Site(tmp_path, MEDIA_ROOT=str(tmp_path / "mounted")) as site:
        site.share_test_database()
        yield site


def test_a_killed_workers_zip_is_finished_by_the_next(site, assignment, owner):
    for work in assignment.works.all():
        Submission.objects.create(work=work, conclusions=f"Висновок {work.enrolment.number}.")
    job = request_job(owner, make_zip, assignment_id=assignment.pk, group_id=None, site_url="")
    jobs = Job.objects.filter(pk=job.pk)

    first = site.manage("worker")
    wait_until(jobs.filter(done=1).exists, "one report is made")
    first.kill()
    first.wait()
    assert jobs.get().state == "running"
    [kept] = site.data_dir.glob("mounted/made/reports/*/*.pdf")
    written_at = kept.stat().st_mtime_ns

    second = site.manage("worker")
    job = wait_until(jobs.exclude(finished_at=None).first, "the job ends")
    assert (job.state, job.tries) == ("done", 2)
    assert kept.stat().st_mtime_ns == written_at
    with ZipFile(site.data_dir / "mounted" / job.result["file"]) as archive:
        one, two, _note = map(archive.read, archive.namelist())
    assert "Висновок 1." in pages_of(one)[-1] and "Висновок 2." in pages_of(two)[-1]

    second.terminate()
    assert second.wait() == 0 and not Worker.objects.exists()


def test_serve_restarts_its_worker_and_leaves_no_orphan_when_killed(site):
    server, url = site.serve("--workers=1")
    first = wait_until(Worker.objects.first, "a worker runs")
    [worker] = [pid for pid, command in family(server).items() if command.endswith(" worker")]
    os.kill(worker, signal.SIGKILL)
    wait_until(Worker.objects.exclude(pk=first.pk).exists, "another worker runs")
    assert answers(url)
    server.kill()
    wait_until(lambda: not family(server), "every process has ended")
