"""Does a student who follows the page in a spreadsheet get full marks on every stored variant?"""

import argparse
import logging
import sys
from collections import Counter

from apps.courses.models import Sheet
from apps.tasks.registry import get_task
from scripts.benchmarks.scratch_course import grow, scratch_course
from scripts.benchmarks.spreadsheet_student.labs import LABS, work
from scripts.benchmarks.spreadsheet_student.libreoffice import calculate
from scripts.benchmarks.spreadsheet_student.site import Visit


def run(task_id: str) -> bool:
    """Prints the task's row, and each variant that lost marks."""
    sheets = Sheet.objects.filter(part__task_id=task_id).order_by("pk")
    visits = {sheet.variant_number: Visit(sheet) for sheet in sheets}
    if set(visits) != set(get_task(task_id).variants):
        raise RuntimeError(f"Not every variant of {task_id} was handed out")
    files = calculate([work(task_id, visit.download()) for visit in visits.values()])
    scores, cells, readings = [], 0, Counter[str]()
    for (number, visit), file in zip(visits.items(), files, strict=True):
        result = visit.hand_in(file)
        steps = [(key, s) for key, s in (result.steps if result else {}).items() if s.weight]
        scores.append(result.score if result else 0)
        cells += sum(len(step.cells) for _key, step in steps)
        readings.update({step.reading for _key, step in steps if step.reading})
        if scores[-1] < 1:
            lost = ", ".join(f"{key} is {s.verdict}" for key, s in steps if s.credit < 1)
            print(f"{task_id}, variant {number}: {lost or 'not marked'}", file=sys.stderr)
    used = ", ".join(f"`{name}` ({count})" for name, count in readings.most_common()) or "none"
    row = (f"`{task_id}`", len(scores), cells, scores.count(1), f"{min(scores):.1%}", used)
    print("|", " | ".join(map(str, row)), "|", flush=True)
    return min(scores) == 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", metavar="TASK", help=", ".join(LABS))
    task_ids = list(dict.fromkeys(parser.parse_args().tasks or LABS))
    if unknown := [task_id for task_id in task_ids if task_id not in LABS]:
        parser.error(f"no student for {', '.join(unknown)}; the labs are {', '.join(LABS)}")
    logging.disable(logging.INFO)
    with scratch_course(task_ids) as group:
        grow(group, max(len(get_task(task_id).variants) for task_id in task_ids))
        print("| Lab | Variants | Cells | Full marks | Lowest score | Readings (variants) |")
        print("|---|---|---|---|---|---|")
        passed = [run(task_id) for task_id in task_ids]
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())
