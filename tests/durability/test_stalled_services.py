"""A storage, a mail server, Redis and some clients that all stall, and never recover."""

import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from apps.accounts import breaker, counters
from apps.accounts.models import Letter, User
from apps.jobs import chosen_storage
from apps.jobs.models import Job, Worker
from reliability_site.gunicorn import drop_silent_clients
from reliability_site.redis_settings import redis_settings
from tests.processes import Site, wait_until
from tests.silent_server import SilentServer
from tests.visitor import Visitor

AT_ONCE = 12
JSON = "application/json"


def begin_upload(server, path, visitor):
    address = urlsplit(server)
    link = socket.create_connection((address.hostname, address.port))
    cookies = "; ".join(f"{name}={one.value}" for name, one in visitor.cookies.items())
    head = f"POST {path} HTTP/1.1\r\nHost: {address.netloc}\r\nCookie: {cookies}\r\n"
    head += "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 3000000\r\n\r\n"
    link.sendall(f"{head}--b\r\n".encode())
    return link


def is_waiting(link):
    try:
        link.recv(1, socket.MSG_DONTWAIT | socket.MSG_PEEK)
    except BlockingIOError:
        return True
    return False


def test_checks_drafts_and_health_carry_on(transactional_db, sheet, student, tmp_path):
    User.objects.filter(pk=student.pk).update(email="olena@example.edu")
    with ExitStack() as stack:
        tabs = stack.enter_context(ThreadPoolExecutor(AT_ONCE))
        s3, smtp, redis = (stack.enter_context(SilentServer()) for _ in range(3))
        services = {"EMAIL_URL": f"smtp://{smtp.address}", "REDIS_URL": f"redis://{redis.address}"}
        site = stack.enter_context(Site(tmp_path, **s3.as_s3(), **services))
        site.environment["DJANGO_SETTINGS_MODULE"] = "tests.patient_settings"
        site.share_test_database()
        server = site.serve("--workers=1")[1]
        visitor = Visitor(server, "student")

        for _ in range(AT_ONCE):
            visitor.ask(server, reverse("accounts:lost_password"), {"email": "olena@example.edu"})
        wait_until(lambda: smtp.callers and s3.callers, "the worker is held by both")
        path = reverse("submissions:upload_workbook", args=[sheet.pk])
        uploads = [stack.enter_context(begin_upload(server, path, visitor)) for _ in range(AT_ONCE)]
        blank = reverse("reports:blank", args=[sheet.work_id])
        downloads = [tabs.submit(visitor.ask, server, blank) for _ in range(AT_ONCE)]
        wait_until(lambda: len(s3.callers) > chosen_storage.THREADS, "the downloads are held")

        page, draft = (reverse(f"submissions:{to}", args=[sheet.pk]) for to in ("sheet", "draft"))
        for number in (1, 2, 3):
            reply = visitor.ask(server, page, {"rate": f"0,00{number}"}, 200, JSON)
            assert json.loads(reply)["attempt"] == number
        edits = json.dumps({"mttf": {"text": "12345"}})
        visitor.ask(server, draft, {"edits": edits}, 200)
        assert b"12345" in visitor.ask(server, page)
        health = json.loads(visitor.ask(server, "/health/"))
        assert health == {"database": "ok", "cache": "failed"}

        assert all(map(is_waiting, uploads)) and not any(one.done() for one in downloads)
        assert Letter.objects.filter(kind="reset").count() == 1


def test_a_worker_does_its_jobs_while_redis_is_silent(transactional_db, work, owner, tmp_path):
    with SilentServer() as redis, Site(tmp_path, REDIS_URL=f"redis://{redis.address}") as site:
        site.share_test_database()
        site.manage("worker")
        wait_until(Worker.objects.exists, "the worker starts")
        arguments = {"work_id": 0, "site_url": ""}
        kind = "apps.reports.report_job.make_report"
        Job.objects.create(owner=owner, kind=kind, arguments=arguments, language="en")
        job = wait_until(Job.objects.exclude(finished_at=None).first, "the job ends")
        assert job.error == "This work no longer exists." and redis.callers


def test_a_silent_redis_is_asked_once_and_limits_still_hold(settings, monkeypatch, tmp_path):
    monkeypatch.setattr(counters, "redis_breaker", breaker.Breaker("Redis"))
    settings.COUNTERS_FILE = tmp_path / "counters"
    with SilentServer() as redis:
        settings.CACHES = redis_settings(f"redis://{redis.address}/0")["CACHES"]
        assert [counters.admit("name", 3, 60) for _ in range(20)] == [True] * 3 + [False] * 17
        assert len(redis.callers) == 1


def test_after_its_rest_a_service_is_tried_by_one_caller_and_then_by_all(monkeypatch):
    clock = SimpleNamespace(now=100, monotonic=lambda: clock.now)
    monkeypatch.setattr(breaker, "time", clock)
    guard = breaker.Breaker("It").guard
    with pytest.raises(TimeoutError), guard():
        clock.now += 1
        raise TimeoutError
    clock.now += breaker.REST_SECONDS
    with guard(), pytest.raises(breaker.Resting), guard():
        pass
    with guard(), guard():
        pass


def test_a_storage_with_no_time_out_is_given_up_and_then_left_alone(object_store, monkeypatch):
    over = threading.Event()
    monkeypatch.setattr(chosen_storage, "ANSWER_SECONDS", breaker.SLOW_SECONDS)
    monkeypatch.setattr(object_store, "exists", lambda name: over.wait(60))
    with pytest.raises(TimeoutError):
        default_storage.open("made/a")
    with pytest.raises(breaker.Resting):
        default_storage.listdir("made")
    over.set()


def test_s3_has_short_time_outs_unless_others_are_given():
    def config(**options):
        storage = chosen_storage.ChosenStorage("storages.backends.s3.S3Storage", options)
        return storage.backend.client_config

    usual, own = config(addressing_style="path"), config(client_config={"read_timeout": 40})
    assert (usual.connect_timeout, usual.read_timeout) == (3, 10)
    assert usual.s3 == {"addressing_style": "path"}
    assert (own.connect_timeout, own.read_timeout) == (3, 40)


def test_a_silent_client_is_dropped():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        drop_silent_clients(listener, 1)
        client = socket.create_connection(listener.getsockname())
        with client, listener.accept()[0] as link, pytest.raises(BlockingIOError):
            link.recv(1)
