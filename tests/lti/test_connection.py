"""Access tokens, pages of a service, and telling an outage from a refusal."""

import time
from email.utils import formatdate

import pytest

from apps.lti import connection, keys
from apps.lti.connection import connector
from apps.lti.failures import (
    CALL_ERRORS,
    ForeignAddress,
    ReplyTooLarge,
    TokenIgnored,
    TokenRefused,
    UnreadableReply,
    explain,
    is_outage,
)
from apps.lti.models import Platform
from tests.lti.platform import names
from tests.lti.platform.web import Reply, Server, as_json


@pytest.fixture(autouse=True)
def _english(settings):
    settings.LANGUAGE_CODE = "en"


@pytest.fixture
def members(moodle, moodle_course, connected):
    def fetch(platform=connected, tool=None):
        url = moodle.members_url(moodle_course, tool or moodle.tool)
        accept = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        return connector(platform).make_service_request([names.MEMBERS], url, accept=accept)

    return fetch


@pytest.fixture
def scripted(db):
    """A platform that answers a path with `server.replies[path]`."""

    def answer(request):
        server.calls.append(request)
        return server.replies[request.path]

    server = Server(answer)
    server.calls, server.replies = [], {"/token": as_json({"access_token": "t", "expires_in": 600})}
    server.platform = Platform.objects.create(
        issuer=server.url, client_id="lab", token_url=f"{server.url}/token"
    )
    yield server
    server.stop()


def token_requests(platform):
    return sum(call.path == "/token" for call in platform.calls)


def test_a_token_is_kept_for_its_registration_and_scopes(moodle, connect, connected, members):
    second = connect(moodle)
    for _ in range(2):
        members()
        members(second, moodle.tools[1])
        connector(connected).get_access_token([names.SCORE])
    issued = [(tool, scopes) for tool, scopes, _expiry in moodle.tokens.values()]
    first_tool, second_tool = moodle.tools
    assert issued == [
        (first_tool, {names.MEMBERS}),
        (second_tool, {names.MEMBERS}),
        (first_tool, {names.SCORE}),
    ]


def test_a_token_near_its_end_is_not_used(scripted):
    scripted.replies["/token"] = as_json({"access_token": "t", "expires_in": 30})
    for _ in range(2):
        connector(scripted.platform).get_access_token(["scope"])
    assert token_requests(scripted) == 2


def test_a_token_that_the_platform_has_forgotten_is_replaced(moodle, members):
    members()
    moodle.tokens.clear()
    assert "members" in members()["body"]
    assert [call.status for call in moodle.calls] == [200, 200, 401, 200, 200]


def test_a_stripped_authorization_header_is_named(moodle, members):
    members()
    moodle.strips_authorization = True
    with pytest.raises(TokenIgnored) as refused:
        members()
    assert "CGIPassAuth" in explain(refused.value) and not is_outage(refused.value)
    assert token_requests(moodle) == 2


@pytest.mark.parametrize("seconds", [-80, -10, 70, 180])
def test_a_token_is_given_though_the_clocks_differ(moodle, members, seconds):
    moodle.clock_ahead = seconds
    members()
    assert token_requests(moodle) == 1


@pytest.mark.parametrize("seconds", [-3600, 3600])
def test_a_wider_difference_is_learnt_from_the_refusal(moodle, members, monkeypatch, seconds):
    moodle.clock_ahead = seconds
    monkeypatch.setattr(
        "http.server.BaseHTTPRequestHandler.date_time_string",
        lambda _handler: formatdate(time.time() + seconds, usegmt=True),
    )
    members()
    assert [call.status for call in moodle.calls] == [400, 200, 200]


def test_a_new_key_is_fetched_but_a_pasted_one_goes_stale(moodle, connected):
    connector(connected).get_access_token([names.MEMBERS])
    old = keys.signing_key()
    keys.rotate()
    connector(connected).get_access_token([names.SCORE])
    assert moodle.tool.key_fetches == 2
    moodle.tool.pasted_key = old.public_pem
    with pytest.raises(TokenRefused) as refused:
        connector(connected).get_access_token([names.RESULTS])
    assert "public key" in explain(refused.value) and not is_outage(refused.value)
    moodle.tool.pasted_key = keys.signing_key().public_pem
    assert connector(connected).get_access_token([names.RESULTS])


def test_a_service_that_is_switched_off_is_named(moodle, members):
    moodle.tool.scopes = {names.SCORE}
    with pytest.raises(TokenRefused) as refused:
        members()
    assert "switched off" in explain(refused.value)


@pytest.mark.parametrize("outage", [503, 429, "drop"])
def test_an_outage_is_no_refusal(moodle, members, outage):
    moodle.outage = outage
    with pytest.raises(CALL_ERRORS) as failed:
        members()
    assert is_outage(failed.value) and not isinstance(failed.value, TokenRefused)


@pytest.mark.parametrize(
    "body",
    [
        "<h1>Maintenance</h1>",
        "[]",
        "{}",
        '{"access_token": 5}',
        '{"access_token": "a\\nb"}',
        '{"access_token": "t", "expires_in": "soon"}',
    ],
)
def test_a_reply_with_no_token_is_an_outage(scripted, body):
    scripted.replies["/token"] = Reply(body)
    with pytest.raises(UnreadableReply) as failed:
        connector(scripted.platform).get_access_token(["scope"])
    assert is_outage(failed.value)


def test_no_token_goes_to_an_address_from_a_launch_or_a_link_header(scripted, moodle):
    calls = connector(scripted.platform)
    with pytest.raises(ForeignAddress):
        calls.make_service_request(["scope"], f"{moodle.url}/scores")
    assert scripted.calls == []
    scripted.replies["/1"] = as_json(1, Link=f'<{moodle.url}/2>; rel="next"')
    with pytest.raises(ForeignAddress):
        list(calls.get_paginated_data(["scope"], f"{scripted.url}/1"))
    assert moodle.calls == []


def test_pages_follow_any_form_of_link_but_not_for_ever(scripted, monkeypatch):
    def pages():
        found = connector(scripted.platform).get_paginated_data(["scope"], f"{scripted.url}/1")
        return [page["body"] for page in found]

    monkeypatch.setattr(connection, "MOST_PAGES", 3)
    scripted.replies |= {
        "/1": as_json(1, link='</9>; rel="last", </Two>; rel=next'),
        "/Two": as_json(2, Link=f'<{scripted.url}/3>; title="more"; rel="next"'),
        "/3": as_json(3, Link='</1>; rel="first"'),
    }
    assert pages() == [1, 2, 3]
    scripted.replies["/3"] = as_json(3, Link='</1>; rel="next"')
    pytest.raises(ReplyTooLarge, pages)
