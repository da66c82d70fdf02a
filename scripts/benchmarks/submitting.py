"""A submission against a minimal signed-in write: `python -m scripts.benchmarks.submitting`."""

import sys
from functools import partial
from itertools import cycle
from urllib.parse import urlencode

import numpy as np
from django.http import HttpRequest, HttpResponse
from django.test import Client, override_settings
from django.urls import path, reverse

from apps.catalog.registry import all_tasks
from apps.catalog.showing import Showing
from apps.courses.models import Course, Sheet
from apps.submissions.models import Attempt
from apps.submissions.typed import fields_of
from reliability_site import urls
from scripts.benchmarks.scratch_course import cpu_ms, scratch_course, signed_in
from scripts.benchmarks.students import Student

TARGET, ROUNDS = 5, 7
FORM = "application/x-www-form-urlencoded"


def write_one_row(request: HttpRequest) -> HttpResponse:
    Course.objects.create(discipline=str(request.user.pk))
    return HttpResponse()


urlpatterns = [path("minimal/", write_one_row), *urls.urlpatterns]


def submission_ms(client: Client, sheet: Sheet, *, slip: bool) -> float:
    key = Showing.key(sheet.task, sheet.inputs)
    first = next(s.key for s in key.steps if not s.quantity.options and not s.provided)
    changes = {first: lambda cells: cells * 0.8} if slip else {}
    # Two roundings in turn, since the same answers again would not be a new attempt.
    forms = cycle(
        fields_of(key, Student(key.solution, digits, np.random.default_rng(0)).work(changes))
        for digits in (5, 6)
    )
    url, before = reverse("submissions:sheet", args=[sheet.pk]), Attempt.objects.count()
    spent = cpu_ms(lambda: client.post(url, urlencode(next(forms)), FORM), ROUNDS)
    if Attempt.objects.count() == before:
        raise RuntimeError(f"Nothing was marked for {sheet.task.id}")
    return spent


def main() -> int:
    with (
        scratch_course([task.id for task in all_tasks()]),
        override_settings(ROOT_URLCONF=__name__),
    ):
        client, worst = signed_in("s1"), 0.0
        print("| Task | Minimal, ms | Right work, ratio | With a slip, ratio |\n|---|--:|--:|--:|")
        for sheet in Sheet.objects.order_by("pk"):
            minimal = cpu_ms(partial(client.post, "/minimal/", "", FORM), 3 * ROUNDS)
            right, slipped = (submission_ms(client, sheet, slip=s) / minimal for s in (False, True))
            print(f"| `{sheet.task.id}` | {minimal:.1f} | {right:.1f} | {slipped:.1f} |")
            worst = max(worst, right, slipped)
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main())
