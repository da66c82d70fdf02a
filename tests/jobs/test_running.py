import errno
import os
from datetime import timedelta

import pytest
from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import OperationalError
from django.utils import timezone, translation
from django_tasks_db.models import DBTaskResult

from apps.jobs import presence
from apps.jobs.models import Job
from apps.jobs.queue import request_job, run_job
from apps.jobs.runner import Run, run, this_process
from apps.jobs.upkeep import rescue_jobs, sweep


def count(this_try, to):
    for done in range(to + 1):
        this_try.progress(done, to)
    return {"language": translation.get_language()}


def fail(this_try, number):
    raise OSError(number, "secret detail")


def lose_the_database(this_try):
    raise OperationalError


def messages():
    """The arguments of each message in the queue."""
    if not settings.REDIS_URL:
        return [one.args_kwargs["args"] for one in DBTaskResult.objects.all()]
    from django_rq import get_queue

    return [list(one.args) for one in get_queue().jobs]


@pytest.fixture(autouse=True)
def _english_and_empty_storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    translation.activate("en")
    cache.clear()  # On Redis, this empties the queue too.


@pytest.fixture
def job(owner):
    return request_job(owner, count, to=3)


def changed(job, **fields):
    Job.objects.filter(pk=job.pk).update(**fields)
    return Job.objects.get(pk=job.pk)


def ago(**span):
    return timezone.now() - timedelta(**span)


def test_a_job_runs_once_in_the_language_it_was_asked_in(job):
    translation.activate("uk")
    assert [run(job.pk), run(job.pk)] == ["done", None]
    job.refresh_from_db()
    assert (job.done, job.total, job.tries, job.result) == (3, 3, 1, {"language": "en"})


def test_the_same_request_joins_the_unfinished_job(job, owner):
    assert request_job(owner, count, to=3) == job != request_job(owner, count, to=4)
    run(job.pk)
    assert request_job(owner, count, to=3) != job


@pytest.mark.parametrize(("number", "words"), [(errno.ENOSPC, "disk is full"), (errno.EIO, "log")])
def test_a_failure_is_explained(owner, number, words):
    job = request_job(owner, fail, number=number)
    assert run(job.pk) == "failed"
    job.refresh_from_db()
    assert words in job.error and "secret" not in job.error


def test_an_orderly_stop_puts_the_job_back_and_costs_no_try(job, monkeypatch):
    monkeypatch.setattr(this_process, "stopping", True)
    assert run(job.pk) == "queued"
    assert Job.objects.get().tries == 0


@pytest.mark.parametrize(
    ("silence", "tries", "state"), [(10, 1, "running"), (60, 1, "queued"), (60, 3, "failed")]
)
def test_a_job_on_another_machine_is_judged_by_its_heartbeat(job, silence, tries, state):
    presence.beat("far")
    job = changed(job, state="running", worker="far", tries=tries, heartbeat=ago(seconds=silence))
    rescue_jobs()
    rescued = Job.objects.get()
    assert (rescued.state, "cut off" in rescued.error) == (state, state == "failed")
    assert Run(job).update(done=1) == (state == "running")


def test_a_dead_neighbour_is_known_at_once(job):
    changed(job, state="running", worker="near", tries=1)
    with pytest.raises(SystemExit), presence.present("near"):
        rescue_jobs()
        assert Job.objects.get().state == "running"
        raise SystemExit
    rescue_jobs()
    assert Job.objects.get().state == "queued"


def test_a_lost_message_is_sent_again(job, django_capture_on_commit_callbacks):
    changed(job, heartbeat=ago(minutes=1))
    with django_capture_on_commit_callbacks(execute=True):
        rescue_jobs()
        rescue_jobs()
    assert messages() == [[job.pk]]


def test_a_job_that_loses_the_database_is_tried_again(owner, monkeypatch):
    monkeypatch.setattr(this_process, "dropped_a_job", False)
    job = request_job(owner, lose_the_database)
    with pytest.raises(OperationalError):
        run_job.call(job.pk)
    assert this_process.dropped_a_job
    rescue_jobs(dropped_by=this_process.name)
    assert Job.objects.get().state == "queued"


def test_old_jobs_and_files_are_swept(job, owner):
    changed(job, state="done", finished_at=ago(days=9))
    waiting = request_job(owner, count, to=3)
    names = ["made/a/old", "other/old", "made/a/new"]
    for name in names:
        default_storage.save(name, ContentFile(b"x"))
    for name in names[:2]:
        os.utime(default_storage.path(name), (0, ago(days=9).timestamp()))
    sweep()
    assert list(Job.objects.all()) == [waiting]
    assert list(map(default_storage.exists, names)) == [False, True, True]


def test_a_file_is_not_seen_until_it_is_whole():
    class Breaking(ContentFile):
        def read(self, size):
            assert not default_storage.exists("made/x")
            if self.tell():
                raise OSError(errno.ENOSPC, "full")
            return self.file.read(2)

    with pytest.raises(OSError, match="full"):
        default_storage.save("made/x", Breaking(b"half"))
    assert default_storage.listdir("made") == ([], [])


def test_expired_sessions_are_swept(db):
    for key, days in {"expired": 1, "current": -1}.items():
        Session.objects.create(session_key=key, expire_date=ago(days=days))
    sweep()
    assert Session.objects.get().pk == "current"
