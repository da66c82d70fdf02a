"""A new report against the release's, Kaleido's browser kept open, and WeasyPrint alone.

`python -m scripts.benchmarks.report_speed [--release] [--all | TASK…]`. Kaleido needs
requirements-benchmarks.txt and Chromium; where it is not installed, its columns stay empty.
"""

import os
import subprocess
import sys
import time
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from django.conf import settings
from django.utils import translation

from apps.reports.document import report_html
from apps.reports.pdf import render_pdf, report_pdf
from apps.reports.report import Report, worked_solution
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, task_ids
from scripts.benchmarks.two_sites import RELEASE, extracted

TARGET, TARGET_AGAINST_RELEASE = 1.4, 1.3
# Each side runs this with its own code. It answers a task and a variant with CPU time and pages.
PRINTER = """
import subprocess, sys, time
from django.utils import translation
from scripts.benchmarks.printing import get_task, worked_solution  # By the release's names.
from apps.catalog.showing import Showing
from apps.reports.pdf import report_pdf
translation.activate("uk")
for name, variant in map(str.split, sys.stdin):
    start, task, number = time.process_time(), get_task(name), int(variant)
    pdf = report_pdf(worked_solution([Showing.key(task, task.variant(number).inputs)], number))
    took = time.process_time() - start
    info = subprocess.check_output(["pdfinfo", "-"], input=pdf)
    print(took, int(info.partition(b"Pages:")[2].split()[0]), flush=True)
"""
# From the fewest charts to the most.
USUAL_TASKS = ["redundancy-schemes", "series-risk", "failure-data"]
COLUMNS = (
    "Task",
    "Charts",
    "New report, s",
    "Kaleido, browser kept open, s",
    "Times faster",
    "WeasyPrint alone, s",
    "New / alone",
)


def solution_of(task_id: str, variant: int) -> Report:
    task = get_task(task_id)
    return worked_solution([VisibleValues.key(task, task.variant(variant).inputs)], variant)


def html_of(task_id: str, variant: int) -> str:
    return report_html(solution_of(task_id, variant))


def charts_in(task_id: str, variant: int) -> int:
    return html_of(task_id, variant).count('class="chart-print"')


def seconds(task_id: str, variant: int) -> float:
    """Wall time to solve a variant and set its PDF."""
    return timed(lambda: report_pdf(solution_of(task_id, variant)))


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def medians(task_id: str, warming: int, variants: Sequence[int]) -> dict[str, float]:
    """Ours is the first to see each variant, so only the others find its formulas ready."""
    seconds(task_id, warming)
    render_pdf(html_of(task_id, warming), shortcuts=False)
    rounds = defaultdict(list)
    if with_kaleido := find_spec("kaleido") is not None:
        from scripts.benchmarks.usual_charts import browser_kept_open, charts_by_kaleido

        with browser_kept_open(), charts_by_kaleido():
            seconds(task_id, warming)
    for variant in variants:
        rounds["new"].append(seconds(task_id, variant))
        html = html_of(task_id, variant)
        rounds["alone"].append(timed(partial(render_pdf, html, shortcuts=False)))
    if with_kaleido:
        with browser_kept_open(), charts_by_kaleido():
            rounds["kept open"] = [seconds(task_id, variant) for variant in variants]
    return {way: median(times) for way, times in rounds.items()}


@contextmanager
def printer(code: Path) -> Iterator[Callable[[str, int], list[float]]]:
    command = [sys.executable, "-c", PRINTER]
    environment, pipe = os.environ | {"PYTHONPATH": str(code)}, subprocess.PIPE
    with subprocess.Popen(
        command, cwd=code, env=environment, stdin=pipe, stdout=pipe, text=True
    ) as process:

        def seconds_and_pages(task_id: str, variant: int) -> list[float]:
            assert process.stdin and process.stdout
            print(task_id, variant, file=process.stdin, flush=True)
            answer = process.stdout.readline() or sys.exit(f"{code} did not print {task_id}.")
            return list(map(float, answer.split()))

        yield seconds_and_pages


def against_release(task_ids: list[str], rounds: int = 3) -> int:
    """The two sides take turns at each variant. Returns 1 if any task misses the target."""
    print("| Task | Pages then | Pages now | CPU then, s | CPU now, s | Now / then |")
    print(f"|---|{'--:|' * 5}")
    missed = False
    with (
        TemporaryDirectory() as folder,
        printer(extracted(Path(folder, RELEASE))) as then,
        printer(settings.BASE_DIR) as now,
    ):
        for task_id in task_ids:
            variants = list(get_task(task_id).variants)[: rounds + 1]
            _warming, *turns = [(*then(task_id, one), *now(task_id, one)) for one in variants]
            old, old_pages, new, new_pages = map(median, zip(*turns, strict=True))
            ratio = median(turn[2] / turn[0] for turn in turns)
            cells = f"{old_pages:g} | {new_pages:g} | {old:.2f} | {new:.2f} | {ratio:.2f}"
            print(f"| `{task_id}` | {cells} |", flush=True)
            missed |= ratio > TARGET_AGAINST_RELEASE
    return int(missed)


def main(task_ids: list[str], rounds: int = 3) -> int:
    """Returns 1 if any task misses a target."""
    print(f"| {' | '.join(COLUMNS)} |\n|---|{'--:|' * (len(COLUMNS) - 1)}")
    missed = False
    with translation.override("uk"):
        for task_id in task_ids:
            warming, *variants = list(get_task(task_id).variants)[: rounds + 1]
            if not (charts := charts_in(task_id, warming)):
                continue
            took = medians(task_id, warming, variants)
            new = took["new"]
            cells = [f"`{task_id}`", str(charts), f"{new:.2f}"]
            peer = took.get("kept open")
            cells += [f"{peer:.2f}", f"{peer / new:.1f}"] if peer else ["", ""]
            ratio = new / took["alone"]
            cells += [f"{value:.2f}" for value in (took["alone"], ratio)]
            print(f"| {' | '.join(cells)} |", flush=True)
            missed |= ratio > TARGET or (peer is not None and peer < new)
    return int(missed)


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", metavar="TASK", default=USUAL_TASKS)
    parser.add_argument("--all", action="store_true", help="every task that has charts")
    parser.add_argument("--rounds", type=int, default=3, help="each prints another variant")
    parser.add_argument("--release", action="store_true", help=f"against commit {RELEASE}")
    options = parser.parse_args()
    compare = against_release if options.release else main
    sys.exit(compare(task_ids() if options.all else options.tasks, options.rounds))
