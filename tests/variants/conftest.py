import pytest
from django.urls import reverse
from django.utils import timezone


@pytest.fixture
def send(client, owner):
    """`send("restore", assignment, {...})` posts to a page as the course's instructor."""
    client.force_login(owner)

    def post(name, subject, data=None):
        return client.post(reverse(f"variants:{name}", args=[subject.pk]), data or {}, follow=True)

    return post


@pytest.fixture
def begun(sheet):
    """The sheet of student number 1, once opened."""
    sheet.opened_at = timezone.now()
    sheet.save()
    return sheet
