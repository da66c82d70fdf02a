import pytest
from django.test import override_settings

from tests.reports.examples import TYPESET, as_html


@pytest.fixture(autouse=True)
def _empty_storage(tmp_path_factory):
    with override_settings(MEDIA_ROOT=tmp_path_factory.mktemp("files")):
        yield


@pytest.fixture
def html_for_pdf(monkeypatch):
    monkeypatch.setattr(TYPESET, as_html)
