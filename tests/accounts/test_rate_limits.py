import html
import re

import pytest
from django.urls import get_resolver, reverse

from reliability_site.rate_limits import RULES
from tests.roles.test_every_route import route_names


@pytest.fixture(autouse=True)
def _one_use_each(settings):
    settings.RATE_LIMIT_FACTOR = 1e-6


def test_every_limited_route_exists():
    assert set(RULES) <= set(route_names(get_resolver().url_patterns))


def test_refused_answers_can_be_sent_again(client, student, sheet, settings):
    client.force_login(student)
    url = reverse("submissions:sheet", args=[sheet.pk])
    client.post(url, {"rate": "1"})
    refused = client.post(url, {"rate": "8,24e-5", "question.0": '"<b>\nyes'})
    assert (refused.status_code, refused["Retry-After"], sheet.attempts.count()) == (429, "60", 1)
    assert client.post(reverse("submissions:draft", args=[sheet.pk])).status_code == 200
    found = re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', refused.text)
    kept = {name: html.unescape(text) for name, text in found}
    assert kept["question.0"] == '"<b>\nyes'
    settings.RATE_LIMIT_FACTOR = 1
    settings.COUNTERS_FILE = settings.COUNTERS_FILE.with_name("later")
    client.post(url, kept)
    assert sheet.attempts.last().answers["rate"] == "8,24e-5"


@pytest.mark.parametrize(
    ("method", "url"),
    [("post", "/practice/0/"), ("post", "/practice/new/none/"), ("get", "/works/0/report.pdf")],
)
def test_each_person_has_their_own_allowance(client, student, classmate, method, url):
    statuses = []
    for user in (student, student, classmate):
        client.force_login(user)
        statuses.append(getattr(client, method)(url).status_code)
    assert statuses == [404, 429, 404]


@pytest.mark.parametrize("url", ["/activate/a/", "/join/a/", "/lost-password/", "/verify/a/"])
def test_public_pages_are_limited_by_address(client, db, url):
    addresses = ("192.0.2.1", "192.0.2.1", "192.0.2.2")
    replies = [client.post(url, {"password": "hush-hush"}, REMOTE_ADDR=one) for one in addresses]
    assert [reply.status_code == 429 for reply in replies] == [False, True, False]
    assert "hush-hush" not in replies[1].text
