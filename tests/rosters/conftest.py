import pytest
from django.urls import reverse


@pytest.fixture
def send(client, owner):
    """`send("link", group, {...})` posts to a page as the course's instructor."""
    client.force_login(owner)

    def post(name, subject, data=None):
        return client.post(reverse(f"rosters:{name}", args=[subject.pk]), data or {}, follow=True)

    return post


@pytest.fixture
def preview(send, course):
    return lambda text, code="АТ-31": send("new_group", course, {"code": code, "students": text})


@pytest.fixture
def confirm(send):
    def post(previewed, answers=None):
        data = {"fingerprint": previewed.context["fingerprint"]} | (answers or {})
        return send("preview", previewed.context["draft"], data)

    return post
