from datetime import timedelta

import jwt
import pytest
from django.core.management import call_command
from django.utils import timezone

from apps.lti import keys
from apps.lti.connection import registration
from apps.lti.models import Platform, ToolKey

pytestmark = pytest.mark.django_db


@pytest.fixture
def ready_keys():
    """Here every key is made anew."""


def signed():
    own = registration(Platform())
    return jwt.encode({}, own.get_tool_private_key(), "RS256", {"kid": own.get_kid()})


def verifies(client, token):
    """As a platform would, from the published keys alone."""
    published = jwt.PyJWKSet.from_dict(client.get("/lti/keys/").json())
    kid = jwt.get_unverified_header(token)["kid"]
    return any(key.key_id == kid and jwt.decode(token, key) == {} for key in published.keys)


def test_the_first_visit_makes_a_key_and_shows_only_its_public_half(client):
    assert not ToolKey.objects.exists()
    response = client.get("/lti/keys/")
    (key,) = response.json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"} and not response.cookies
    assert client.get("/lti/keys/").json() == {"keys": [key]}


def test_the_loser_of_a_race_takes_the_winners_key(monkeypatch):
    winner, loser = keys._new_key(), keys._new_key()
    monkeypatch.setattr(keys, "_new_key", lambda: winner.save() or loser)
    assert keys.signing_key() == winner == ToolKey.objects.get()


def test_the_old_key_is_published_beside_the_new_until_it_is_withdrawn(client):
    old, before = keys.signing_key(), signed()
    new = keys.rotate()
    after = signed()
    assert before != after and verifies(client, before) and verifies(client, after)
    assert old.private_pem not in str(list(ToolKey.objects.values_list())).replace("\\n", "\n")
    keys.withdraw(new.pk)
    keys.withdraw(old.pk)
    assert not verifies(client, before) and verifies(client, after)


def test_an_old_key_lapses_after_thirty_days():
    old, new = keys.signing_key(), keys.rotate()
    for days, published in [(29, [new, old]), (31, [new])]:
        ToolKey.objects.filter(pk=old.pk).update(replaced_at=timezone.now() - timedelta(days))
        assert keys.published_keys() == published


@pytest.mark.django_db(transaction=True)
def test_the_keys_survive_a_backup(client, settings, tmp_path):
    settings.DATA_DIR, settings.MEDIA_ROOT = tmp_path, tmp_path / "files"
    keys.rotate()
    published, token = client.get("/lti/keys/").json(), signed()
    call_command("backup", tmp_path / "site.zip")
    ToolKey.objects.all().delete()
    assert signed() != token
    call_command("restore", tmp_path / "site.zip", "--replace")
    assert client.get("/lti/keys/").json() == published and len(published["keys"]) == 2
    assert signed() == token and verifies(client, token)
    assert keys.rotate() == ToolKey.objects.get(replaced_at=None)
