"""Deadline night: simulated students sign in, then all autosave, submit twice and ask for a PDF.

    python -m scripts.benchmarks.deadline_night [--postgres] [--locust PATH]

It starts a site of its own on loopback, and exits with 1 if a target is missed.
"""

import json
import os
import shutil
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from django.urls import reverse

from apps.accounts.models import User
from apps.courses.models import Enrolment, Sheet
from apps.jobs.models import Job
from apps.submissions.models import Attempt
from scripts.benchmarks.scratch_site import as_sent, autosave_of, filled_form, scratch_site
from tests import factories

TARGET_RATIO = 5
TARGET_MEGABYTES = 300
EARLY_STUDENTS = 70
"""One at a time they do as in the rush. The first warm the site up, and 50 measure it idle."""
GROUP_SIZE = 25
LONGEST_RUN_SECONDS = 900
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
    """Every step is answered: first with a slip that runs through the work, then rightly."""
    rng = np.random.default_rng(sheet.pk)
    slipped, right = (filled_form(sheet, rng, slip=slip) for slip in (True, False))
    return {
        "username": sheet.work.enrolment.student.username,
        "sheet": sheet.pk,
        "page": reverse("submissions:sheet", args=[sheet.pk]),
        "draft": reverse("submissions:draft", args=[sheet.pk]),
        "report": reverse("reports:report", args=[sheet.work_id]),
        "autosave": autosave_of(slipped),
        "forms": [as_sent(slipped, slipped), as_sent(right, slipped)],
    }


def run_locust(options: Namespace, folder: Path, url: str) -> dict[str, Any]:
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
    print(f"{'':20}{'count':>6}{'median, ms':>12}{'p95, ms':>10}{'most, ms':>10}")
    for name, times in seconds.items():
        median, p95, most = np.percentile(times, [50, 95, 100]) * 1000
        print(f"{name:20}{len(times):6}{median:12.0f}{p95:10.0f}{most:10.0f}")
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
    parser.add_argument("--patience", type=int, default=1800, help="seconds to wait for the PDFs")
    parser.add_argument(
        "--quick-start", action="store_true", help="cheap password hashes, plain static files"
    )
    options = parser.parse_args()
    if not shutil.which(options.locust):
        parser.error("Locust is not found. Install requirements-benchmarks.txt, or give --locust.")
    return options


def main() -> int:
    options = read_options()
    load_before = os.getloadavg()[0]
    quick = QUICK_START * options.quick_start
    with scratch_site(postgres=options.postgres, more_settings=quick) as site:
        met = site.inside(measure, options, site.folder, site.url)
        peaks = site.peak_megabytes()
    print("Peak memory, MB: web process {web:.0f}, worker {worker:.0f}".format(**peaks))
    print(f"Load average: {load_before:.1f} before, {os.getloadavg()[0]:.1f} after")
    return 0 if met and peaks["web"] < TARGET_MEGABYTES else 1


if __name__ == "__main__":
    sys.exit(main())
