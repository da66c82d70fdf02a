import io
import logging
import re

import pytest
from django.test import Client

from apps.rosters import slips


@pytest.fixture
def log(monkeypatch):
    """What the site's own handlers write."""
    stream = io.StringIO()
    for name in (None, "reliability_site.requests"):
        for handler in logging.getLogger(name).handlers:
            if handler.name in ("stderr", "requests"):
                monkeypatch.setattr(handler, "stream", stream)
    return stream


def test_a_request_is_logged_by_its_route(client, db, log):
    response = client.get("/activate/private-code/?name=private")
    line = rf"INFO {response['X-Request-ID']} \S+ GET rosters:activate 200 \d+ms\n"
    assert re.search(line, log.getvalue())
    assert "private" not in log.getvalue() and "127.0.0.1" not in log.getvalue()


def test_an_error_has_its_traceback_but_not_what_was_typed(db, log, monkeypatch):
    def failing(code):
        raise ValueError(code) from OSError("No space left")

    monkeypatch.setattr(slips, "find", failing)
    response = Client(raise_request_exception=False).get("/activate/private-code/")
    text = log.getvalue()
    assert f"ERROR {response['X-Request-ID']} django.request GET rosters:activate 500" in text
    assert "in failing" in text and "ValueError" in text and "OSError: No space left" in text
    assert "private" not in text
