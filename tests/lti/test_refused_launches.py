"""Whatever is wrong with a launch, a page names it and nobody is signed in."""

import base64
import json
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from django.db import connections
from django.test import Client
from django.utils import timezone

from apps.lti import platform_keys
from apps.lti.models import Identity, SpentNonce
from apps.lti.states import State
from tests.lti.launching import directive, refusal, signed_in
from tests.lti.platform import AGS, CLAIM, DL

ROLE = "http://purl.imsglobal.org/vocab/lis/v2/"


def dated(**seconds):
    return lambda claims: claims.update({name: time.time() + by for name, by in seconds.items()})


def also_for_another(**more):
    return lambda claims: claims.update(aud=["another", claims["aud"]], **more)


FAULTS = [
    ("wrong_issuer", {"iss": "https://elsewhere.example"}),
    ("wrong_audience", {"aud": "another"}),
    ("wrong_audience", {"aud": None}),
    ("wrong_audience", {"azp": "another"}),
    ("wrong_audience", also_for_another(azp=None)),
    ("wrong_deployment", {CLAIM + "deployment_id": "77"}),
    ("wrong_deployment", {CLAIM + "deployment_id": None}),
    ("wrong_nonce", {"nonce": "é"}),
    ("wrong_nonce", {"nonce": None}),
    ("expired", dated(iat=-130, exp=-70)),
    ("expired", dated(iat=-3600, exp=60)),
    ("early", dated(iat=70, exp=130)),
    ("early", dated(nbf=70)),
    ("bad_claim", {"exp": None}),
    ("bad_claim", {"exp": float("inf")}),
    ("bad_claim", {"iat": "now"}),
    ("unsupported", {CLAIM + "version": "1.1"}),
    ("unsupported", {CLAIM + "message_type": ["LtiSubmissionReviewRequest"]}),
    ("anonymous", {"sub": None}),
    ("anonymous", {CLAIM + "ext": {"lms": "moodle-2", "user_username": "guest"}}),
    ("no_course", {CLAIM + "context": None}),
    ("no_course", {CLAIM + "context": "7"}),
    ("bad_claim", {"sub": "7\0"}),
    ("bad_claim", {"sub": "7\ud800"}),
    ("bad_claim", {"sub": "7" * 256}),
    ("bad_claim", {CLAIM + "context": {"id": ["7"]}}),
    ("bad_claim", {CLAIM + "resource_link": None}),
    ("bad_claim", {CLAIM + "roles": "Instructor"}),
    ("bad_claim", {AGS: {"lineitem": "x" * 2001}}),
    ("no_role", {CLAIM + "roles": []}),
    ("no_role", {CLAIM + "roles": [ROLE + "system/person#Administrator"]}),
]


def test_each_fault_is_named(client, moodle, activity, learner):
    for reason, bend in FAULTS:
        response = moodle.launch(client, learner, activity, bend=bend)
        assert refusal(response) == reason, bend
        assert directive(response, "frame-ancestors") == moodle.url
        assert not signed_in(client) and not Identity.objects.exists()
    assert moodle.launch(client, learner, activity).status_code == 200


@pytest.mark.parametrize("bend", [dated(iat=55, nbf=55, exp=115), dated(iat=-115, exp=-55)])
def test_clocks_may_differ_by_a_minute(client, moodle, activity, learner, bend):
    moodle.launch(client, learner, activity, bend=bend)
    assert signed_in(client)


def test_several_audiences_need_this_site_as_the_party(client, moodle, activity, learner):
    moodle.launch(client, learner, activity, bend=also_for_another(azp=moodle.tool.client_id))
    assert signed_in(client)


def test_only_the_platforms_rs256_signature_counts(client, moodle, activity, learner):
    assert refusal(moodle.launch(client, learner, activity, key="stranger")) == "signature"
    fields = moodle.signed_launch(client, learner, activity)
    claims = jwt.decode(fields["id_token"], options={"verify_signature": False})
    head, _body, signature = fields["id_token"].split(".")
    changed = base64.urlsafe_b64encode(json.dumps(claims | {"sub": "1"}).encode()).rstrip(b"=")
    kid = {"kid": moodle.key.kid}
    for token in (
        jwt.encode(claims, None, "none", kid),
        jwt.encode(claims, moodle.key.jwk["n"], "HS256", kid),
        jwt.encode(claims, moodle.key.private, "RS512", kid),
        f"{head}.{changed.decode()}.{signature}",
    ):
        assert refusal(client.post("/lti/launch/", fields | {"id_token": token})) == "signature"
    odd_head = base64.urlsafe_b64encode(b'{"alg": "RS256", "kid": [1]}').rstrip(b"=").decode()
    for token in ("a.b.c", "ї", "x" * 200_000, fields["id_token"].replace(head, odd_head)):
        assert refusal(client.post("/lti/launch/", fields | {"id_token": token})) == "unreadable"
    assert not signed_in(client)


def test_a_launch_works_once_even_with_its_cookies(client, moodle, activity, learner):
    fields = moodle.signed_launch(client, learner, activity)
    copy = Client()
    copy.cookies.load({name: cookie.value for name, cookie in client.cookies.items()})
    assert client.post("/lti/launch/", fields).status_code == 302
    assert refusal(copy.post("/lti/launch/", fields)) == "replayed"
    assert not signed_in(copy)


def test_of_several_requests_at_once_one_spends_the_state(transactional_db):
    def spend(state):
        try:
            return state.spend()
        finally:
            connections.close_all()

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(spend, [State("1-" + "a" * 32)] * 4)) == 1


def test_a_launch_sweeps_expired_nonces(client, moodle, activity, learner):
    for digest, minutes in {"old": -1, "live": 1}.items():
        SpentNonce.objects.create(
            digest=digest, expires_at=timezone.now() + timedelta(minutes=minutes)
        )
    moodle.launch(client, learner, activity)
    left = set(SpentNonce.objects.values_list("digest", flat=True))
    assert len(left) == 2 and "live" in left and "old" not in left


def test_a_state_belongs_to_its_browser(client, moodle, activity, learner):
    fields, other = moodle.signed_launch(client, learner, activity), Client()
    assert refusal(other.post("/lti/launch/", fields)) == "other_browser"
    other.cookies.load(dict.fromkeys(client.cookies, "1"))
    assert refusal(other.post("/lti/launch/", fields)) == "other_browser"
    own = moodle.signed_launch(other, learner, activity)["state"]
    assert refusal(other.post("/lti/launch/", fields | {"state": own})) == "wrong_nonce"
    assert refusal(other.post("/lti/launch/", fields | {"state": "\0"})) == "other_browser"
    assert not signed_in(other)


def test_a_login_lapses(client, moodle, activity, learner, monkeypatch):
    fields, later = moodle.signed_launch(client, learner, activity), time.time() + 11 * 60
    monkeypatch.setattr(time, "time", lambda: later)
    assert refusal(client.post("/lti/launch/", fields)) == "other_browser"


def test_a_disabled_platform_is_refused_at_both_steps(client, moodle, connected, activity, learner):
    fields = moodle.signed_launch(client, learner, activity)
    connected.enabled = False
    connected.save()
    assert refusal(client.post("/lti/launch/", fields)) == "disabled"
    assert refusal(client.get("/lti/login/", {"iss": moodle.url, "login_hint": "1"})) == "disabled"


def test_the_platforms_own_error_is_shown(client, moodle, activity, learner):
    state = moodle.signed_launch(client, learner, activity)["state"]
    response = client.post("/lti/launch/", {"state": state, "error": "<b>login_required"})
    assert refusal(response) == "declined" and "&lt;b&gt;login_required" in response.text


def test_a_refusal_is_in_the_launchs_language(client, moodle, activity, learner):
    assert "іншому засобу" in moodle.launch(client, learner, activity, bend={"aud": "x"}).text
    moodle.language = "en_us"
    assert "to another tool" in moodle.launch(client, learner, activity, bend={"aud": "x"}).text


def test_a_deep_link_needs_an_instructor_and_a_way_back(
    client, moodle, connected, moodle_course, teacher
):
    foreign = {DL + "deep_linking_settings": {"deep_link_return_url": "https://elsewhere.example/"}}
    for reason, bend in {
        "foreign_return": foreign,
        "bad_claim": lambda claims: claims[DL + "deep_linking_settings"].update(data="\ud800"),
        "not_teaching": {CLAIM + "roles": ["Learner"]},
    }.items():
        assert refusal(moodle.launch(client, teacher, moodle_course, bend=bend)) == reason


def test_a_login_needs_no_client_id_until_the_issuer_has_two(client, moodle, connected, connect):
    def client_asked_for(**more):
        response = client.get("/lti/login/", asked | more)
        assert response.url.startswith(f"{moodle.auth_url}?") and "elsewhere" not in response.url
        return dict(parse_qsl(urlsplit(response.url).query))["client_id"]

    asked = {"iss": moodle.url, "login_hint": "1", "target_link_uri": "https://elsewhere.example"}
    assert client_asked_for() == connected.client_id
    second = connect(moodle)
    assert refusal(client.get("/lti/login/", asked)) == "ambiguous"
    assert client_asked_for(lti_deployment_id="2") == second.client_id
    assert client_asked_for(client_id=connected.client_id) == connected.client_id
    for wrong in ({"iss": "https://elsewhere.example"}, {"iss": "\0"}, {"client_id": "x"}):
        assert refusal(client.get("/lti/login/", asked | wrong)) == "unknown_platform"


def fetches(moodle):
    return sum(call.path == "/certs" for call in moodle.calls)


def test_keys_are_remembered_until_the_platform_changes_them(client, moodle, activity, learner):
    for _ in range(3):
        moodle.launch(client, learner, activity)
    assert fetches(moodle) == 1
    moodle.rotate_key()
    assert moodle.launch(client, learner, activity).status_code == 200
    assert fetches(moodle) == 2


def test_forged_launches_do_not_flood_the_platform(client, moodle, activity, learner, monkeypatch):
    monkeypatch.setattr(platform_keys, "SECONDS_PER_FETCH", 600)
    for _ in range(10):
        assert refusal(moodle.launch(client, learner, activity, key="stranger")) == "signature"
    assert fetches(moodle) == 4
    assert moodle.launch(client, learner, activity).status_code == 200


def test_remembered_keys_outlast_a_short_outage(client, moodle, activity, learner, monkeypatch):
    moodle.outage = 503
    response = moodle.launch(client, learner, activity)
    assert refusal(response) == "no_keys" and "503" in response.text
    moodle.outage = None
    moodle.launch(client, learner, activity)
    moodle.outage = "drop"
    monkeypatch.setattr(platform_keys, "FRESH_SECONDS", 0)
    assert moodle.launch(client, learner, activity).status_code == 200
    monkeypatch.setattr(platform_keys, "STALE_SECONDS", 0)
    assert refusal(moodle.launch(client, learner, activity)) == "no_keys"
