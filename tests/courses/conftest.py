import pytest
from django.urls import reverse


@pytest.fixture
def send(client, owner):
    """`send("settings", assignment, {...})` posts to a page as the course's instructor."""
    client.force_login(owner)

    def post(name, subject=None, data=None):
        url = reverse(
            name if ":" in name else f"courses:{name}", args=[subject.pk] if subject else []
        )
        return client.post(url, data or {}, follow=True)

    return post


@pytest.fixture
def opened_sheet(sheet, assignment):
    sheet.opened_at = assignment.created_at
    sheet.save()
    return sheet
