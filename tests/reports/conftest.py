import sys

import pytest

from apps.reports import pdf


@pytest.fixture
def without_pango(monkeypatch, tmp_path):
    """WeasyPrint fails on import as it does where the library is missing."""
    (tmp_path / "weasyprint.py").write_text("print('Advice'); raise OSError('cannot load')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    pdf._weasyprint.cache_clear()
