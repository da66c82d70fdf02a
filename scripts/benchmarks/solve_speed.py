"""Times a full solve of every stored variant: `python -m scripts.benchmarks.solve_speed`.

The yardstick, timed in the same run, is SciPy's Radau method on the state equations of lab 4's
worked example over 1000 h. The command fails if any variant takes longer.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import django
import numpy as np
from scipy.integrate import solve_ivp

from apps.reliability import law_fit
from apps.tasks.folders import task_files
from apps.tasks.registry import all_tasks
from apps.tasks.task import Task

EXAMPLE = task_files()["repairable-risk"].example
ROUNDS = 7


def cpu_time(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def time_yardstick() -> float:
    inputs = json.loads(EXAMPLE.read_text(encoding="utf-8"))["inputs"]
    rates, repair_rates = inputs["rates"], inputs["repair_rates"]
    matrix = np.diag(-np.array([sum(rates), *repair_rates]))
    matrix[0, 1:], matrix[1:, 0] = repair_rates, rates
    start = np.eye(len(matrix))[0]
    return cpu_time(
        lambda: solve_ivp(lambda _t, p: matrix @ p, (0, 1000), start, method="Radau", rtol=1e-8)
    )


def solve_afresh(task: Task, inputs: dict[str, Any]) -> None:
    for cached in (task._check, task._solve, law_fit._pearson, law_fit.weibull_shape):
        cached.cache_clear()
    task.solve(inputs).answers()


def time_variants(task: Task) -> list[float]:
    return [cpu_time(partial(solve_afresh, task, one.inputs)) for one in task.variants.values()]


def main() -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    django.setup()
    tasks = all_tasks()
    # Each figure is the best of rounds that alternate, so a busy spell cannot favour one side.
    rounds = [
        {task: (time_yardstick(), time_variants(task)) for task in tasks} for _ in range(ROUNDS)
    ]
    limit = min(yardstick for one in rounds for yardstick, _times in one.values())
    print(f"solve_ivp (Radau, rtol 1e-8) on lab 4's example over 1000 h: {limit * 1000:.1f} ms\n")
    print("| Task | Variants | Median, ms | Slowest, ms | Slowest / solve_ivp |")
    print("|---|--:|--:|--:|--:|")
    heaviest = 0.0
    for task in tasks:
        times = np.min([one[task][1] for one in rounds], axis=0)
        heaviest = max(heaviest, *times)
        figures = f"{np.median(times) * 1000:.1f} | {max(times) * 1000:.1f}"
        print(f"| `{task.id}` | {len(times)} | {figures} | {max(times) / limit:.2f} |")
    print(f"\nThe heaviest takes {heaviest / limit:.2f} of the yardstick; the target is at most 1.")
    return int(heaviest > limit)


if __name__ == "__main__":
    sys.exit(main())
