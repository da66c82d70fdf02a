"""One real server, which meets a race, a full disk and SIGKILL in turn."""

import html
import os
import re
import resource
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPConnection, HTTPException
from itertools import count
from threading import Barrier
from urllib.parse import urlencode

import pytest
from django.conf import settings
from django.db import connection
from django.test import Client

from apps.submissions.models import Attempt
from tests import factories
from tests.processes import Site, family, wait_until
from tests.submissions.lab import set_rules, url

pytestmark = pytest.mark.django_db(transaction=True)
CSRF_TOKEN = "a" * 32
LOG_PAGE_BYTES = 4096 + 24


class Server:
    def __init__(self, site):
        self.site = site
        self.start(workers=2)

    def start(self, workers):
        self.process, self.url = self.site.serve(f"--workers={workers}", "--no-worker")

    def kill(self):
        for pid in family(self.process):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.process.wait()

    def limit_files(self, size):
        for pid in family(self.process):
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


class Student:
    def __init__(self, server, sheet):
        self.server, self.sheet, client = server, sheet, Client()
        client.force_login(sheet.work.enrolment.student)
        self.cookies = f"sessionid={client.session.session_key}; csrftoken={CSRF_TOKEN}"

    def send(self, fields, route="sheet", accept="text/html"):
        """The status and the text of the reply."""
        link = HTTPConnection(self.server.url.removeprefix("http://"), timeout=60)
        headers = {
            "Cookie": self.cookies,
            "Accept": accept,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        body = urlencode({"csrfmiddlewaretoken": CSRF_TOKEN} | fields)
        try:
            link.request("POST", url(route, self.sheet), body, headers)
            reply = link.getresponse()
            return reply.status, reply.read().decode()
        finally:
            link.close()

    def stored(self):
        attempts = Attempt.objects.filter(sheet=self.sheet)
        assert [one.number for one in attempts] == list(range(1, len(attempts) + 1))
        assert all(one.marked.score == one.score for one in attempts)
        return [one.answers["mttf"] for one in attempts]


@pytest.fixture(scope="module")
def server(django_db_setup, tmp_path_factory):
    with Site(tmp_path_factory.mktemp("site"), SECRET_KEY=settings.SECRET_KEY) as site:
        site.share_test_database()
        yield Server(site)


def test_one_of_many_racing_submissions_gets_the_last_attempt(server, sheet):
    def race(text):
        start.wait()
        return student.send({"mttf": text, "last-attempt": ""})[0]

    set_rules(sheet.work, attempt_limit=2)
    student, texts, start = Student(server, sheet), list("23456789"), Barrier(8)
    student.send({"mttf": "1"})
    with ThreadPoolExecutor(8) as tabs:
        assert set(tabs.map(race, texts)) == {302}
    first, last = student.stored()
    assert first == "1" and last in texts


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite writes from the server")
def test_a_full_disk_saves_no_half_attempt_and_hands_the_text_back(server, sheet):
    student = Student(server, sheet)
    student.send({"mttf": "1"})
    fields = {"mttf": "1234,5", "question-0": 'Бо "λ" <b>\nстала'}
    try:
        # With a page more of room each time, the write fails at each of its steps.
        for pages in range(50):
            connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
            server.limit_files(pages * LOG_PAGE_BYTES)
            status, page = student.send(fields)
            if status != 507:
                break
            assert "не збережено" in page and "\n1234,5" in page and "<b>" not in page
            assert student.stored() == ["1"]
            kept = re.findall(r'type="hidden" name="(.*?)" value="(.*?)"', page, re.S)
            again = {name: html.unescape(text) for name, text in kept}
            assert again == fields | {"csrfmiddlewaretoken": CSRF_TOKEN}
        assert pages > 2 and status == 302 and student.stored() == ["1", "1234,5"]

        server.limit_files(0)
        status, reply = student.send({"edits": '{"mttf": {"text": "7"}}'}, "draft", "*/*")
        assert status == 507 and reply.startswith('{"error"')
        status, page = student.send({"mttf": "7", "new_password1": "not-for-pages"})
        assert status == 507 and "not-for-pages" not in page
    finally:
        server.limit_files(resource.RLIM_INFINITY)
    assert student.send({"mttf": "7"})[0] == 302 and student.stored() == ["1", "1234,5", "7"]
    assert connection.cursor().execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_every_acknowledged_attempt_survives_sigkill(server, assignment, group):
    def keep_submitting(student):
        with suppress(OSError, HTTPException):
            for text in map(str, count(1)):
                assert student.send({"mttf": text})[0] == 302
                acknowledged[student].append(text)

    for number in range(2):
        factories.enrol(group, f"student{number}")
    acknowledged = {Student(server, work.sheets.get()): [] for work in assignment.works.all()}
    connection.close()  # So that the restarted server has to recover the database.
    with ThreadPoolExecutor(len(acknowledged)) as students:
        try:
            runs = [students.submit(keep_submitting, student) for student in acknowledged]
            wait_until(lambda: min(map(len, acknowledged.values())) >= 2, "all have attempts")
        finally:
            server.kill()
    assert [run.exception() for run in runs] == [None] * len(runs)

    server.start(workers=1)
    for student, texts in acknowledged.items():
        unanswered = str(len(texts) + 1)
        assert student.stored() in (texts, [*texts, unanswered])
        assert student.send({"mttf": unanswered})[0] == 302
        assert student.stored() == [*texts, unanswered]
