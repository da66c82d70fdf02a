"""A process's one Typst compiler, for one thread at a time."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import typst
from django.conf import settings

# The only folder that Typst can read.
TEMPLATES = settings.BASE_DIR / "templates" / "reports" / "typst"
# Typst keeps all that it has worked out for so many documents: some 30 MB for each report.
REMEMBERED_DOCUMENTS = 10

_in_use = threading.Lock()


class Typesetter:
    def pdf(self, source: str, standard: Any = None) -> bytes:
        """With a `standard`, such as "ua-1", raises RuntimeError where the PDF would break it."""
        standards = [standard] if standard else []
        pdf = _compiler().compile(sys_inputs={"source": source}, pdf_standards=standards)
        assert isinstance(pdf, bytes)
        # This entry only repeats the default, and some versions of Poppler call it an error.
        before, entry, after = pdf.rpartition(b"/Suspects false")
        return before + b" " * len(entry) + after

    def value(self, source: str, label: str) -> Any:
        """Of the metadata that has this label."""
        _compiler().compile(sys_inputs={"source": source}, format="svg")
        return json.loads(_compiler().query(f"<{label}>", field="value", one=True))


@contextmanager
def typesetter() -> Iterator[Typesetter]:
    with _in_use:
        try:
            yield Typesetter()
        finally:
            _compiler().compile(sys_inputs={"source": ""}, format="svg")
            for _document in range(REMEMBERED_DOCUMENTS):
                _compiler().compile(format="svg")


@cache
def _compiler() -> typst.Compiler:
    """A process can make only 65,535 of them."""
    ziamath = find_spec("ziamath")
    assert ziamath and ziamath.origin
    text_fonts = settings.BASE_DIR / "static" / "vendor" / "liberation"
    # Named last, the system's fonts cannot stand in for ours of the same name.
    folders = [text_fonts, Path(ziamath.origin).with_name("fonts"), Path("/usr/share/fonts")]
    fonts = typst.Fonts(include_system_fonts=False, font_paths=folders)
    return typst.Compiler(TEMPLATES / "main.typ", root=TEMPLATES, font_paths=fonts)
