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


@pytest.fixture(autouse=True)
def _fresh_counters(settings, tmp_path):
    settings.COUNTERS_FILE = tmp_path / "counters"
    cache.clear()


@pytest.fixture
def limits(settings):
    """The rate limits, which the tests' settings switch off."""
    settings.RATE_LIMIT_FACTOR = 1
