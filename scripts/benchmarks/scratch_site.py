"""A real site on loopback with simulated students, for the benchmarks that go through HTTP."""

import json
import os
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from subprocess import Popen
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import numpy as np
from django.conf import settings

from apps.courses.models import Sheet
from apps.submissions.draft_edits import SEEN
from apps.submissions.form_fields import answer_names, fields_of
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.simulation.students import Student
from tests.processes import Site, family
from tests.services import PostgreSQL, Redis

Found = TypeVar("Found")
Form = dict[str, str]


@dataclass(frozen=True)
class ScratchSite:
    folder: Path
    url: str
    process: Popen[bytes]

    def inside(self, function: Callable[..., Found], *arguments: Any) -> Found:
        """Calls it on the site's database. This process set Django up with the real one."""
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            return fresh.submit(_guarded, self.folder, function, *arguments).result()

    def peak_megabytes(self) -> dict[str, float]:
        """The most that any web process, and any worker, has had in memory, shared pages too."""
        peaks = {"web": 0.0, "worker": 0.0}
        for pid, command in family(self.process).items():
            status = Path(f"/proc/{pid}/status").read_text()
            megabytes = int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
            kind = "worker" if command.endswith(" worker") else "web"
            peaks[kind] = max(peaks[kind], megabytes)
        return peaks


def _guarded(folder: Path, function: Callable[..., Found], *arguments: Any) -> Found:
    assert folder.samefile(settings.DATA_DIR), "Only the scratch site may be filled"
    return function(*arguments)


@contextmanager
def scratch_site(*, postgres: bool = False, more_settings: str = "") -> Iterator[ScratchSite]:
    """Started by `serve`, and stopped on leaving. It changes this process' environment."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        module = f"from reliability_site.settings import *\n{more_settings}"
        (folder / "scratch_settings.py").write_text(module)
        sys.path.append(str(folder))
        # Set even where empty, so that a real site's settings are never inherited.
        os.environ.update(
            DJANGO_SETTINGS_MODULE="scratch_settings",
            PYTHONPATH=str(folder),
            DATA_DIR=str(folder),
            MEDIA_ROOT=str(folder / "files"),
            DATABASE_URL=stack.enter_context(PostgreSQL()).url if postgres else "",
            REDIS_URL=stack.enter_context(Redis()).url if postgres else "",
            SITE_URL="",
            PRODUCTION="0",
            STORAGE_BACKEND="",
            STORAGE_OPTIONS="",
        )
        site = stack.enter_context(Site(folder, DJANGO_SETTINGS_MODULE="scratch_settings"))
        process, url = site.serve()
        yield ScratchSite(folder, url, process)


def filled_form(sheet: Sheet, rng: np.random.Generator, *, slip: bool) -> Form:
    """Every step is answered. A slip is in the first number, and all the rest is built on it."""
    key = VisibleValues.key(sheet.task, sheet.inputs)
    first = next(s.key for s in key.steps if not s.quantity.options and not s.provided)
    factor = rng.uniform(0.7, 0.9)
    changes = {first: lambda cells: cells * factor} if slip else {}
    typed = Student(key.solution, int(rng.integers(5, 8)), rng).work(changes)
    return dict.fromkeys(answer_names(key), "") | fields_of(key, typed)


def autosave_of(form: Form) -> Form:
    return {"edits": json.dumps({name: {"text": text} for name, text in form.items()})}


def as_sent(form: Form, saved: Form) -> Form:
    """A browser sends the form with the draft as it last knew it."""
    return form | {SEEN: json.dumps({name: text for name, text in saved.items() if text})}
