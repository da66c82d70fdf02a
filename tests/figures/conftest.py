import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def ukrainian():
    with translation.override("uk"):
        yield
