from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.test import Client

from apps.accounts import counters
from apps.accounts.limits import client_address
from tests.factories import PASSWORD

pytestmark = pytest.mark.usefixtures("limits")


def sign_in(username, password=PASSWORD, **meta):
    return Client().post("/sign-in/", {"username": username, "password": password}, **meta)


def guess(username, times=10):
    return {sign_in(username, "wrong").status_code for _ in range(times)}


def test_guessing_pauses_one_account_at_one_address(student, classmate):
    assert guess("Student") == {200}
    paused = sign_in("student", HTTP_X_FORWARDED_FOR="192.0.2.9")
    assert (paused.status_code, paused["Retry-After"]) == (429, "300")
    assert "5 хвилин" in paused.text
    assert sign_in("classmate").status_code == 302
    assert sign_in("student", REMOTE_ADDR="192.0.2.9").status_code == 302


def test_an_unknown_name_is_paused_alike(db):
    assert guess("nobody", 11) == {200, 429}


def test_signing_in_clears_the_count(student):
    guess("student", 9)
    assert [sign_in("student").status_code for _ in range(2)] == [302, 302]


def test_the_admin_takes_no_password(client, owner):
    response = client.post("/admin/login/", {"username": "owner", "password": PASSWORD})
    assert response.url.startswith("/sign-in/") and "_auth_user_id" not in client.session


def test_the_pause_runs_from_the_last_try_and_refusals_do_not_prolong_it(monkeypatch, settings):
    settings.CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}

    def admitted_at(second):
        monkeypatch.setattr(counters, "time", SimpleNamespace(time=lambda: second))
        return counters.admit("name", 2, 60)

    assert list(map(admitted_at, [0, 50, 70, 109, 111])) == [True, True, False, False, True]


@pytest.mark.parametrize("in_cache", [False, True])
def test_simultaneous_uses_are_all_counted(monkeypatch, in_cache):
    monkeypatch.setattr(counters, "_cache_is_shared", lambda: in_cache)
    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(lambda _: counters.admit("name", 7, 60), range(20))) == 7


def test_a_broken_counter_keeps_nobody_out(student, settings, tmp_path):
    settings.COUNTERS_FILE = tmp_path / "missing" / "counters"
    assert sign_in("student").status_code == 302


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1, 192.0.2.2", "192.0.2.2"),
        (2, "192.0.2.1, 192.0.2.2, 192.0.2.3", "192.0.2.2"),
        (1, "", "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
        (1, "2001:db8::1:2", "2001:db8::/64"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
    ],
)
def test_only_trusted_proxies_name_the_client(rf, settings, proxies, forwarded, address):
    settings.TRUSTED_PROXIES = proxies
    assert client_address(rf.get("/", HTTP_X_FORWARDED_FOR=forwarded)) == address


def try_in(browser, username, password=PASSWORD):
    return browser.post("/sign-in/", {"username": username, "password": password}).status_code


def test_a_classmate_cannot_pause_a_browser_that_has_signed_in(client, owner, student):
    for username in ("owner", "student"):
        try_in(client, username)
        client.post("/sign-out/")
    assert guess("owner", 11) == {200, 429}
    assert try_in(client, "owner") == 302
    assert sign_in("owner").status_code == 429


def test_a_known_browser_has_a_count_of_its_own(client, student):
    try_in(client, "student")
    assert [try_in(client, "student", "wrong") for _ in range(11)] == [200] * 10 + [429]
    assert sign_in("student").status_code == 302


def test_a_browser_is_known_only_for_those_who_signed_in_there(client, owner, student):
    try_in(client, "student")
    guess("owner")
    assert try_in(client, "owner") == 429
    guess("student")
    client.cookies["device"] = "0" + client.cookies["device"].value
    assert try_in(client, "student") == 429
