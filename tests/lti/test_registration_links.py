"""A platform registers itself through a one-time link."""

from datetime import timedelta

import jwt
import pytest
from django.utils import timezone

from apps.lti import registration_links
from apps.lti.connection import connector
from apps.lti.launch import CUSTOM_PARAMETERS
from apps.lti.models import Platform, RegistrationLink
from apps.lti.registration_links import RegistrationRefused
from tests import factories
from tests.lti.platform import names
from tests.lti.platform.web import Reply, Server, as_json


@pytest.fixture
def link(db):
    return RegistrationLink.objects.create(language="en")


@pytest.fixture
def address(link):
    return f"/lti/register/{link.token}/"


@pytest.fixture
def bent(client, address):
    """Another platform, whose `configuration` and `reply` a test changes before `register()`."""

    def answer(request):
        server.calls.append(request)
        found = server.reply if request.method == "POST" else server.configuration
        return found if isinstance(found, Reply) else as_json(found)

    server = Server(answer)
    endpoints = ("authorization_endpoint", "token_endpoint", "jwks_uri", "registration_endpoint")
    server.configuration = {name: f"{server.url}/{name}" for name in endpoints}
    server.configuration |= {"issuer": f"{server.url}/one", names.PLATFORM_CONFIGURATION: {}}
    server.reply = {"client_id": "lab", names.TOOL_CONFIGURATION: {"deployment_id": 7}}
    server.calls = []
    server.register = lambda path="/one/configuration": client.get(
        address, {"openid_configuration": server.url + path}
    )
    yield server
    server.stop()


def framers(response):
    policy = dict(one.split(" ", 1) for one in response["Content-Security-Policy"].split("; "))
    return policy["frame-ancestors"]


def test_moodle_registers_once_and_is_asked_for_all_that_is_needed(client, moodle, address):
    response = client.get(moodle.registration_url(address))
    platform, tool = Platform.objects.get(), moodle.tool
    assert (platform.issuer, platform.client_id) == (moodle.url, tool.client_id)
    assert platform.deployment_ids == [tool.id]
    for name in ("auth_url", "token_url", "keys_url"):
        assert getattr(platform, name) == getattr(moodle, name)
    assert tool.login_url == "http://testserver/lti/login/"
    assert tool.launch_url == tool.choosing_url == "http://testserver/lti/launch/"
    assert tool.keys_url == "http://testserver/lti/keys/"
    assert tool.sends_name and tool.sends_email and tool.custom == CUSTOM_PARAMETERS
    assert tool.scopes >= {names.SCORE, names.RESULTS, names.MEMBERS}
    assert "Activate" in response.text and "activity chooser" in response.text
    assert framers(response) == moodle.url and "X-Frame-Options" not in response

    again = client.get(moodle.registration_url(address))
    assert "has been used" in again.text and framers(again) == moodle.url
    assert len(moodle.tools) == 1


def test_opening_the_link_by_itself_explains_it_and_spends_nothing(client, link, address):
    response = client.get(address)
    assert "Add LTI Advantage" in response.text and framers(response) == "'none'"
    assert link in registration_links.open_links()


def test_a_dead_link_calls_nobody(client, moodle, link, address):
    unknown = client.get(moodle.registration_url("/lti/register/unknown/"))
    assert unknown.status_code == 404 and framers(unknown) == "'none'"
    registration_links.revoke(link.pk)
    assert "was revoked" in client.get(moodle.registration_url(address)).text
    assert moodle.calls == []


@pytest.mark.parametrize(
    "switch, value, cause",
    [
        ("outage", 503, "error 503"),
        ("outage", "drop", "could not be reached"),
        ("strips_authorization", True, "CGIPassAuth"),
    ],
)
def test_a_failure_is_explained_and_leaves_the_link(client, moodle, address, switch, value, cause):
    setattr(moodle, switch, value)
    failed = client.get(moodle.registration_url(address))
    assert failed.status_code == 400 and cause in failed.text and not Platform.objects.exists()
    setattr(moodle, switch, None)
    assert client.get(moodle.registration_url(address)).status_code == 200


def test_two_cannot_use_a_link_at_once_but_a_dead_claim_lapses(client, moodle, link, address):
    with registration_links.claimed(link):
        assert "right now" in client.get(moodle.registration_url(address)).text
        assert moodle.calls == []
        RegistrationLink.objects.update(claimed_at=timezone.now() - timedelta(minutes=3))
        assert client.get(moodle.registration_url(address)).status_code == 200
        pytest.raises(RegistrationRefused, registration_links.spend, link)


def test_production_fetches_nothing_over_plain_http(client, moodle, address, settings):
    settings.PRODUCTION = True
    assert "must begin with https" in client.get(moodle.registration_url(address)).text
    assert moodle.calls == []


@pytest.mark.parametrize("path", ["/two/c", "/one-more/c", "/one/../two/c", "/one/%2e%2e/two/c"])
def test_a_configuration_cannot_speak_for_its_neighbour(bent, path):
    assert "comes from elsewhere" in bent.register(path).text
    assert [call.method for call in bent.calls] == ["GET"]


def test_a_faulty_configuration_is_refused_before_anything_is_sent(bent, moodle):
    sound = bent.configuration
    for configuration, cause in [
        (sound | {"issuer": moodle.url}, "comes from elsewhere"),
        (sound | {"registration_endpoint": f"{moodle.url}/registration"}, "registration_endpoint"),
        (sound | {"jwks_uri": "http://moodle.example.edu/"}, "jwks_uri"),
        (sound | {"token_endpoint": ["a list"]}, "token_endpoint"),
        ({"issuer": bent.url}, "not an LTI 1.3"),
        (5, "not an LTI 1.3"),
        (Reply("<h1>Maintenance</h1>"), "could not be read"),
        (Reply(status=302, headers={"Location": moodle.url}), "not called"),
    ]:
        bent.configuration = configuration
        assert cause in bent.register().text
    assert {call.method for call in bent.calls} == {"GET"} and moodle.calls == []


def test_a_faulty_reply_registers_nothing(bent, link):
    tool = names.TOOL_CONFIGURATION
    for bent.reply in (5, [tool], {}, {tool: 1}, {tool: {}}, {tool: {}, "client_id": "\ud800"}):
        assert bent.register().status_code == 400
    assert not Platform.objects.exists() and link in registration_links.open_links()


def test_what_another_platform_leaves_out_is_said(bent):
    bent.configuration |= {"scopes_supported": [names.SCORE], "authorization_server": "tokens"}
    bent.reply[names.TOOL_CONFIGURATION] = {}
    page = bent.register().text
    assert "no deployment ID" in page and "class lists" in page and "sending grades" not in page
    assert bent.calls[-1].json["scope"] == names.SCORE
    bent.reply = {"access_token": "t"}
    connector(Platform.objects.get(deployment_ids=[])).get_access_token([names.SCORE])
    claims = jwt.decode(
        bent.calls[-1].form["client_assertion"], options={"verify_signature": False}
    )
    assert claims["aud"] == "tokens"


@pytest.mark.django_db(transaction=True)
def test_in_moodles_frame(page, sign_in, moodle):
    sign_in(factories.make_instructor("root", is_superuser=True, language="en"))
    page.goto("/instructors/")
    page.get_by_role("link", name="Moodle and other platforms").click()
    page.get_by_role("button", name="Create a registration link").click()
    address = page.get_by_label("The link to send").input_value()
    page.context.clear_cookies()
    page.goto(f"{moodle.url}/tools")
    page.get_by_label("Tool URL").fill(address)
    page.get_by_role("button").click()
    page.frame_locator("iframe").get_by_role("button", name="Return to the platform").click()
    page.wait_for_url(f"{moodle.url}/tools")
    assert Platform.objects.get().client_id == moodle.tool.client_id
