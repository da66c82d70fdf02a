import pytest
from django.contrib.auth.hashers import check_password
from django.urls import reverse

from apps.accounts import credentials
from reliability_site.settings import PASSWORD_HASHERS
from tests.factories import PASSWORD

SIGN_IN = reverse("accounts:sign_in")


def test_home_leads_each_role_to_its_own_page(client, owner, student):
    assert client.get("/").url == f"{SIGN_IN}?next=/"
    client.force_login(owner)
    assert client.get("/").url == reverse("courses:list")
    client.force_login(student)
    assert client.get("/").url == reverse("submissions:due")


def test_a_phone_may_capitalise_the_username(client, student):
    assert client.post(SIGN_IN, {"username": "Student ", "password": PASSWORD}).url == "/"


def test_a_wrong_password_keeps_the_username(client, student):
    page = client.post(SIGN_IN, {"username": "student", "password": "wrong"}).text
    assert "Неправильний логін або пароль" in page
    assert 'value="student"' in page


def test_signing_out(client, student):
    client.force_login(student)
    assert client.post(reverse("accounts:sign_out")).url == SIGN_IN
    assert client.get(reverse("accounts:profile")).status_code == 302


@pytest.mark.parametrize(
    ("last_name", "first_name", "username"),
    [
        ("Коваленко", "Олена", "kovalenko.o2"),
        ("Щербак", "Юрій", "shcherbak.y"),
        ("Лук’янчук", "Ілля", "lukianchuk.i"),
        ("Згурський", "Євген", "zghurskyi.y"),
        ("Нечуй-Яворська", "Ґанна", "nechui-yavorska.g"),
        ("Müller", "Élise", "muller.e"),
        ("王", "伟", "student"),
    ],
)
def test_usernames_follow_the_passport_spelling(last_name, first_name, username):
    assert credentials.free_username(last_name, first_name, {"kovalenko.o"}) == username


def test_a_generated_password_is_hashed_at_full_strength_on_first_use(settings):
    settings.PASSWORD_HASHERS = PASSWORD_HASHERS
    password, rehashed = credentials.generate_password(), []
    assert check_password(password, credentials.hash_generated(password), rehashed.append)
    assert rehashed == [password]


def test_a_pbkdf2_password_signs_in_and_becomes_argon2id(client, settings, django_user_model):
    settings.PASSWORD_HASHERS = PASSWORD_HASHERS
    stored = credentials.hash_generated("an old password")
    assert stored.startswith("pbkdf2_sha256$")
    user = django_user_model.objects.create(username="old", password=stored)
    for _time in range(2):
        assert client.login(username="old", password="an old password")
        user.refresh_from_db()
        assert user.password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
    assert not client.login(username="old", password="another password")
