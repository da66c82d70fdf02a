"""Connecting platforms by the command and by the form, and looking after them."""

import pytest
from django.core.management import CommandError, call_command

from apps.lti import keys
from apps.lti.models import CourseLink, Identity, Platform, ToolKey
from tests import factories

SITE = "https://moodle.example.edu"
DETAILS = {
    "issuer": SITE,
    "client_id": "lab",
    "deployment_id": "1",
    "auth_url": f"{SITE}/auth",
    "token_url": f"{SITE}/token",
    "keys_url": f"{SITE}/certs",
}
pytestmark = pytest.mark.django_db


@pytest.fixture
def client(client, settings):
    settings.LANGUAGE_CODE = "en"
    client.force_login(factories.make_instructor("root", is_superuser=True))
    return client


def register(**changes):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in (DETAILS | changes).items()]
    call_command("register_platform", *flags)
    return Platform.objects.last()


def test_the_command_can_be_repeated(settings, capsys):
    settings.SITE_URL = "https://lab.example.edu/"
    register(name="Ours")
    said = capsys.readouterr().out
    assert all(f"https://lab.example.edu/lti/{end}/" in said for end in ("login", "launch", "keys"))
    register()
    Platform.objects.update(enabled=False)
    register(deployment_id="2", keys_url=f"{SITE}/keys")
    platform = Platform.objects.get()
    assert (platform.name, platform.deployment_ids) == ("Ours", ["1", "2"])
    assert platform.keys_url == f"{SITE}/keys"
    assert not platform.enabled and "disabled" in capsys.readouterr().out
    register(client_id="another")
    assert register(issuer=f"{SITE}/").issuer == f"{SITE}/"
    assert Platform.objects.count() == 3


def test_a_platform_goes_by_its_host_until_it_is_named(client):
    issuer = f"{SITE}:8443/learn"
    pk = register(issuer=issuer).pk
    for address in ("/lti/platforms/", f"/lti/platforms/{pk}/"):
        page = client.get(address).text
        # Only the whole issuer tells two platforms on one host apart.
        assert ">moodle.example.edu<" in page and f"{issuer} · " in page
    assert str(register(issuer=issuer, name="Ours")) == "Ours"


@pytest.mark.parametrize(
    "change, fault",
    [
        ({"token_url": "http://moodle.example.edu/token"}, "--token-url: .*https://"),
        ({"issuer": "moodle.example.edu"}, "--issuer: Give a whole address"),
        ({"client_id": " "}, "--client-id: .*required"),
        ({"deployment_id": "1" * 256}, "--deployment-id: .*255"),
    ],
)
def test_the_command_names_the_faulty_flag(change, fault):
    with pytest.raises(CommandError, match=fault):
        register(**change)
    assert not Platform.objects.exists()


def test_production_takes_no_plain_http_even_on_loopback(settings):
    register(keys_url="http://localhost:8080/certs")
    settings.PRODUCTION = True
    with pytest.raises(CommandError, match="--keys-url"):
        register(keys_url="http://localhost:8080/certs")


def test_the_form_keeps_what_was_typed_and_then_connects(client):
    refused = client.post("/lti/platforms/new/", DETAILS | {"auth_url": "moodle/auth"})
    assert list(refused.context["form"].errors) == ["auth_url"] and f"{SITE}/certs" in refused.text
    client.post("/lti/platforms/new/", DETAILS | {"client_id": " lab ", "name": "<b>Ours"})
    assert Platform.objects.get(issuer=SITE, client_id="lab").deployment_ids == ["1"]
    assert "&lt;b&gt;Ours" in client.get("/lti/platforms/").text


def test_renaming_disabling_and_deployments(client):
    platform = register()
    url, changed = f"/lti/platforms/{platform.pk}/", DETAILS | {"name": "Old", "client_id": "x"}
    assert list(client.post(url, changed).context["form"].errors) == ["deployment_ids"]
    client.post(url, changed | {"deployment_ids": "2\r\n\r\n 3 \r\n2"})
    platform.refresh_from_db()
    assert (platform.name, platform.enabled, platform.client_id) == ("Old", False, "lab")
    assert platform.deployment_ids == ["2", "3"]


def test_only_an_unused_platform_is_removed(client, course, student):
    def is_removed(platform):
        client.post(f"/lti/platforms/{platform.pk}/remove/")
        return not Platform.objects.filter(pk=platform.pk).exists()

    platform, twin = register(), register(client_id="twin")
    link = CourseLink.objects.create(platform=platform, context_id="1", course=course)
    identity = Identity.objects.create(issuer=SITE, sub="1", user=student)
    assert not is_removed(platform) and is_removed(twin)
    link.delete()
    assert not is_removed(platform)
    identity.delete()
    assert is_removed(platform)


def test_a_double_click_replaces_the_key_once_and_no_page_shows_its_secret(client):
    old = keys.signing_key()
    for _ in range(2):
        page = client.post(f"/lti/platforms/keys/{old.pk}/rotate/", follow=True).text
    new = keys.signing_key()
    assert ToolKey.objects.count() == 2 and "paste the new one" in page
    for text in (page, client.get("/lti/platforms/new/").text):
        assert new.public_pem in text and old.public_pem not in text and "PRIVATE" not in text
        assert "groups=$Moodle.Person.userGroupIds" in text
    client.post(f"/lti/platforms/keys/{old.pk}/withdraw/")
    assert keys.published_keys() == [new]


def test_a_site_on_plain_http_is_told_so(client, settings):
    for settings.SITE_URL, is_told in [
        ("http://lab.example", True),
        ("https://lab.example", False),
    ]:
        assert ("Set up HTTPS" in client.get("/lti/platforms/").text) == is_told
