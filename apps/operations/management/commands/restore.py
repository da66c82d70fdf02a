import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.db import Error
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.operations.backup_file import SECRET_KEY, BackupError
from apps.operations.restore import restore


class Command(BaseCommand):
    help = "Brings a backup back, all of it or nothing. Stop the site first."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a file written by `backup`")
        parser.add_argument("--replace", action="store_true", help="discard the site's own data")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            manifest = restore(file, replace=replace)
        except (BackupError, Error, OSError) as error:
            text = _("Nothing was restored from %(file)s. %(cause)s")
            raise CommandError(text % {"file": file, "cause": error}) from None
        moment = f"{timezone.localtime(manifest.made_at):%Y-%m-%d %H:%M %Z}"
        text = _("The site is as it was at %(moment)s. Rows: %(rows)d.")
        self.stdout.write(text % {"moment": moment, "rows": manifest.rows})
        if SECRET_KEY not in manifest.sha256:
            self.stdout.write(_("Start the site with the SECRET_KEY that it had then."))
        elif given := os.environ.get("SECRET_KEY"):
            path = Path(settings.DATA_DIR, SECRET_KEY)
            if given != path.read_text().strip():
                text = _(
                    "SECRET_KEY differs from the backup’s key. Set it to the text of %(path)s."
                )
                self.stdout.write(text % {"path": path})
