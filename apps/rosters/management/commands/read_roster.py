import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import CommandError

from apps.rosters.lists.reader import read_roster, remarks
from apps.tasks.task_command import TaskCommand

FIELDS = ("last_name", "first_name", "patronymic", "email", "group")


class Command(TaskCommand):
    help = "Prints the students that an import would read from a file, as JSON."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", help="a .csv, .txt, .xlsx, .xls, .ods, .docx or .html file")

    def run(self, options: dict[str, Any]) -> None:
        try:
            with Path(options["file"]).open("rb") as file:
                reading = read_roster(file)
        except ValidationError as error:
            raise CommandError("\n".join(error.messages)) from None
        for note in [*reading.notes, *(text for line in reading.lines for text in remarks(line))]:
            self.stderr.write(note)
        students = [{name: getattr(one, name) for name in FIELDS} for one in reading.students]
        escaped = (self.stdout.encoding or "utf-8").lower() != "utf-8"
        self.stdout.write(json.dumps(students, ensure_ascii=escaped, indent=2))
