"""Adding, publishing, sharing and deleting own tasks."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.authoring.checks import trial_job
from apps.authoring.definition import Definition
from apps.authoring.models import OwnTask, TaskVersion
from apps.authoring.store import sample_tasks
from apps.authoring.store.task_file import read_task_file, write_task_file
from apps.jobs.models import Job
from apps.jobs.runner import run
from apps.practice.models import Exercise
from apps.tasks.registry import get_task
from tests.authoring.factories import make_own_task, publish, spares, with_step

LIBRARY = "/own-tasks/"


@pytest.fixture
def task(owner, client, monkeypatch):
    # On a busy machine, even a small trial could be handed to the worker.
    monkeypatch.setattr(trial_job, "SECONDS_A_REQUEST", 60)
    client.force_login(owner)
    client.cookies["django_language"] = "en"
    return make_own_task(owner)


def at(name, task):
    return reverse(f"authoring:{name}", args=[task.pk])


def test_an_exported_task_is_the_same_when_uploaded(client, task, outsider):
    data = client.get(at("export", task)).content
    client.force_login(outsider)
    client.post(LIBRARY, {"file": SimpleUploadedFile("lab.json", data)})
    assert Definition.model_validate(outsider.own_tasks.get().draft) == spares()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"[1]", "not a task file"),
        (b"\xff\x00{", "not a task file"),
        (b"[" * 100_000, "not a task file"),
        (b'{"format": 1, "texts": {"title": {"en": "\\ud800"}}}', "not a task file"),
        (b'{"format": 1, "texts": {"title": {"en": "\\u0000"}}}', "not a task file"),
        (b'{"format": 2, "novelty": 1}', "newer release"),
        (b'{"format": 1, "steps": [{"key": "A b"}]}', "steps.0.key"),
        (b'{"format": 1, "inputs": [{"key": "a", "value": NaN}]}', "inputs.0.value"),
        (json.dumps({"format": 1, "sections": [{}] * 101}).encode(), "longer than 100"),
        (b"[]," * 600_000, "a million values"),
    ],
    ids=range(10),
)
def test_a_bad_task_file_gets_its_cause(client, task, data, words):
    assert words in client.post(LIBRARY, {"file": SimpleUploadedFile("lab.json", data)}).text
    assert OwnTask.objects.count() == 1


@pytest.mark.parametrize("name", sample_tasks.names())
def test_a_sample_can_be_published_and_its_workbook_uploaded(client, task, name):
    client.post(reverse("authoring:sample", args=[name]))
    assert len(publish(OwnTask.objects.latest("pk")).variants) >= 10
    data = client.get(reverse("authoring:sample_workbook", args=[name])).getvalue()
    client.post(LIBRARY, {"file": SimpleUploadedFile("lab.xlsx", data)})
    assert OwnTask.objects.count() == 3 and OwnTask.objects.latest("pk").draft["steps"]


def test_publishing_twice_makes_one_version_and_offers_the_course(client, task, course):
    for _press in range(2):
        page = client.post(at("publish", task), {"revision": 1}, follow=True)
    version = task.versions.get()
    assert f"/courses/{course.pk}/assign/?task={version.task_id}" in page.text
    assert len(get_task(version.task_id).variants) == 30


def test_neither_a_faulty_nor_an_unseen_draft_is_published(client, task, owner):
    assert "has changed" in client.post(at("publish", task), {"revision": 0}, follow=True).text
    for definition in (Definition(), with_step(spares(), "demand", formula="1+")):
        faulty = make_own_task(owner, definition)
        assert "has faults" in client.post(at("publish", faulty), {"revision": 1}, follow=True).text
        assert "cannot be tried" in client.post(at("try", faulty), follow=True).text
    assert not TaskVersion.objects.exists()


def test_a_long_trial_goes_to_the_worker(client, task, monkeypatch):
    monkeypatch.setattr(trial_job, "SECONDS_A_REQUEST", 0)
    assert 'id="job"' in client.post(at("publish", task), {"revision": 1}).text
    assert not task.versions.exists()
    run(Job.objects.get().pk)
    client.post(at("publish", task), {"revision": 1})
    assert len(task.versions.get().variants) == 30


def test_a_trial_replaces_the_last_one_and_goes_with_its_draft(client, task):
    assert 'id="trial"' in client.post(at("try", task), follow=True).text
    OwnTask.objects.update(revision=2)
    client.post(at("try", task))
    assert Exercise.objects.get().task_id == task.versions.get().task_id == f"own-{task.token}-t2"
    client.post(at("delete", task))
    assert not (Exercise.objects.exists() or OwnTask.objects.exists())


def test_a_published_task_is_retired_and_not_deleted(client, task, group):
    task_id, assign = publish(task).task_id, reverse("courses:assign", args=[group.course_id])
    client.post(at("delete", task))
    assert task_id in client.get(assign).text
    client.post(at("offer", task), {"retired": "yes"})
    assert task_id not in client.get(assign).text


def test_colleagues_get_only_what_is_shared_and_published(client, task, outsider):
    task_id = publish(task).task_id
    secret = spares(texts={"title": {"en": "Next year’s"}})
    OwnTask.objects.update(draft=json.loads(write_task_file(secret)), revision=2)
    client.post(at("try", task))
    trial_id = task.versions.get(number=None).task_id
    client.force_login(outsider)

    def reach(name):
        looks = client.get(reverse("pages:task", args=[name]))
        return looks.status_code, client.post(reverse("practice:start", args=[name])).status_code

    assert reach(task_id) == (404, 404)
    assert client.get(reverse("pages:sample_report", args=[task_id])).status_code == 404
    assert "A stock of spares" not in client.get(LIBRARY).text
    OwnTask.objects.update(shared=True)
    assert reach(task_id) == (200, 302) and reach(trial_id)[0] == 404
    assert Exercise.objects.filter(user=outsider).exclude(task_id=task_id).count() == 0
    assert "A stock of spares" in client.get(LIBRARY).text
    assert task_id not in client.get(reverse("pages:catalogue")).text
    assert read_task_file(client.get(at("export", task)).content) == spares()
    client.post(at("copy", task))
    assert outsider.own_tasks.get().draft["texts"]["title"]["en"] == "A stock of spares (copy)"
    assert client.get(at("publish", task)).status_code == 404
