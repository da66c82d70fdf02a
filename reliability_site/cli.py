"""The entry point of every management command."""

import os
import secrets
import sys

from reliability_site import __version__

# These sign nothing and store nothing, so they must not need a writable DATA_DIR.
STATELESS_COMMANDS = {"solve", "mark", "report", "read_roster", "import_task"}


def main() -> None:
    if sys.argv[1:] == ["version"] or sys.argv[-1] == "--version":
        print(f"Reliability Lab {__version__}")  # Django would print its own.
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    if STATELESS_COMMANDS.intersection(sys.argv[1:2]):
        os.environ.setdefault("SECRET_KEY", secrets.token_urlsafe())
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
