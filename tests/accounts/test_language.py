import pytest
from django.test import Client
from django.urls import reverse

pytestmark = pytest.mark.django_db
SIGN_IN, SWITCH = reverse("accounts:sign_in"), reverse("accounts:language")


def test_ukrainian_whatever_the_browser_asks_for(client):
    assert "Увійти" in client.get(SIGN_IN, headers={"Accept-Language": "en"}).text


def test_the_switch_works_signed_out(client):
    assert client.post(SWITCH, {"language": "en", "next": SIGN_IN}).url == SIGN_IN
    assert '<html lang="en">' in client.get(SIGN_IN).text


def test_the_choice_follows_the_person_to_another_device(client, student):
    client.force_login(student)
    client.post(SWITCH, {"language": "en"})
    phone = Client()
    phone.force_login(student)
    assert "Change the password" in phone.get(reverse("accounts:profile")).text


def test_an_unknown_language_or_a_foreign_address_is_ignored(client):
    assert client.post(SWITCH, {"language": "xx", "next": "https://example.org/"}).url == "/"
    assert '<html lang="uk">' in client.get(SIGN_IN).text
