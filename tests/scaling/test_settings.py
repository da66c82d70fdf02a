import pytest
from django.core.exceptions import ImproperlyConfigured

from reliability_site.databases import postgresql
from reliability_site.secret_key import stored_secret_key


@pytest.mark.parametrize(
    "url",
    ["", "postgres://u@localhost/lab", "postgres://u@[::1]:5433/lab", "postgres:///lab?host=/run"],
)
def test_a_key_is_generated_beside_a_local_database(tmp_path, url):
    assert stored_secret_key(tmp_path, url) == (tmp_path / "secret_key").read_text()


@pytest.mark.parametrize("url", ["postgres://u@db.invalid/lab", "postgres:///lab?host=db.invalid"])
def test_a_database_elsewhere_needs_a_given_key(tmp_path, url):
    with pytest.raises(ImproperlyConfigured, match="Set SECRET_KEY"):
        stored_secret_key(tmp_path, url)


@pytest.mark.parametrize("url", ["mysql://u@localhost/lab", "localhost"])
def test_another_kind_of_database_is_refused(url):
    with pytest.raises(ImproperlyConfigured, match="must look like postgres://"):
        postgresql(url)
