"""A check of each task against a minimal signed-in write.

    python -m scripts.benchmarks.submission_speed [--postgres] [TASK…]

It starts a site of its own on loopback. The target for a check is `deadline_night`'s.
"""

import sys
import time
from argparse import ArgumentParser
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import numpy as np
from django.http import HttpRequest, HttpResponse
from django.urls import path, reverse
from django.utils.crypto import get_random_string

from apps.courses.models import Course, Sheet
from apps.submissions.models import Attempt
from apps.tasks.registry import all_tasks
from reliability_site import urls
from scripts.benchmarks.scratch_course import make_course, signed_in
from scripts.benchmarks.scratch_site import Form, as_sent, filled_form, scratch_site

ROUNDS, WARMING_UP = 25, 5
SETTINGS = """
ROOT_URLCONF = "scripts.benchmarks.submission_speed"
RATE_LIMIT_FACTOR = 1000
"""


def write_one_row(request: HttpRequest) -> HttpResponse:
    Course.objects.create(discipline=str(request.user.pk))
    return HttpResponse()


urlpatterns = [path("minimal/", write_one_row), *urls.urlpatterns]


class Browser:
    def __init__(self, url: str, username: str) -> None:
        token, session = get_random_string(32), signed_in(username).cookies["sessionid"].value
        self.address = urlsplit(url).netloc
        self.headers = {
            "Cookie": f"sessionid={session}; csrftoken={token}",
            "X-CSRFToken": token,
            "Accept": "application/json",
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def post(self, url: str, form: Form, status: int) -> float:
        """The milliseconds until the whole reply has come."""
        body = urlencode(form).encode()
        with closing(HTTPConnection(self.address, timeout=60)) as connection:
            connection.connect()
            start = time.perf_counter()
            connection.request("POST", url, body, self.headers)
            reply = connection.getresponse()
            reply.read()
            elapsed = time.perf_counter() - start
        if reply.status != status:
            raise RuntimeError(f"{url} answered {reply.status}")
        return 1000 * elapsed


def medians(browser: Browser, sheet: Sheet) -> list[float]:
    """Of the minimal request, right work, and work with a slip. They take turns."""
    page = reverse("submissions:sheet", args=[sheet.pk])
    saved: Form = {}
    rng, rounds = np.random.default_rng(0), []
    for _round in range(WARMING_UP + ROUNDS):
        times = []
        for form in [filled_form(sheet, rng, slip=slip) for slip in (False, True)]:
            times.append(browser.post(page, as_sent(form, saved), 200))
            saved = form
        rounds.append([browser.post("/minimal/", {}, 200), *times])
    if Attempt.objects.filter(sheet=sheet).count() != 2 * len(rounds):
        raise RuntimeError(f"Not every submission of {sheet.task.id} was marked")
    return np.median(rounds[WARMING_UP:], axis=0).tolist()


def measure(url: str, task_ids: list[str]) -> None:
    make_course(task_ids)
    browser = Browser(url, "s1")
    print("| Task | Minimal, ms | Right work, ratio | With a slip, ratio |\n|---|--:|--:|--:|")
    for sheet in Sheet.objects.order_by("pk"):
        minimal, *submissions = medians(browser, sheet)
        right, slipped = (one / minimal for one in submissions)
        print(f"| `{sheet.task.id}` | {minimal:.1f} | {right:.1f} | {slipped:.1f} |", flush=True)


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true", help="PostgreSQL and Redis")
    parser.add_argument("tasks", nargs="*", default=[task.id for task in all_tasks()])
    options = parser.parse_args()
    with scratch_site(postgres=options.postgres, more_settings=SETTINGS) as site:
        site.inside(measure, site.url, options.tasks)
    return 0


if __name__ == "__main__":
    sys.exit(main())
