import sys

import pytest
from django.test import override_settings

from apps.reports import pdf


@pytest.fixture(autouse=True)
def _empty_storage(tmp_path_factory):
    with override_settings(MEDIA_ROOT=tmp_path_factory.mktemp("files")):
        yield


@pytest.fixture
def html_for_pdf(monkeypatch):
    monkeypatch.setattr(pdf, "render_pdf", str.encode)


@pytest.fixture
def without_pango(monkeypatch, tmp_path):
    """WeasyPrint fails on import as it does where the library is missing."""
    (tmp_path / "weasyprint.py").write_text("print('Advice'); raise OSError('cannot load')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    pdf._weasyprint.cache_clear()
