"""The entry point of every management command."""

import os
import secrets
import sys

# These sign nothing and store nothing, so they must not need a writable DATA_DIR.
STATELESS_COMMANDS = {"solve", "mark", "report", "read_roster"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    if STATELESS_COMMANDS.intersection(sys.argv[1:2]):
        os.environ.setdefault("SECRET_KEY", secrets.token_urlsafe())
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
