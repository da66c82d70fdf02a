import pytest
from django.test import Client

from tests.submissions.lab import EXAMPLE, RIGHT, send


def signed_in(user):
    user.language = "en"
    user.save()
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def sheet(sheet):
    """Holds the worked example, whose answers are known from print."""
    sheet.inputs = EXAMPLE["inputs"]
    sheet.save()
    return sheet


@pytest.fixture
def as_student(student):
    return signed_in(student)


@pytest.fixture
def as_classmate(classmate):
    return signed_in(classmate)


@pytest.fixture
def as_owner(owner):
    return signed_in(owner)


@pytest.fixture
def handed_in(as_student, sheet, work):
    send(as_student, "sheet", sheet, RIGHT)
    send(as_student, "work", work, {"conclusions": "The risk is acceptable.", "hand-in": ""})
    return work
