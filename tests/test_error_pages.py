from django.test import Client
from django.urls import reverse
from django.views.defaults import server_error


def test_not_found(client, student):
    client.force_login(student)
    response = client.get("/nowhere/")
    assert response.status_code == 404
    assert "Сторінку не знайдено" in response.text


def test_an_expired_form(db):
    response = Client(enforce_csrf_checks=True).post(reverse("accounts:sign_in"))
    assert response.status_code == 403
    assert "Сторінка застаріла" in response.text


def test_an_unknown_host(client):
    response = client.get("/", headers={"Host": "elsewhere.invalid"})
    assert response.status_code == 400
    assert "Не вдалося прочитати запит" in response.text


def test_the_server_error_page_needs_no_database(rf):
    assert "На сервері сталася помилка" in server_error(rf.get("/")).text
