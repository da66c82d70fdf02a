"""What each page sends, and a web process' memory, in a course of 3,000 simulated students.

    python -m scripts.benchmarks.page_weight [--groups N]

It follows every link as a student, an instructor and a visitor, on a site of its own on loopback.
"""

import gzip
import re
import sys
from argparse import ArgumentParser
from collections import Counter, deque
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from html import unescape
from http.client import HTTPConnection
from itertools import product
from urllib.parse import urldefrag, urljoin, urlsplit

import numpy as np
from django.urls import resolve
from django.utils import timezone

from apps.accounts.models import User
from apps.courses.models import Assignment, Group, Work
from apps.submissions import attempts, workflow
from apps.submissions.models import Submission
from apps.submissions.status import status_of
from apps.tasks.registry import task_ids
from scripts.benchmarks.course_size import TASKS, add_attempts
from scripts.benchmarks.scratch_course import grow, make_course, signed_in
from scripts.benchmarks.scratch_site import filled_form, scratch_site

TARGET_KILOBYTES, TARGET_MEGABYTES = 150, 300
GROUP_SIZE = 30
VISITS_PER_ROUTE, DOWNLOADS_PER_ROUTE = 22, 2
LINK = re.compile(r'<a [^>]*?href="(/[^"]*)"')
ASSET = re.compile(r'(?:href|src)="(/static/[^"]+)"')
IMPORTED = re.compile(r'(?:url\(|from |import\()"(\.[^"]+)"')


@dataclass(frozen=True)
class Reply:
    size: int
    """Headers and body, as sent."""
    text: str
    is_page: bool
    leads_to: str


def fetch(site: str, url: str, cookie: str = "") -> Reply:
    with closing(HTTPConnection(urlsplit(site).netloc, timeout=300)) as connection:
        connection.request("GET", url, headers={"Accept-Encoding": "gzip", "Cookie": cookie})
        reply = connection.getresponse()
        body = reply.read()
    if reply.status >= 400:
        raise RuntimeError(f"{url} answered {reply.status}")
    plain = gzip.decompress(body) if reply.getheader("Content-Encoding") else body
    is_page = reply.status == 200 and reply.headers.get_content_type() == "text/html"
    size = len(body) + len(str(reply.headers))
    return Reply(size, plain.decode(errors="replace"), is_page, reply.getheader("Location", ""))


@cache
def with_imports(site: str, url: str) -> dict[str, int]:
    reply = fetch(site, url)
    sizes = {url: reply.size}
    for name in IMPORTED.findall(reply.text):
        sizes |= with_imports(site, urljoin(url, name))
    return sizes


def crawl(site: str, cookie: str) -> list[tuple[int, str]]:
    """The bytes that each page without a chart sends to an empty cache, with its route."""
    waiting, seen, visits, weights = deque(["/"]), {"/"}, Counter[str](), []
    while waiting:
        url = waiting.popleft()
        route = resolve(urlsplit(url).path).view_name
        if visits[route] >= VISITS_PER_ROUTE:
            continue
        reply = fetch(site, url, cookie)
        is_download = not (reply.is_page or reply.leads_to)
        visits[route] += VISITS_PER_ROUTE // DOWNLOADS_PER_ROUTE if is_download else 1
        links = {urldefrag(unescape(one)).url for one in LINK.findall(reply.text) if reply.is_page}
        links = {one for one in links | {reply.leads_to} if one and not one.startswith("/static/")}
        waiting += sorted(links - seen, key=lambda one: (len(one), one))
        seen |= links
        if reply.is_page and "vendor/plotly" not in reply.text:
            assets: dict[str, int] = {}
            for asset in ASSET.findall(reply.text):
                assets |= with_imports(site, asset)
            weights.append((reply.size + sum(assets.values()), route))
    return weights


def fill(groups: int) -> None:
    """The first group has every task, and its first student has handed each in. All did two."""
    first = make_course(task_ids())
    grow(first, GROUP_SIZE)
    for number in range(2, groups + 1):
        group = Group.objects.create(course=first.course, code=f"B-{number}")
        group.assignments.set(Assignment.objects.filter(parts__task_id__in=TASKS))
        grow(group, GROUP_SIZE)
    add_attempts()
    for work in Work.objects.filter(enrolment__student__username="s1"):
        (one,) = status_of(work).sheets
        attempts.submit(one, filled_form(one.sheet, np.random.default_rng(0), slip=True))
        workflow.hand_in(work.enrolment.student, work)
    hand_in_the_rest(Work.objects.filter(assignment__parts__task_id__in=TASKS, submission=None))
    Assignment.objects.update(solutions_released=True)
    User.objects.filter(username="instructor").update(is_superuser=True, is_staff=True)


def hand_in_the_rest(works: Iterable[Work]) -> None:
    """With conclusions of 150 random words."""
    rng, words = np.random.default_rng(0), [*map("".join, product("абвгдежзик", repeat=3))]
    handed_in = {"status": Submission.Status.HANDED_IN, "handed_in_at": timezone.now()}
    Submission.objects.bulk_create(
        Submission(work=work, conclusions=" ".join(rng.choice(words, 150)), **handed_in)
        for work in works
    )


def measure(site: str, groups: int) -> int:
    """The bytes of the heaviest page."""
    fill(groups)
    sessions = (signed_in(name).cookies["sessionid"].value for name in ("s1", "s2", "instructor"))
    cookies = ["", *(f"sessionid={session}" for session in sessions)]
    weights = sorted(weight for cookie in cookies for weight in crawl(site, cookie))
    heaviest = {route: size for size, route in weights}
    print(f"{len(weights)} pages without charts, on {len(heaviest)} routes. The heaviest:\n")
    print("| Route | Sent, KB |\n|---|--:|")
    own = {route: size for route, size in heaviest.items() if not route.startswith("admin:")}
    for route, size in Counter(heaviest).most_common(2) + Counter(own).most_common(4):
        print(f"| `{route}` | {size / 1000:.0f} |")
    return weights[-1][0]


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--groups", type=int, default=100, help=f"of {GROUP_SIZE} students")
    groups = parser.parse_args().groups
    with scratch_site(more_settings="RATE_LIMIT_FACTOR = 0") as site:
        heaviest = site.inside(measure, site.url, groups)
        peak = site.peak_megabytes()["web"]
    print(f"\nPeak memory of a web process: {peak:.0f} MB")
    return int(heaviest >= 1000 * TARGET_KILOBYTES or peak >= TARGET_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
