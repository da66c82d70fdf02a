"""HTML to PDF, by WeasyPrint."""

import atexit
import gc
import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from types import ModuleType
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from apps.reports.document import report_html
from apps.reports.report import Report

STYLESHEETS = ("figures/figures.css", "reports/report.css", "reports/title-page.css")

# Pango's font map, which all reports share, is not safe in two threads at once.
_rendering = threading.Lock()


class RendererMissing(OSError):
    """The system libraries that WeasyPrint needs are not installed."""


def report_pdf(report: Report) -> bytes:
    return render_pdf(report_html(report))


def render_pdf(html: str, *, shortcuts: bool = True) -> bytes:
    """Raises RendererMissing. Whatever the HTML links to is ignored, never fetched.

    Without `shortcuts` WeasyPrint works alone: the same pages, to test and to time them against.
    """
    margins = "{top}mm {right}mm {bottom}mm {left}mm".format(**settings.REPORT_MARGINS_MM)
    with _rendering:
        weasyprint = _weasyprint()
        fonts, stylesheets = _styles(margins)
        nothing = weasyprint.URLFetcher(allowed_protocols=())
        if not shortcuts:
            document = weasyprint.HTML(string=html, url_fetcher=nothing)
            return document.write_pdf(stylesheets=stylesheets, font_config=fonts)
        from apps.reports.shortcuts import quick_pdf

        with _collecting_afterwards():
            return quick_pdf(html, nothing, stylesheets=stylesheets, font_config=fonts)


@contextmanager
def _collecting_afterwards() -> Iterator[None]:
    """Pauses garbage collection, which finds nothing to free until the document is written."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
            gc.collect(0)


@cache
def _weasyprint() -> ModuleType:
    try:
        # It prints advice of its own when it fails, which would spoil a command's JSON.
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        message = _(
            "PDFs need the Pango library, which could not be loaded. Run scripts/run to install "
            "it, or on Debian and Ubuntu: %(command)s"
        )
        command = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
        raise RendererMissing(message % {"command": command}) from error
    return weasyprint


@cache
def _styles(margins: str) -> tuple[Any, list[Any]]:
    """Read once, from the source tree, so that no collectstatic is needed."""
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    fonts, own_files = FontConfiguration(), URLFetcher(allowed_protocols={"file"})
    stylesheets = [
        CSS(filename=settings.BASE_DIR / "static" / name, font_config=fonts, url_fetcher=own_files)
        for name in STYLESHEETS
    ]
    return fonts, [*stylesheets, CSS(string=f"@page {{ margin: {margins} }}")]


# WeasyPrint can remove its copies of the fonts only while the interpreter is still whole.
atexit.register(_styles.cache_clear)
