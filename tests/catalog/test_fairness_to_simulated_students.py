"""A small seeded slice of `python -m scripts.benchmarks.fairness`."""

import numpy as np
import pytest

from apps.marking import marker
from apps.marking.follow_through import FollowThrough
from apps.tasks.generator import generate
from apps.tasks.registry import get_task, task_ids
from apps.tasks.simulation import no_work
from scripts.benchmarks.fairness import FIRST_SEED, simulate


@pytest.mark.parametrize("task_id", task_ids())
def test_the_targets_are_met(task_id):
    task = get_task(task_id)
    tally = simulate(task_id, [task.variant(1).inputs, generate(task, FIRST_SEED)], slips=1)
    assert all(tally.total(check)[1] for check in ("honest", "caught", "named"))
    assert not tally.missed_targets, list(tally.details())


@pytest.mark.parametrize(
    "owner, method, stand_in, missed",
    [
        (FollowThrough, "_varies", lambda *args: False, {"honest", "followed"}),
        (marker.Matcher, "matches", lambda _, rows: np.ones(rows.shape, bool), {"caught", "named"}),
    ],
)
def test_the_simulation_notices_an_unfair_marker(monkeypatch, owner, method, stand_in, missed):
    monkeypatch.setattr(owner, method, stand_in)
    inputs = get_task("series-risk").variant(1).inputs | {"time": 20}
    assert missed <= set(simulate("series-risk", [inputs], slips=1).missed_targets)


def papers_without_work(task):
    variants = [task.solve(task.variant(number).inputs) for number in (1, 2, 3)]
    return no_work.simulate(task, variants, [task.solve(generate(task, FIRST_SEED))])


@pytest.mark.parametrize("task_id", task_ids())
def test_papers_without_work_earn_next_to_nothing(task_id):
    assert not papers_without_work(get_task(task_id)).missed_targets


def test_the_papers_notice_a_marker_that_pays_for_no_work(monkeypatch):
    monkeypatch.setattr(marker.Paper, "settle", lambda paper: None)
    missed = papers_without_work(get_task("hot-redundancy")).missed_targets
    assert {"constant", "another key"} <= set(missed)
