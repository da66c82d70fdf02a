"""Deadline night: simulated students sign in, then all autosave, submit twice and ask for a PDF.

    python -m scripts.benchmarks.deadline_night [--postgres] [--locust PATH]

It starts a site of its own on loopback, and exits with 1 if a target is missed.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from django.conf import settings
from django.urls import reverse

from apps.accounts.models import User
from apps.courses.models import Enrolment, Sheet
from apps.jobs.models import Job
from apps.submissions.models import Attempt
from apps.submissions.standing import standing_of
from apps.submissions.typed import fields_of
from scripts.benchmarks.students import Student
from tests import factories
from tests.processes import Site
from tests.services import PostgreSQL, Redis

TARGET_RATIO = 5
EARLY_STUDENTS = 7
"""The first warms the site up, and the others measure it idle."""
GROUP_SIZE = 25
LONGEST_RUN_SECONDS = 900
SETTINGS = "from reliability_site.settings import *\n"
QUICK_START = """
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
"""


def make_students(count: int) -> tuple[str, list[dict[str, Any]]]:
    """Their common password, and what each will send."""
    instructor = factories.make_instructor("instructor", "Instructor Simulated")
    course = factories.make_course(instructor)
    for first in range(0, count, GROUP_SIZE):
        group = factories.make_group(course, f"G-{first // GROUP_SIZE + 1}")
        for index in range(first, min(first + GROUP_SIZE, count)):
            names = {"last_name": f"Student{index}", "first_name": "Simulated"}
            user = User.objects.create(username=f"s{index}", password=instructor.password, **names)
            Enrolment.objects.create(group=group, student=user, number=index - first + 1)
        factories.make_assignment(group)
    return factories.PASSWORD, [plan_of(sheet) for sheet in Sheet.objects.order_by("pk")]


def plan_of(sheet: Sheet) -> dict[str, Any]:
    """Every step is answered: first with a slip in one, then rightly."""
    showing = standing_of(sheet.work).sheets[0].showing
    right = fields_of(showing, Student(showing.solution, 5, np.random.default_rng(0)).work())
    return {
        "username": sheet.work.enrolment.student.username,
        "sheet": sheet.pk,
        "page": reverse("submissions:sheet", args=[sheet.pk]),
        "draft": reverse("submissions:draft", args=[sheet.pk]),
        "report": reverse("reports:report", args=[sheet.work_id]),
        "forms": [right | {"mttf": "1"}, right],
    }


def run_locust(options: Namespace, folder: Path, url: str) -> dict[str, Any]:
    assert folder.samefile(settings.DATA_DIR), "Only the scratch site may be filled"
    password, students = make_students(EARLY_STUDENTS + options.students)
    plan = {
        "sign_in": reverse("accounts:sign_in"),
        "password": password,
        "patience": options.patience,
        "early": students[:EARLY_STUDENTS],
        "students": students[EARLY_STUDENTS:],
    }
    (folder / "plan.json").write_text(json.dumps(plan))
    locustfile = Path(__file__).with_name("deadline_locustfile.py")
    flags = "--headless --users=1 --only-summary --loglevel=WARNING"
    limit = f"--run-time={LONGEST_RUN_SECONDS + options.patience}"
    log = subprocess.run(
        [options.locust, f"--locustfile={locustfile}", f"--host={url}", limit, *flags.split()],
        env=os.environ | {"DEADLINE_PLAN": str(folder / "plan.json")},
        capture_output=True,
        text=True,
    )
    if not (folder / "outcome.json").exists():
        sys.exit(f"Locust did not finish.\n{log.stderr}")
    return json.loads((folder / "outcome.json").read_text())


def report(outcome: dict[str, Any], students: int) -> bool:
    """Whether every target is met."""
    seconds, errors, pdfs = outcome["seconds"], outcome["errors"], outcome["pdfs"]
    print(f"{'':20}{'count':>6}{'median, ms':>12}{'p95, ms':>10}")
    for name, times in seconds.items():
        median, p95 = np.percentile(times, [50, 95]) * 1000
        print(f"{name:20}{len(times):6}{median:12.0f}{p95:10.0f}")
    sent = Counter({int(sheet): count for sheet, count in outcome["acknowledged"].items()})
    stored = Counter(Attempt.objects.values_list("sheet_id", flat=True))
    lost, doubled = (sent - stored).total(), (stored - sent).total()
    jobs = Counter(Job.objects.values_list("state", flat=True))
    ratio = np.percentile(seconds["submit"], 95) / np.percentile(seconds["idle submit"], 95)
    print(f"Errors: {len(errors)}", *Counter(errors).items())
    print(f"Attempts: {sent.total()} acknowledged, {lost} lost, {doubled} doubled")
    print(f"Submissions' p95: {ratio:.1f} times idle (target: at most {TARGET_RATIO})")
    print(f"PDFs: {len(pdfs)} of {students} downloaded, the last at {max(pdfs, default=0):.0f} s")
    print(f"Jobs: {dict(jobs)}")
    return bool(ratio <= TARGET_RATIO) and not (errors or lost or doubled or jobs["failed"])


def measure(options: Namespace, folder: Path, url: str) -> bool:
    return report(run_locust(options, folder, url), options.students)


def read_options() -> Namespace:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true", help="PostgreSQL and Redis")
    parser.add_argument("--locust", default="locust", help="the path of Locust's command")
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--patience", type=int, default=600, help="seconds to wait for the PDFs")
    parser.add_argument(
        "--quick-start", action="store_true", help="cheap password hashes, plain static files"
    )
    options = parser.parse_args()
    if not shutil.which(options.locust):
        parser.error("Locust is not found. Install requirements-benchmarks.txt, or give --locust.")
    return options


def main() -> int:
    options = read_options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    load_before = os.getloadavg()[0]
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        (folder / "night_settings.py").write_text(SETTINGS + QUICK_START * options.quick_start)
        sys.path.append(str(folder))
        # Set even where empty, so that a real site's settings are never inherited.
        os.environ.update(
            DJANGO_SETTINGS_MODULE="night_settings",
            PYTHONPATH=str(folder),
            DATA_DIR=str(folder),
            MEDIA_ROOT=str(folder / "files"),
            DATABASE_URL=stack.enter_context(PostgreSQL()).url if options.postgres else "",
            REDIS_URL=stack.enter_context(Redis()).url if options.postgres else "",
            SITE_URL="",
        )
        site = Site(folder, DJANGO_SETTINGS_MODULE="night_settings")
        _process, url = stack.enter_context(site).serve()
        # This process set Django up on import, with the real database, so a new one does the work.
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            met = fresh.submit(measure, options, folder, url).result()
    print(f"Load average: {load_before:.1f} before, {os.getloadavg()[0]:.1f} after")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
