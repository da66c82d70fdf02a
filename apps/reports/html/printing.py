"""HTML to PDF, by WeasyPrint."""

import atexit
import gc
import io
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from apps.reports.html.line_breaks import kept_together

STYLESHEETS = (
    "figures/figures.css",
    "reports/report.css",
    "reports/title-page.css",
    "reports/compact.css",
)
MOST_TRIES = 3

# Pango's font map, which all reports share, is not safe in two threads at once.
_rendering = threading.Lock()


class RendererMissing(OSError):
    """The system libraries that WeasyPrint needs are not installed."""


@dataclass(frozen=True)
class Styles:
    fonts: Any
    sheets: list[Any]
    faces: int

    def whole(self) -> bool:
        from apps.reports.html.shortcuts import font_copies

        return len(font_copies(self.fonts)) >= self.faces


def render_pdf(html: str, *, shortcuts: bool = True) -> bytes:
    """Raises RendererMissing. Whatever the HTML links to is ignored, never fetched.

    Without `shortcuts` WeasyPrint works alone: the same pages, to test and to time them against.
    """
    margins = "{top}mm {right}mm {bottom}mm {left}mm".format(**settings.REPORT_MARGINS_MM)
    html = kept_together(html)
    with _rendering:
        weasyprint = _weasyprint()
        # WeasyPrint copies the fonts to the temporary folder, which the system may clear at any
        # moment. It then prints without their glyphs, and says nothing.
        for _try in range(MOST_TRIES):
            styles = _styles(margins)
            try:
                pdf = _printed(weasyprint, html, styles, shortcuts) if styles.whole() else None
            except Exception:
                if styles.whole():
                    raise
            else:
                if pdf and styles.whole():
                    return pdf
            _styles.cache_clear()
    raise OSError(f"The fonts do not stay in the temporary folder, {tempfile.gettempdir()}.")


def _printed(weasyprint: ModuleType, html: str, styles: Styles, shortcuts: bool) -> bytes:
    from apps.reports.html.shortcuts import quick_pdf

    nothing = weasyprint.URLFetcher(allowed_protocols=("data",))  # A task's pictures.
    options = {"stylesheets": styles.sheets, "font_config": styles.fonts, "pdf_tags": True}
    if not shortcuts:
        return weasyprint.HTML(string=html, url_fetcher=nothing).write_pdf(**options)
    with _collecting_afterwards():
        return quick_pdf(html, nothing, **options)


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
            "Printing HTML needs the Pango library, which could not be loaded. "
            "On Debian and Ubuntu: %(command)s"
        )
        command = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
        raise RendererMissing(message % {"command": command}) from error
    return weasyprint


@cache
def _styles(margins: str) -> Styles:
    """Read once, from the source tree, so that no collectstatic is needed."""
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    Path(tempfile.gettempdir()).mkdir(parents=True, exist_ok=True)
    fonts, own_files = FontConfiguration(), URLFetcher(allowed_protocols={"file"})
    paths = [settings.BASE_DIR / "static" / name for name in STYLESHEETS]
    sheets = [CSS(filename=path, font_config=fonts, url_fetcher=own_files) for path in paths]
    faces = sum(path.read_bytes().count(b"@font-face {") for path in paths)
    return Styles(fonts, [*sheets, CSS(string=f"@page {{ margin: {margins} }}")], faces)


# WeasyPrint can remove its copies of the fonts only while the interpreter is still whole.
atexit.register(_styles.cache_clear)
