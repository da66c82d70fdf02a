from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import Error
from django.utils.translation import gettext as _

from apps.operations.backup import back_up
from apps.operations.backup_file import SECRET_KEY, BackupError


class Command(BaseCommand):
    help = "Writes a consistent copy of the site to one file. The site may be in use meanwhile."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="such as backup.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = back_up(file)
        except (BackupError, Error, OSError) as error:
            text = _("No backup was written to %(file)s. %(cause)s")
            cause = getattr(error, "strerror", None) or error
            raise CommandError(text % {"file": file, "cause": cause}) from None
        text = _("The backup is in %(file)s. Rows: %(rows)d.")
        self.stdout.write(text % {"file": file, "rows": manifest.rows})
        if SECRET_KEY not in manifest.sha256:
            self.stdout.write(_("SECRET_KEY is not in the backup. Keep a copy of it as well."))
