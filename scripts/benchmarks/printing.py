"""A new report against WeasyPrint alone: `python -m scripts.benchmarks.printing [TASK…]`."""

import sys
import time

from django.utils import translation

from apps.catalog.registry import get_task
from apps.catalog.showing import Showing
from apps.reports.document import report_html
from apps.reports.pdf import render_pdf
from apps.reports.report import worked_solution

TARGET = 1.4


def seconds(task_id: str, variant: int) -> tuple[float, float]:
    """CPU time to solve and build the HTML, and then for WeasyPrint to print it."""
    task, start = get_task(task_id), time.process_time()
    html = report_html(worked_solution([Showing.key(task, task.variant(variant).inputs)], variant))
    built = time.process_time()
    render_pdf(html)
    return built - start, time.process_time() - built


def main(task_ids: list[str]) -> int:
    print("| Task | HTML, s | WeasyPrint, s | Whole / WeasyPrint |\n|---|--:|--:|--:|")
    worst = 0.0
    with translation.override("uk"):
        for task_id in task_ids:
            seconds(task_id, 1)  # Warms the process; the next variant's numbers are all new.
            html, pdf = seconds(task_id, 2)
            print(f"| `{task_id}` | {html:.2f} | {pdf:.2f} | {1 + html / pdf:.2f} |")
            worst = max(worst, 1 + html / pdf)
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["series-risk", "failure-data", "redundancy-schemes"]))
