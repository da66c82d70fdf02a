"""The simulated students of `deadline_night`, which starts Locust with this file and a plan."""

import json
import os
import random
import re
import time
from collections import defaultdict
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import gevent
from gevent.pool import Pool
from locust import User, task
from locust.contrib.fasthttp import FastHttpSession

PLAN_FILE = Path(os.environ["DEADLINE_PLAN"])
PLAN = json.loads(PLAN_FILE.read_text())
FORM = "application/x-www-form-urlencoded"
MINUTE = 60
SIGNING_IN_AT_ONCE = 8
WARMING_UP = 20

seconds: dict[str, list[float]] = defaultdict(list)
errors: list[str] = []
acknowledged: dict[int, int] = defaultdict(int)
pdfs: list[float] = []


class Student:
    def __init__(self, user: User, plan: dict[str, Any]) -> None:
        self.plan = plan
        # The lighter of Locust's clients, since it shares the two cores with the site.
        self.session = FastHttpSession(
            user.host, user.environment.events.request, user, network_timeout=120
        )

    def ask(self, name: str, path: str, status: int, form: Any = None, **headers: str) -> Any:
        """Each request has its own connection, as after a pause for thought."""
        token = next((one.value for one in self.session.cookiejar if one.name == "csrftoken"), "")
        headers |= {"X-CSRFToken": token, "Connection": "close", "Content-Type": FORM}
        body = form and urlencode(form)
        options = {"name": name, "data": body, "headers": headers, "allow_redirects": False}
        start = time.perf_counter()
        reply = self.session.request("POST" if form else "GET", path, **options)
        seconds[name].append(time.perf_counter() - start)
        if reply.status_code != status:
            errors.append(f"{name}: {reply.status_code or type(reply.error).__name__}")
            raise gevent.GreenletExit
        return reply

    def sign_in(self) -> None:
        self.ask("sign-in page", PLAN["sign_in"], 200)
        form = {"username": self.plan["username"], "password": PLAN["password"]}
        self.ask("sign-in", PLAN["sign_in"], 302, form)
        self.open_page("lab page")

    def open_page(self, name: str) -> None:
        """With the charts that its script fetches."""
        page = self.ask(name, self.plan["page"], 200).text
        if source := re.search(r'data-source="([^"]+)"', page):
            self.ask(f"{name}, charts", source[1], 200)

    def autosave(self, prefix: str = "") -> None:
        self.ask(f"{prefix}autosave", self.plan["draft"], 200, self.plan["autosave"])

    def submit(self, turn: int, prefix: str = "") -> None:
        self.ask(f"{prefix}submit", self.plan["page"], 302, self.plan["forms"][turn])
        acknowledged[self.plan["sheet"]] += 1
        self.open_page(f"{prefix}marked page")

    def rush(self, start: float) -> None:
        """Four actions at random moments of the minute; a slow reply delays the next."""
        chance = random.Random(self.plan["sheet"])
        moments = iter(sorted(start + chance.uniform(0, MINUTE) for _ in range(4)))

        def wait() -> None:
            gevent.sleep(max(0, next(moments) - time.monotonic()))

        wait()
        self.autosave()
        for turn in range(2):
            wait()
            self.submit(turn)
        wait()
        self.queue = self.ask("ask for the PDF", self.plan["report"], 302).headers["Location"]
        self.download = gevent.spawn(self.wait_for_pdf, start)

    def wait_for_pdf(self, start: float) -> None:
        """As the page's script does."""
        page = self.ask("queue page", self.queue, 200).text
        pause = re.search(r'data-pause="(\d+)"', page)
        news = {"waiting": bool(pause), "pause": int(pause[1]) if pause else 0}
        while news["waiting"]:
            gevent.sleep(news["pause"])
            news = self.ask("poll", self.queue, 200, Accept="application/json").json()
        if self.ask("download", self.plan["report"] + "?now", 200).content.startswith(b"%PDF"):
            pdfs.append(time.monotonic() - start)
        else:
            errors.append("download: not a PDF")


class Night(User):
    """Leads all the students, since each phase must end before the next starts."""

    @task
    def night(self) -> None:
        try:
            self.measure_idle()
            self.rush()
            outcome = {
                "seconds": seconds,
                "errors": errors,
                "acknowledged": acknowledged,
                "pdfs": pdfs,
            }
            PLAN_FILE.with_name("outcome.json").write_text(json.dumps(outcome))
        finally:
            gevent.spawn(self.environment.runner.quit)
            gevent.sleep(MINUTE)

    def measure_idle(self) -> None:
        for number, plan in enumerate(PLAN["early"]):
            student = Student(self, plan)
            student.sign_in()
            prefix = "warm-up " if number < WARMING_UP else "idle "
            student.autosave(prefix)
            for turn in range(2):
                student.submit(turn, prefix)

    def rush(self) -> None:
        students = [Student(self, plan) for plan in PLAN["students"]]
        Pool(SIGNING_IN_AT_ONCE).map(Student.sign_in, students)
        start = time.monotonic()
        gevent.joinall([gevent.spawn(one.rush, start) for one in students], raise_error=True)
        seconds["the whole rush"].append(time.monotonic() - start)
        downloads = [one.download for one in students if hasattr(one, "download")]
        gevent.joinall(downloads, timeout=PLAN["patience"], raise_error=True)
        gevent.killall(downloads)
