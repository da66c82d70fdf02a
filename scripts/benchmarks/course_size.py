"""Pages and exports at 300 and at 3,000 students: `python -m scripts.benchmarks.course_size`."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from random import Random
from statistics import median
from typing import Any

from django.test import Client
from django.urls import reverse

from apps.courses.models import Group, Sheet
from apps.gradebook.summaries import summarise
from apps.marking.marker import mark
from apps.submissions.models import Attempt
from scripts.benchmarks import reviewing
from scripts.benchmarks.scratch_course import cpu_ms, grow, scratch_course, signed_in

TASKS = ("series-risk", "repairable-risk")
ATTEMPTS = 10
PAGE_TARGET, INSTRUCTOR_TARGET, EXPORT_TARGET = 1.5, 2, 15


def add_attempts() -> None:
    for task_id in TASKS:
        sheets = Sheet.objects.filter(part__task_id=task_id)
        model = sheets.earliest("pk")
        solution = model.task.solve(model.inputs)
        answers = solution.answers()
        result = mark(solution, answers).model_dump(mode="json")
        new = list(sheets.filter(attempts=None).values_list("pk", flat=True))
        # The earlier attempts have slips, so that hardly two students share a history.
        chance = Random(len(new))
        slips = [mark(solution, slipped(answers, chance)) for _slip in range(100)]
        earlier = [one.model_dump(mode="json") for one in slips]
        Attempt.objects.bulk_create(
            Attempt(sheet_id=pk, number=number + 1, answers=answers, result=one, score=1)
            for pk in new
            for number, one in enumerate([*chance.sample(earlier, ATTEMPTS - 1), result])
        )
        summarise(new)


def slipped(answers: dict[str, Any], chance: Random) -> dict[str, Any]:
    found = dict(answers)
    for key, text in answers.items():
        with suppress(TypeError, ValueError):
            found[key] = f"{float(text) * chance.choice([*[1] * 10, 10, 1.3]):.6g}"
    return found


def fetch(client: Client, url: str) -> int:
    response = client.get(url)
    if response.status_code != 200:
        raise RuntimeError(f"{url} answered {response.status_code}")
    return len(response.getvalue())


def cost(visit: Callable[[], int], rounds: int) -> float:
    """In sign-in pages, which ask the database nothing. The machine's speed drifts during a run."""
    yardstick = partial(fetch, Client(), reverse("accounts:sign_in"))
    return median(cpu_ms(visit, 1) / cpu_ms(yardstick, 5) for _round in range(rounds))


def measure(group: Group, size: int) -> dict[str, tuple[float, int]]:
    """Each route's cost and the bytes that it sends."""
    grow(group, size)
    add_attempts()
    student, instructor = signed_in("s1"), signed_in("instructor")
    sheet = Sheet.objects.earliest("pk")
    routes = {
        "submissions:due": (student, [], 15),
        "submissions:work": (student, [sheet.work_id], 15),
        "submissions:sheet": (student, [sheet.pk], 15),
        "gradebook:book": (instructor, [group.course_id], 5),
        "gradebook:analytics": (instructor, [sheet.work.assignment_id], 5),
        "gradebook:workbook": (instructor, [group.course_id], 3),
        "gradebook:moodle_csv": (instructor, [group.course_id], 3),
    }
    found = {}
    for name, (client, args, rounds) in routes.items():
        visit = partial(fetch, client, reverse(name, args=args))
        found[name] = cost(visit, rounds), visit()
    unit = partial(cpu_ms, partial(fetch, Client(), reverse("accounts:sign_in")), 15)
    return found | reviewing.costs(partial(fetch, instructor), unit)


def target(name: str) -> float:
    if name == reviewing.UPKEEP:  # Each text meets the whole class, in the background.
        return EXPORT_TARGET
    if name in ("gradebook:workbook", "gradebook:moodle_csv"):
        return EXPORT_TARGET
    return INSTRUCTOR_TARGET if name.startswith(("grading", "gradebook")) else PAGE_TARGET


def main() -> int:
    with scratch_course(TASKS) as group:
        small, large = measure(group, 300), measure(group, 3000)
        print(f"{Attempt.objects.count()} attempts\n")
    print("| Route | Cost at 300 | At 3,000 | Ratio | Sent, KB |\n|---|--:|--:|--:|--:|")
    missed = False
    for name, (spent, size) in large.items():
        ratio = spent / small[name][0]
        print(
            f"| `{name}` | {small[name][0]:.1f} | {spent:.1f} | {ratio:.2f} | {size / 1000:.0f} |"
        )
        missed |= ratio > target(name)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
