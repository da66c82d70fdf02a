"""No key or mark changes while its version stays, for then no regrade would be offered."""

import json
from dataclasses import replace

import pytest

from apps.marking.steps import Formula
from apps.tasks.registry import all_tasks, get_task
from scripts import versions
from tests.catalog.examples import forget_keys


def recorded(task):
    return json.loads(versions.record_path(task).read_text("utf-8"))


@pytest.mark.parametrize(
    "task", list(filter(versions.is_recorded, all_tasks())), ids=lambda t: t.id
)
def test_the_keys_and_marks_are_those_recorded_for_this_version(task):
    renew = f"run: python -m scripts.versions {task.id}"
    assert versions.record_path(task).exists(), renew
    old, new = recorded(task), versions.record_of(task)
    changes = versions.unversioned_changes(old, new)
    assert not changes, versions.advice(changes)
    assert (old["task_version"], old["marking_version"]) == task.versions, renew
    assert old["keys"].keys() == new["keys"].keys(), renew


@pytest.fixture
def task():
    task = get_task("availability-indices")
    forget_keys(task)
    yield task
    forget_keys(task)


def changes(task):
    return versions.unversioned_changes(recorded(task), versions.record_of(task))


def test_a_corrected_formula_is_noticed_until_the_version_is_raised(task, monkeypatch):
    monkeypatch.setattr(task.steps["flow"], "compute", Formula(lambda mtbf: 1.001 / mtbf))
    assert "keys" in changes(task)
    monkeypatch.setattr(task, "version", task.version + 1)
    assert changes(task) == []


def test_a_wider_precision_is_noticed(task, monkeypatch):
    step = task.steps["mtbf"]
    monkeypatch.setattr(step, "precision", replace(step.precision, also_relative=0.01))
    assert changes(task) == ["marks"]


def test_a_changed_marker_is_noticed_until_its_version_is_raised(task, monkeypatch):
    monkeypatch.setattr("apps.marking.marker.COARSE_SHARE", 0.4)
    assert changes(task) == ["marks"]
    monkeypatch.setattr("apps.tasks.task.MARKING_VERSION", task.versions.marking_version + 1)
    assert changes(task) == []
