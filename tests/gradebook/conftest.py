import pytest


@pytest.fixture
def as_owner(client, owner):
    client.force_login(owner)
    client.cookies["django_language"] = "en"
    return client
