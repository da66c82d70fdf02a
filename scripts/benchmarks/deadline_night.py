"""The wait from the click until the verdicts are there, side by side with commit cb9a2d7.

    python -m scripts.benchmarks.deadline_night [--quick] [--postgres]

It starts both sites on loopback, and exits with 1 if a target is missed.
"""

import math
import os
import signal
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections import Counter
from contextlib import ExitStack
from typing import Any

import numpy as np
from django.urls import reverse

from apps.accounts.models import User
from apps.courses.models import Enrolment, Sheet
from scripts.benchmarks.scratch_site import filled_form
from scripts.benchmarks.two_sites import RELEASE, Side, served
from scripts.benchmarks.visits import CHECKS, Times, alone, rush
from tests import factories

OURS = "this code"
MOST_OF_ITS_TIME, TIMES_AS_MANY, TIMES_IDLE, MOST_MEGABYTES = 0.5, 1.5, 10, 300
RATES = (60, 120, 180, 270, 400, 550, 750, 1000, 1350, 1800)
"""Students a minute. Those who are signed in already start from the third."""
GROUP_SIZE = 25
BESIDES = ("draft", "page")

Steps = dict[int, Times]
"""By students a minute."""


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
    return {
        "username": sheet.work.enrolment.student.username,
        "sheet": sheet.pk,
        "page": reverse("submissions:sheet", args=[sheet.pk]),
        "draft": reverse("submissions:draft", args=[sheet.pk]),
        "forms": [filled_form(sheet, rng, slip=slip) for slip in (True, False)],
    }


def percentile(times: Times, share: int, *names: str) -> float:
    found = [one for name in names for one in times[name]]
    return float(np.percentile(found, share)) if found else math.inf


def idle_wait(times: Times) -> float:
    """Halfway between the two kinds of check, whose joint median would jump between them."""
    return float(np.mean([percentile(times, 50, name) for name in CHECKS]))


def judged(text: str, met: bool) -> bool:
    print(f"{text}: {'met' if met else 'MISSED'}", flush=True)
    return met


def measure_idle(sides: list[Side], rounds: int) -> dict[str, Times]:
    """The sides take turns, so that a change in the machine's speed reaches both."""
    for side in sides:
        rush(side, 360, 10, signing_in=False)  # So that each process has met most variants.
    idle = {side.name: Times(list) for side in sides}
    for turn in range(rounds):
        for side in sides:
            alone(side, idle[side.name], signing_in=turn % 6 == 0)
    print(f"\n| Idle, median ms | {RELEASE} | {OURS} | Ratio |\n|---|--:|--:|--:|")
    for name in (*CHECKS, *BESIDES, "sign-in"):
        its, ours = (percentile(idle[side], 50, name) for side in (RELEASE, OURS))
        print(f"| {name} | {its:.1f} | {ours:.1f} | {ours / its:.2f} |")
    return idle


def strain(times: Times, wait: float, sign_in: float) -> float:
    """Above 1 where p95 passes the limit. A queue to sign in would hide a rush, so it counts."""
    at_the_door = percentile(times, 95, "sign-in") / sign_in if times["sign-in"] else 0
    return max(percentile(times, 95, *CHECKS) / wait, at_the_door) / TIMES_IDLE


def capacity(strains: dict[int, float]) -> float:
    """The rate at which the strain first passes 1, interpolated between the steps around it."""
    held, under = 0, 0.0
    for rate, over in strains.items():
        if over > 1:
            if not held:
                return rate / over
            return held + (rate - held) * math.log(1 / under) / math.log(over / under)
        held, under = rate, over
    return held


def climb(
    sides: list[Side], seconds: float, wait: float, sign_in: float, *, signing_in: bool
) -> dict[str, Steps]:
    """Each side goes on to the next rate until it passes the limit."""
    print(f"\n| Students a minute | Side | Verdicts | {' | '.join(BESIDES)} | sign-in |")
    print(f"|--:|---|{'--:|' * 5}")
    steps: dict[str, Steps] = {side.name: {} for side in sides}
    holding = list(sides)
    for rate in RATES[0 if signing_in else 2 :]:
        for side in list(holding):
            times = steps[side.name][rate] = rush(side, rate, seconds, signing_in=signing_in)
            cells = [
                " / ".join(f"{percentile(times, share, *names):.0f}" for share in (50, 95))
                if times[names[0]]
                else ""
                for names in (CHECKS, *zip(BESIDES), ("sign-in",))
            ]
            print(f"| {rate} | {side.name} | {' | '.join(cells)} |", flush=True)
            if strain(times, wait, sign_in) > 1:
                holding.remove(side)
    return steps


def measure_rush(
    sides: list[Side], idle: dict[str, Times], seconds: float, *, signing_in: bool
) -> bool:
    print(
        f"\nA rush of students who {'sign in' if signing_in else 'are signed in already'}", end=""
    )
    print(" (median / p95, ms)")
    waits = {name: idle_wait(times) for name, times in idle.items()}
    sign_in = percentile(idle[RELEASE], 50, "sign-in")
    steps = climb(sides, seconds, max(waits.values()), sign_in, signing_in=signing_in)

    def held(name: str, wait: float) -> float:
        return capacity({rate: strain(one, wait, sign_in) for rate, one in steps[name].items()})

    its, met = held(RELEASE, waits[RELEASE]), []
    for whose, wait in (("each side's own", waits[OURS]), (f"{RELEASE}'s", waits[RELEASE])):
        ours = held(OURS, wait)
        text = f"Within {TIMES_IDLE} times {whose} idle: {ours:.0f} a minute against {its:.0f}"
        met.append(judged(f"{text}, {ours / its:.2f} times as many", ours >= TIMES_AS_MANY * its))
    shared = [rate for rate in steps[RELEASE] if rate in steps[OURS]]
    rate = max((one for one in shared if one <= its), default=shared[0])
    for name in BESIDES:
        theirs, mine = (
            np.array([percentile(steps[side][rate], share, name) for share in (50, 95)])
            for side in (RELEASE, OURS)
        )
        text = "{:.2f} of its median and {:.2f} of its p95".format(*mine / theirs)
        met.append(judged(f"At {rate} a minute, {name}: {text}", bool((mine <= theirs).all())))
    return all(met)


def whole(side: Side) -> bool:
    lost, doubled = side.lost_and_doubled()
    megabytes = side.site.peak_megabytes()["web"]
    text = (
        f"{side.name}: {len(side.acknowledged)} checks, {lost} lost, {doubled} doubled, "
        f"errors {dict(Counter(side.errors)) or 0}, {megabytes:.0f} MB in a web process"
    )
    return judged(text, not (lost or doubled or side.errors) and megabytes < MOST_MEGABYTES)


def read_options() -> Namespace:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true", help="PostgreSQL and Redis")
    parser.add_argument("--quick", action="store_true", help="short steps and rough figures")
    parser.add_argument("--idle-only", action="store_true", help="no rush")
    parser.add_argument("--students", type=int, default=300, help="accounts, which come in turn")
    parser.add_argument("--seconds", type=float, default=10, help="of arrivals at each rate")
    parser.add_argument("--quick-start", action="store_true", help="cheap password hashes")
    for unused in ("--locust", "--patience"):  # Release 0.1.0 took them.
        parser.add_argument(unused, help=SUPPRESS)
    options = parser.parse_args()
    if options.quick:
        options.students, options.seconds = min(options.students, 100), min(options.seconds, 3)
    if options.seconds < 1:
        parser.error("--seconds must be at least 1.")
    # Enough that no account comes twice in one step.
    options.students = max(options.students, math.ceil(RATES[-1] * options.seconds / 60))
    return options


def main() -> int:
    options = read_options()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    print(f"Load average before: {os.getloadavg()[0]:.1f}", flush=True)
    kind = {"postgres": options.postgres, "cheap_hashes": options.quick_start}
    with ExitStack() as stack:
        sides = [stack.enter_context(served(n, options.students, **kind)) for n in (RELEASE, OURS)]
        idle = measure_idle(sides, 12 if options.quick else 30)
        its, ours = idle_wait(idle[RELEASE]), idle_wait(idle[OURS])
        text = f"\nIdle: {ours:.1f} ms against {its:.1f}, {ours / its:.2f} of its time"
        met = [judged(text, ours <= MOST_OF_ITS_TIME * its)]
        for signing_in in () if options.idle_only else (True, False):
            met.append(measure_rush(sides, idle, options.seconds, signing_in=signing_in))
        print()
        met += map(whole, sides)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
