"""A simulated student's visit, with the requests that each side's own pages make."""

import gzip
import json
import random
import re
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

from django.urls import reverse
from django.utils.crypto import get_random_string

from scripts.benchmarks.scratch_site import Form, as_sent, autosave_of
from scripts.benchmarks.two_sites import Side

Times = defaultdict[str, list[float]]
"""Milliseconds, by what was waited for."""
CHECKS = ("check with a slip", "check of right work")
PAUSE_SECONDS = (0.3, 0.9)
JSON = "application/json"
UNFOLDED = re.compile(r'<details open>\s*<summary>.*</summary>\s*<div id="figure-(\d+)"')


class Failed(Exception):
    """The site did not answer as it should."""


class Visit:
    def __init__(self, side: Side, times: Times) -> None:
        self.side, self.times, self.student = side, times, next(side.students)
        self.cookies = {"csrftoken": get_random_string(32)}
        self.saved: Form = {}

    def run(self, pauses: list[float], *, signing_in: bool) -> None:
        """Opens lab 2, types in a field, and has it checked with a slip and then put right."""
        forms = self.student["forms"]
        try:
            if signing_in:
                self.sign_in()
            else:
                self.cookies["sessionid"] = self.student["session"]
            with self.timed("page"):
                unfolded = UNFOLDED.findall(self.ask(self.student["page"]).decode())
            time.sleep(pauses[0])
            with self.timed("draft"):
                self.save({next(iter(forms[0])): "1"})
            for name, form, pause in zip(CHECKS, forms, pauses[1:], strict=True):
                time.sleep(pause)
                with self.timed(name):
                    self.check(form)
                self.load_outcome(unfolded)
        except (Failed, OSError, HTTPException) as error:
            self.side.errors.append(repr(error))

    def sign_in(self) -> None:
        address = reverse("accounts:sign_in")
        self.ask(address)
        with self.timed("sign-in"):
            self.ask(address, {key: self.student[key] for key in ("username", "password")}, 302)

    def save(self, edited: Form) -> None:
        self.saved = json.loads(self.ask(self.student["draft"], autosave_of(edited)))["fields"]

    def check(self, form: Form) -> None:
        """From the click until the verdicts are there. None of the form is saved beforehand."""
        page = self.student["page"]
        edited = {name: text for name, text in form.items() if text != self.saved.get(name, "")}
        if self.side.checks_in_place:
            sent = as_sent(form, self.saved) | autosave_of(edited)
            reply = json.loads(self.ask(page, sent, accept=JSON))
            marked = bool(reply["attempt"] and reply["steps"])
        else:
            self.save(edited)
            self.ask(page, as_sent(form, self.saved), 302)
            marked = b"is-right" in (html := self.ask(page)) or b"is-wrong" in html
        if not marked:
            raise Failed("no verdicts")
        self.saved = form
        self.side.acknowledged.append(self.student["sheet"])

    def load_outcome(self, unfolded: list[str]) -> None:
        """The score card and the figures. The release has them in its page."""
        if self.side.checks_in_place:
            address = reverse("submissions:outcome", args=[self.student["sheet"]])
            if "application/json" not in self.ask(f"{address}?open={','.join(unfolded)}").decode():
                raise Failed("no chart")

    @contextmanager
    def timed(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.times[name].append(1000 * (time.perf_counter() - start))

    def ask(
        self, path: str, form: Form | None = None, status: int = 200, accept: str = "text/html"
    ) -> bytes:
        """Each request has its own connection, as after a pause for thought."""
        headers = {
            "Accept": accept,
            "Accept-Encoding": "gzip",
            "Content-Type": "application/x-www-form-urlencoded",
            "Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items()),
            "X-CSRFToken": self.cookies["csrftoken"],
        }
        with closing(HTTPConnection(urlsplit(self.side.site.url).netloc, timeout=90)) as link:
            link.request("POST" if form else "GET", path, urlencode(form or {}) or None, headers)
            reply = link.getresponse()
            body = reply.read()
        if reply.status != status:
            raise Failed(f"status {reply.status}")
        for header in reply.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: one.value for name, one in SimpleCookie(header).items()}
        return gzip.decompress(body) if reply.getheader("Content-Encoding") else body


def alone(side: Side, times: Times, *, signing_in: bool) -> None:
    Visit(side, times).run([0.02] * 3, signing_in=signing_in)


def rush(side: Side, per_minute: int, seconds: float, *, signing_in: bool) -> Times:
    """Students come at random moments, the same for both sides, however slow the site is."""
    chance, times = random.Random(per_minute), Times(list)
    moments = sorted(chance.uniform(0, seconds) for _ in range(round(per_minute * seconds / 60)))
    start, visits = time.monotonic(), []
    with ThreadPoolExecutor(len(moments)) as threads:
        for moment in moments:
            time.sleep(max(0, start + moment - time.monotonic()))
            pauses = [chance.uniform(*PAUSE_SECONDS) for _ in range(3)]
            visits.append(threads.submit(Visit(side, times).run, pauses, signing_in=signing_in))
    for visit in visits:
        visit.result()
    return times
