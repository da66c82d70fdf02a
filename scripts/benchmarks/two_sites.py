"""This checkout and the released commit, each served on loopback with a course of its own."""

import json
import os
import secrets
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings

from scripts.benchmarks.scratch_site import ScratchSite
from tests.processes import Site
from tests.services import PostgreSQL, Redis

RELEASE = "cb9a2d7"
# No static file is fetched, so none needs compressing.
SETTINGS = """
from reliability_site.settings import *
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
"""
CHEAP_HASHES = 'PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]'
# Each side runs these with its own code, so they use only names that both have.
ENROL = """
from scripts.benchmarks.deadline_night import make_students
from scripts.benchmarks.scratch_course import signed_in
password, found = make_students({count})
for one in found:
    client = signed_in(one["username"])
    one.update(password=password, session=client.cookies["sessionid"].value)
    one["forms"] = [{{k: v for k, v in form.items() if k != "draft-seen"}} for form in one["forms"]]
    # Everyone has been checked before, so a page is as full on a first visit as on a later one.
    client.post(one["page"], one["forms"][1], headers={{"Host": "127.0.0.1"}})
"""
ATTEMPTS = """
from apps.submissions.models import Attempt
found = list(Attempt.objects.values_list("sheet_id", flat=True))
"""


class Checkout(Site):
    def __init__(self, code: Path, data_dir: Path, **environment: str) -> None:
        super().__init__(data_dir, **environment)
        self.code = code

    def python(self, *arguments: str) -> subprocess.Popen[bytes]:
        with (self.data_dir / "site.log").open("ab") as log:
            process = subprocess.Popen(
                [sys.executable, *arguments],
                cwd=self.code,
                env=self.environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.started.append(process)
        return process

    def found_by(self, program: str) -> Any:
        """The value that it leaves in `found`."""
        whole = f"import json, sys, scripts.benchmarks\n{program}\njson.dump(found, sys.stdout)"
        command, quiet = [sys.executable, "-c", whole], self.environment | {"LOG_REQUESTS": "0"}
        return json.loads(subprocess.check_output(command, cwd=self.code, env=quiet))


@dataclass
class Side:
    name: str
    checkout: Checkout
    site: ScratchSite
    students: Iterator[dict[str, Any]]
    """They come in turn, again and again."""
    acknowledged: list[int]
    """The sheet of each check that was answered."""
    errors: list[str] = field(default_factory=list)

    @property
    def checks_in_place(self) -> bool:
        return self.name != RELEASE

    def lost_and_doubled(self) -> tuple[int, int]:
        sent, stored = Counter(self.acknowledged), Counter(self.checkout.found_by(ATTEMPTS))
        return (sent - stored).total(), (stored - sent).total()


@contextmanager
def served(name: str, students: int, *, postgres: bool, cheap_hashes: bool) -> Iterator[Side]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        (folder / "scratch_settings.py").write_text(SETTINGS + CHEAP_HASHES * cheap_hashes)
        checkout = Checkout(
            extracted(folder / "code") if name == RELEASE else settings.BASE_DIR,
            folder,
            DJANGO_SETTINGS_MODULE="scratch_settings",
            PYTHONPATH=str(folder),
            SECRET_KEY=secrets.token_urlsafe(),
            MEDIA_ROOT=str(folder / "files"),
            DATABASE_URL=stack.enter_context(PostgreSQL()).url if postgres else "",
            REDIS_URL=stack.enter_context(Redis()).url if postgres else "",
            PRODUCTION="0",
            ALLOWED_HOSTS="127.0.0.1",
            # Set even where empty, so that a real site's settings are never inherited.
            **dict.fromkeys(("SITE_URL", "EMAIL_URL", "STORAGE_BACKEND", "STORAGE_OPTIONS"), ""),
        )
        stack.enter_context(checkout)
        try:
            process, url = checkout.serve("--no-worker")
        except AssertionError:
            sys.exit(f"{name} did not start.\n{(folder / 'site.log').read_text()}")
        enrolled = checkout.found_by(ENROL.format(count=students))
        site = ScratchSite(folder, url, process)
        yield Side(name, checkout, site, cycle(enrolled), [one["sheet"] for one in enrolled])


def extracted(folder: Path) -> Path:
    git = subprocess.run(["git", "archive", RELEASE], cwd=settings.BASE_DIR, capture_output=True)
    if git.returncode:
        sys.exit(f"This needs a clone that has commit {RELEASE}.\n{os.fsdecode(git.stderr)}")
    folder.mkdir()
    subprocess.run(["tar", "-x", "-C", folder], input=git.stdout, check=True)
    return folder
