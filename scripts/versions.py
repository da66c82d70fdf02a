"""Records tasks' keys and marks with their versions: `python -m scripts.versions [TASK…]`.

A test compares each record with the code, so that no mark changes without the offer of a regrade.
"""

import hashlib
import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import scripts.benchmarks  # noqa: F401 (it sets Django up)
from apps.marking.graph import Solution
from apps.marking.marker import mark
from apps.marking.quantities import Array
from apps.marking.steps import Step
from apps.tasks.folders import task_files
from apps.tasks.registry import get_task, task_ids
from apps.tasks.simulation.students import Student
from apps.tasks.task import Task

Record = dict[str, Any]
MARKED_VARIANTS = 3
# Either side of each tolerance, then a slip, then no slip at all.
FACTORS = (0.996, 0.994, 0.98, 0.96, 0.7, 0.001)
# Libraries may move a key's last digits, but not by this much.
KEY_NOISE = 1e-4


def record_path(task: Task) -> Path:
    return task_files()[task.id].steps.with_name("marks.json")


def is_recorded(task: Task) -> bool:
    """A task in the layout of 0.1.0 has no folder for a record."""
    return task_files()[task.id].steps.name == "steps.py"


def record_of(task: Task) -> Record:
    """Variants stand under a digest of their inputs, since a sheet keeps its own copy of those."""
    example = json.loads(task_files()[task.id].example.read_text("utf-8"))["inputs"]
    all_inputs = [example, *(variant.inputs for variant in task.variants.values())]
    solutions = {_digest(inputs): task.solve(inputs) for inputs in all_inputs}
    marked = list(solutions.items())[:MARKED_VARIANTS]
    return {
        **task.versions._asdict(),
        "steps": {key: "provided" if s.provided else s.weight for key, s in task.steps.items()},
        "keys": {name: _checksum(solution) for name, solution in solutions.items()},
        "marks": {name: _digest(_scores(solution)) for name, solution in marked},
    }


def unversioned_changes(old: Record, new: Record) -> list[str]:
    """What has changed while the version that covers it has not."""
    if new["task_version"] > old["task_version"]:
        return []
    keys, marks = (old[part].keys() & new[part].keys() for part in ("keys", "marks"))
    changed = {
        "steps": old["steps"] != new["steps"],
        "keys": any(abs(old["keys"][name] - new["keys"][name]) > KEY_NOISE for name in keys),
        "marks": new["marking_version"] <= old["marking_version"]
        and any(old["marks"][name] != new["marks"][name] for name in marks),
    }
    return [part for part, differs in changed.items() if differs]


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:10]


def _checksum(solution: Solution) -> float:
    """A number, unlike a digest, can be compared with a tolerance."""
    total, rng = 0.0, np.random.default_rng(0)
    for cells in solution.cells.values():
        finite = np.isfinite(cells)
        scale = float(np.abs(cells[finite]).max(initial=0)) or 1.0
        scaled = np.where(finite, cells / scale, np.where(np.isnan(cells), 2, 3)).ravel()
        total += rng.uniform(1, 2, scaled.size + 1) @ [*scaled, np.log(scale)]
    return round(float(total), 6)


def _scores(solution: Solution) -> list[float]:
    with np.errstate(all="ignore"):
        return [round(mark(solution, paper).score, 6) for paper in _papers(solution)]


def _papers(solution: Solution) -> Iterator[dict[str, Any]]:
    def worked(digits: int, changes: dict[str, Any] | None = None) -> dict[str, Any]:
        return Student(solution, digits, np.random.default_rng(0)).work(changes)

    yield from map(worked, (2, 3, 6))
    for text in ("0", "1", "-"):
        yield {key: np.full(cells.shape, text).tolist() for key, cells in solution.cells.items()}
    for key, step in solution.steps.items():
        for cells in () if step.provided else _other_answers(solution, step):
            yield worked(6, {key: lambda _own, cells=cells: cells})


def _other_answers(solution: Solution, step: Step) -> Iterator[Array]:
    truth = solution.cells[step.key]
    if step.quantity.options:
        yield from (np.full(truth.shape, float(at)) for at in range(len(step.quantity.options)))
    else:
        yield from (np.array(truth * factor) for factor in FACTORS)
    for formula in (*(r.formula for r in step.readings), *(m.formula for m in step.mistakes)):
        if (value := formula(solution.value)) is not None:
            yield np.array(np.broadcast_to(step.quantity.encode(value), truth.shape))


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", help="all by default")
    parser.add_argument(
        "--amend", action="store_true", help="the recorded versions have not been released yet"
    )
    options, refused = parser.parse_args(), False
    for task in filter(is_recorded, map(get_task, options.tasks or task_ids())):
        path, new = record_path(task), record_of(task)
        old = json.loads(path.read_text("utf-8")) if path.exists() and not options.amend else new
        if changes := unversioned_changes(old, new):
            print(f"{task.id}: {advice(changes)}", file=sys.stderr)
            refused = True
        else:
            path.write_text(json.dumps(new, indent=1) + "\n", encoding="utf-8")
    return int(refused)


def advice(changes: list[str]) -> str:
    either = ", or MARKING_VERSION if the marker changed" if changes == ["marks"] else ""
    return f"its {' and '.join(changes)} have changed. Raise the task's version{either}."


if __name__ == "__main__":
    sys.exit(main())
