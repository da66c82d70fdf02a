import pytest
from django.core.cache import cache

from tests import factories


@pytest.fixture
def administrator(db):
    return factories.make_instructor("root", "Сидоренко Ганна", is_superuser=True)


@pytest.fixture
def with_mail(settings):
    settings.EMAIL_URL = "memorymail://"
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    settings.SITE_URL = "https://lab.example.edu/"
    cache.clear()
