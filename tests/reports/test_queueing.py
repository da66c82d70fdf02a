import pytest
from django.urls import reverse

from apps.jobs import presence
from apps.jobs.models import Job, Worker
from apps.jobs.runner import run
from apps.submissions.models import Submission
from tests.reports.examples import TYPESET

pytestmark = pytest.mark.usefixtures("html_for_pdf")


@pytest.fixture
def ask(client, owner, work):
    presence.beat("a worker")
    client.force_login(owner)
    return lambda one=work: client.get(reverse("reports:report", args=[one.pk]))


def poll(client, url):
    return client.get(url, headers={"Accept": "application/json"}).json()


def test_asking_twice_is_one_job_and_then_the_stored_report(client, ask, monkeypatch):
    page = ask().url
    assert ask().url == page and poll(client, page)["waiting"]
    assert run(Job.objects.get().pk) == "done"
    monkeypatch.delattr(TYPESET)
    assert not poll(client, page)["waiting"]
    assert b'content="0; url=' in client.get(page).content
    assert ask()["Content-Type"] == "application/pdf"


def test_the_place_moves_up(client, ask, assignment):
    _first, second = (ask(work).url for work in assignment.works.all())
    assert client.get(second).context["status"].endswith(" 2")
    run(Job.objects.earliest("pk").pk)
    assert poll(client, second)["status"].endswith(" 1")


def test_a_change_after_the_job_is_in_the_download(client, ask, work):
    page = ask().url
    run(Job.objects.get().pk)
    Submission.objects.create(work=work, conclusions="Written afterwards")
    assert ask().status_code == 302
    assert b"Written afterwards" in client.get(client.get(page).context["download"]).content


def test_nobody_waits_for_a_worker_that_has_gone(client, ask):
    page = ask().url
    Worker.objects.all().delete()
    shown = client.get(page).context
    assert not shown["waiting"]
    assert client.get(shown["download"])["Content-Type"] == "application/pdf"


def test_the_compact_form_is_queued_and_kept_beside_the_full_one(client, ask, work, monkeypatch):
    url = reverse("reports:report", args=[work.pk])
    page, _full = client.get(url + "?compact").url, ask()
    assert [run(job.pk) for job in Job.objects.all()] == ["done", "done"]
    monkeypatch.delattr(TYPESET)
    assert b'class="compact"' in client.get(client.get(page).context["download"]).content
    assert b'class="compact"' not in ask().content
    client.force_login(work.enrolment.student)
    assert client.get(url + "?compact").content == client.get(url).content
