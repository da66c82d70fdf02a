"""The installed `reliability-site` command, run far from the checkout and with no network."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import sysconfig
import venv
from contextlib import closing
from email import message_from_bytes
from pathlib import Path
from urllib.request import ProxyHandler, build_opener
from zipfile import ZipFile

import matplotlib
import pytest
from openpyxl import Workbook
from packaging.requirements import Requirement

from apps.jobs.models import Worker
from tests.processes import Site, answers, free_port, wait_until

CHECKOUT = Path(__file__).parents[1]
OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


class Installation:
    """A scratch venv that borrows this one's packages, and a user's empty home."""

    def __init__(self, folder, wheel):
        self.bin, self.home = folder / "venv" / "bin", folder / "home"
        self.home.mkdir()
        venv.create(self.bin.parent, symlinks=True)
        [packages] = self.bin.parent.glob("lib/python*/site-packages")
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.home), "PYTHONUTF8": "1"}
        self.environment["MPLCONFIGDIR"] = matplotlib.get_cachedir()  # Spares a search for fonts.
        self.run("python", "-m", "pip", "install", "--no-compile", *OFFLINE, wheel)

    def run(self, program, *arguments):
        command = [self.bin / program, *arguments]
        return subprocess.check_output(command, cwd=self.home, env=self.environment, text=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built by pip from a git+file address, of the working tree as it stands."""
    folder = tmp_path_factory.mktemp("dist")
    repository = folder / "project.git"
    git = ["git", f"--git-dir={repository}", f"--work-tree={CHECKOUT}", "-c", "core.compression=0"]
    git += ["-c", "user.name=Test", "-c", "user.email=test@example.edu"]
    environment = {"PATH": os.environ["PATH"], "HOME": str(folder)}
    for step in ("init --quiet", "add --all", "commit --quiet --message=Snapshot"):
        subprocess.run(git + step.split(), cwd=CHECKOUT, env=environment, check=True)
    build = [sys.executable, "-m", "pip", "wheel", *OFFLINE, f"git+{repository.as_uri()}"]
    subprocess.run(build, cwd=folder, env=environment, check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    return Installation(tmp_path_factory.mktemp("installed"), wheel)


@pytest.fixture(scope="module")
def metadata(wheel):
    with ZipFile(wheel) as archive:
        [name] = [name for name in archive.namelist() if name.endswith("/METADATA")]
        return message_from_bytes(archive.read(name))


def test_the_wheel_asks_for_what_requirements_in_lists(metadata):
    asked = set(map(Requirement, metadata.get_all("Requires-Dist")))
    lines = (CHECKOUT / "requirements.in").read_text().splitlines()
    listed = {Requirement(text) for line in lines if (text := line.partition("#")[0].strip())}
    [extra] = asked ^ listed
    assert (extra.name, str(extra.marker)) == ("django-storages", 'extra == "s3"')


def test_the_version_is_the_wheels(installed, metadata):
    shown = installed.run("reliability-site", "--version")
    assert shown == f"Reliability Lab {metadata['Version']}\n"


def test_serve_gives_pages_files_and_help_and_keeps_data_in_the_home(installed):
    # Found on the path only by this test: it spares the compression of static files.
    shutil.copy(CHECKOUT / "tests" / "process_settings.py", installed.home)
    # As when the installed command is run in a checkout, whose code it must not pick up.
    decoy = installed.home / "checkout" / "reliability_site"
    decoy.mkdir(parents=True)
    (decoy / "__init__.py").write_text("raise SystemExit('The wrong copy was imported')")
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    quick = {"DJANGO_SETTINGS_MODULE": "process_settings", "PYTHONPATH": str(installed.home)}

    def get(path):
        with build_opener(ProxyHandler({})).open(url + path, timeout=60) as response:
            return response.read().decode()

    with Site(installed.home) as site:
        server = subprocess.Popen(
            [installed.bin / "reliability-site", "serve", f"--port={port}", "--workers=1"],
            cwd=decoy.parent,
            env=installed.environment | quick,
            start_new_session=True,
        )
        site.started.append(server)
        wait_until(lambda: server.poll() is not None or answers(url), "the site answers")
        assert "Увійти" in get("/")
        assert "<h1>Посібник студента</h1>" in get("/help/")
        stylesheet = "static/site/css/base.css"
        assert get(f"/{stylesheet}") == (CHECKOUT / stylesheet).read_text()
        [database] = installed.home.glob("**/reliability-lab/db.sqlite3")
        with closing(sqlite3.connect(database)) as connection:
            workers = f"SELECT 1 FROM {Worker._meta.db_table}"
            wait_until(lambda: connection.execute(workers).fetchall(), "the worker reports")


def test_a_report_has_its_variant_translations_and_fonts(installed):
    arguments = "report event-probability --variant 1 --output report.pdf"
    installed.run("reliability-site", *arguments.split())
    pdf = installed.home / "report.pdf"
    assert "Варіант" in subprocess.check_output(["pdftotext", pdf, "-"], text=True)
    assert "Liberation" in subprocess.check_output(["pdffonts", pdf], text=True)


def test_a_workbook_is_read_in_its_subprocess(installed):
    book = Workbook()
    book.active.append(["Прізвище", "Ім’я"])
    book.active.append(["Гук", "Ольга"])
    book.save(installed.home / "group.xlsx")
    [student] = json.loads(installed.run("reliability-site", "read_roster", "group.xlsx"))
    assert (student["last_name"], student["first_name"]) == ("Гук", "Ольга")


def test_an_upgrade_is_seen_by_stored_reports_since_their_sources_are_found(installed):
    code = (
        "from apps.reports.fingerprint import SOURCES;"
        "print({any(folder.glob(pattern)) for folder in SOURCES for pattern in SOURCES[folder]})"
    )
    assert installed.run("reliability-site", "shell", "--no-imports", "-c", code) == "{True}\n"
