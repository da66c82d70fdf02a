import shutil
import subprocess
import tempfile

import pytest

from apps.reports.html import printing, shortcuts

HTML = '<p style="font-family: Liberation Serif">Ґанок <b>їжак</b> <i>λ <b>щоб</b></i></p>'


def picture(content):
    return subprocess.check_output(["pdftoppm", "-gray", "-r", "50", "-"], input=content)


@pytest.fixture
def folder(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "tmp"))
    printing._styles.cache_clear()
    yield tmp_path / "tmp"
    printing._styles.cache_clear()


def clear_while_printing(monkeypatch, folder, times):
    printer, left = shortcuts.quick_pdf, iter(range(times))

    def disturbed(*arguments, **options):
        if next(left, None) is not None:
            for copy in list(folder.glob("*/*")):
                copy.unlink()
        return printer(*arguments, **options)

    monkeypatch.setattr(shortcuts, "quick_pdf", disturbed)


def test_the_page_is_the_same_after_a_clearing_before_or_during_the_printing(folder, monkeypatch):
    whole = picture(printing.render_pdf(HTML))
    printing._styles.cache_clear()
    printing.render_pdf("<p>A</p>")  # Leaves the other faces unopened.
    shutil.rmtree(folder)
    assert picture(printing.render_pdf(HTML)) == whole
    printing._styles.cache_clear()
    clear_while_printing(monkeypatch, folder, times=1)
    assert picture(printing.render_pdf(HTML)) == whole


def test_no_pdf_is_given_while_the_fonts_keep_vanishing(folder, monkeypatch):
    clear_while_printing(monkeypatch, folder, times=100)
    with pytest.raises(OSError, match="temporary folder"):
        printing.render_pdf(HTML)
