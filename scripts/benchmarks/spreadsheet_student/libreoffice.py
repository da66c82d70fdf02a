"""Calculating workbooks in one start of LibreOffice.

A Basic macro does it, since Goal Seek has no command-line option and Basic needs no other package.
"""

import os
import shutil
import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol
from xml.sax.saxutils import escape

SECONDS_TO_START, SECONDS_FOR_A_BOOK = 120, 20
_ON_MACOS = "/Applications/LibreOffice.app/Contents/MacOS/soffice"
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_PROFILE = {
    # A profile that is not marked as complete gets the default macros in place of ours.
    "registrymodifications.xcu": (
        '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
        '<item oor:path="/org.openoffice.Setup/Office">'
        '<prop oor:name="ooSetupInstCompleted"><value>true</value></prop></item></oor:items>'
    ),
    "basic/script.xlc": (
        f'<library:libraries {_LIBRARY}><library:library library:name="Standard" '
        'library:link="false"/></library:libraries>'
    ),
    "basic/Standard/script.xlb": (
        f'<library:library {_LIBRARY} library:name="Standard">'
        '<library:element library:name="Student"/></library:library>'
    ),
    "basic/Standard/Student.xba": (
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Student" '
        'script:language="StarBasic">'
        f"{escape(Path(__file__).with_name('calculate.bas').read_text())}</script:module>"
    ),
}


class Calculable(Protocol):
    actions: list[str]

    def saved(self) -> bytes: ...


def calculate(books: Sequence[Calculable]) -> list[bytes]:
    """Each as LibreOffice saves it, with its formulas calculated and its actions done."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        for path, text in _PROFILE.items():
            _write(folder / "profile/user" / path, text.encode())
        lines = []
        for number, book in enumerate(books):
            _write(folder / f"in/{number}.xlsx", book.saved())
            lines.append(" ".join([f"{number}.xlsx", *book.actions]))
        _write(folder / "list.txt", "\n".join(lines).encode())
        (folder / "out").mkdir()
        _run_macro(folder, SECONDS_TO_START + SECONDS_FOR_A_BOOK * len(books))
        if (error := folder / "error.txt").exists():
            raise RuntimeError(f"LibreOffice stopped at {error.read_text()}")
        return [(folder / f"out/{number}.xlsx").read_bytes() for number in range(len(books))]


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def _run_macro(folder: Path, seconds: float) -> None:
    program = shutil.which("soffice") or shutil.which(_ON_MACOS)
    if program is None:
        raise RuntimeError("LibreOffice Calc is not installed; scripts/test installs it.")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--norestore", "macro:///Standard.Student.Calculate"]
    environment = os.environ | {"WORKBOOKS": str(folder)}
    with subprocess.Popen(
        command, env=environment, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        try:
            _output, errors = process.communicate(timeout=seconds)
        finally:
            # soffice is only a launcher, so its whole group must go.
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode:
        raise RuntimeError(f"LibreOffice ended with {process.returncode}: {errors}")
