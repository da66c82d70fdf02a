import environ
import pytest
from django.core.checks import run_checks
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError, connection
from django.test import Client

from reliability_site.security import security_settings

HOST = "lab.example.edu"
PROXIED = {"HTTP_HOST": HOST, "HTTP_X_FORWARDED_PROTO": "https"}


def settings_for(**variables):
    env = environ.Env()
    env.ENVIRON = variables
    return security_settings(env)


@pytest.fixture
def production(settings, db):
    for name, value in settings_for(PRODUCTION="1", SITE_URL=f"https://{HOST}/").items():
        setattr(settings, name, value)


def test_the_deployment_check_is_clean(production):
    assert run_checks(include_deployment_checks=True, tags=["security"]) == []


def test_only_https_and_the_public_name_are_served(production, client):
    assert client.get("/sign-in/", HTTP_HOST=HOST).url == f"https://{HOST}/sign-in/"
    assert client.get("/sign-in/", **PROXIED | {"HTTP_HOST": "other.example"}).status_code == 400
    page = client.get("/sign-in/", **PROXIED)
    assert page.cookies["csrftoken"]["secure"]
    assert "max-age=31536000" in page["Strict-Transport-Security"]


def test_hosts_and_origins_follow_the_variables():
    named = settings_for(PRODUCTION="1", ALLOWED_HOSTS="a.example, .b.example")
    assert named["CSRF_TRUSTED_ORIGINS"] == ["https://a.example", "https://*.b.example"]
    local = settings_for(SITE_URL="http://192.0.2.1:8000")
    assert {"127.0.0.1", "192.0.2.1"} <= set(local["ALLOWED_HOSTS"])
    assert not local["SECURE_SSL_REDIRECT"] and local["SECURE_PROXY_SSL_HEADER"] is None


@pytest.mark.parametrize("site_url", ["", HOST, f"http://{HOST}"])
def test_production_needs_an_https_address(site_url):
    with pytest.raises(ImproperlyConfigured, match="SITE_URL"):
        settings_for(PRODUCTION="1", SITE_URL=site_url)


def test_health_answers_on_loopback(production):
    response = Client().get("/health/", HTTP_HOST="127.0.0.1:8000")
    assert (response.status_code, response.json()) == (200, {"database": "ok", "cache": "ok"})


def test_health_names_what_is_down(client, db, settings):
    def gone(*_query):
        raise OperationalError

    with connection.execute_wrapper(gone):
        response = client.get("/health/")
    assert (response.status_code, response.json()) == (503, {"database": "failed", "cache": "ok"})
    settings.CACHES = {"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}}
    response = client.get("/health/")
    assert (response.status_code, response.json()) == (200, {"database": "ok", "cache": "failed"})
