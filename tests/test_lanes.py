from concurrent.futures import ThreadPoolExecutor, wait
from io import BytesIO
from threading import Event

import pytest

from apps.submissions.signals import between_steps
from reliability_site import lanes
from tests.processes import wait_until

NEVER = 100


class Site:
    """Notes each request as it starts. Those whose path ends in "slow" wait for `go_on`."""

    def __init__(self, clients):
        self.started, self.go_on, self.clients = [], Event(), clients
        self.begun = Event()
        self.server = lanes.WritesFirst(self.application, "/sign-in-slow")

    def application(self, environ, _respond):
        self.started.append(environ["PATH_INFO"])
        if environ["PATH_INFO"].endswith("slow"):
            self.go_on.wait(NEVER)
        if environ["PATH_INFO"] == "/lab-page":
            self.begun.wait(NEVER)
            between_steps.send(None)
        if environ["PATH_INFO"] == "/broken":
            raise LookupError
        return [environ["wsgi.input"].read()]

    def ask(self, method, path, body=None):
        environ = {"REQUEST_METHOD": method, "PATH_INFO": path, "CONTENT_LENGTH": "4"}
        environ["wsgi.input"] = body or BytesIO(b"body")
        return self.clients.submit(self.server, environ, None)

    def hold(self, method, path="/slow"):
        reply = self.ask(method, path)
        wait_until(lambda: path in self.started, "the slow request starts")
        return reply


@pytest.fixture
def site(monkeypatch):
    monkeypatch.setattr(lanes, "TURN_SECONDS", NEVER)
    monkeypatch.setattr(lanes, "LONGEST_GIVING_WAY", NEVER)
    with ThreadPoolExecutor(8) as clients:
        site = Site(clients)
        yield site
        site.go_on.set()


def test_a_page_waits_even_for_a_write_that_came_after_it(site):
    site.hold("POST")
    page = site.ask("GET", "/page")
    wait_until(lambda: site.server.reads._requests == 1, "the page waits")
    site.ask("POST", "/answers")
    wait_until(lambda: site.server.writes._requests == 2, "the answers wait")
    site.go_on.set()
    page.result(30)
    assert site.started == ["/slow", "/answers", "/page"]


def test_a_page_that_has_begun_gives_way_between_its_steps(site):
    page = site.hold("GET", "/lab-page")
    site.hold("POST")
    site.begun.set()
    assert not wait([page], 0.2).done
    site.go_on.set()
    assert page.result(30)


def test_writes_and_static_files_do_not_wait_for_a_page(site):
    page = site.hold("GET")
    assert site.ask("POST", "/answers").result(30) == [b"body"]
    assert site.ask("GET", "/static/site.css").result(30) and not page.done()


def test_signing_in_holds_up_neither_answers_nor_pages(site):
    signing_in = site.hold("POST", "/sign-in-slow")
    assert site.ask("POST", "/answers").result(30) and site.ask("GET", "/page").result(30)
    assert not signing_in.done()


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_a_long_request_does_not_hold_up_its_lane(site, method, monkeypatch):
    monkeypatch.setattr(lanes, "TURN_SECONDS", 0.01)
    long = site.hold(method)
    assert site.ask(method, "/next").result(30) and not long.done()


def test_pages_still_come_while_writes_never_stop(site, monkeypatch):
    monkeypatch.setattr(lanes, "LONGEST_GIVING_WAY", 0.01)
    write = site.hold("POST")
    assert site.ask("GET", "/page").result(30) and not write.done()


def test_a_body_that_is_slow_to_come_holds_up_nobody(site):
    reading = Event()

    class Trickle:
        def read(self, _length=None):
            reading.set()
            site.go_on.wait(NEVER)
            return b"late"

    slow = site.ask("POST", "/phone", Trickle())
    assert reading.wait(30)
    assert site.ask("POST", "/answers").result(30) == [b"body"]
    site.go_on.set()
    assert slow.result(30) == [b"late"]


def test_a_failed_request_frees_its_lane(site):
    with pytest.raises(LookupError):
        site.ask("POST", "/broken").result(30)
    assert site.ask("GET", "/page").result(30) and site.ask("POST", "/answers").result(30)
