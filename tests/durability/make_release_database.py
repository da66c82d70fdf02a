"""Keeps a database of this release: `python -m tests.durability.make_release_database VERSION`."""

import os
import secrets
import sys
import tempfile
from pathlib import Path

import django
from django.core.management import call_command

RELEASES = Path(__file__).parent / "releases"


def main(version):
    path = RELEASES / f"{version}.zip"
    if path.exists():
        sys.exit(f"{path} exists, and a release's database never changes.")
    with tempfile.TemporaryDirectory() as data_dir:
        os.environ.pop("DATABASE_URL", None)
        # A key from the environment stays out of the archive.
        os.environ.update(DATA_DIR=data_dir, SECRET_KEY=secrets.token_urlsafe(50))
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
        django.setup()
        from tests.operations.backups.contents import fill_site

        call_command("migrate", verbosity=0)
        fill_site()
        call_command("backup", path)


if __name__ == "__main__":
    main(*sys.argv[1:])
