import json
from argparse import ArgumentParser
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from apps.authoring.definition import Quantity
from apps.authoring.importer.process import import_capped
from apps.authoring.store.task_file import write_task_file
from apps.authoring.texts.words import in_own_language
from apps.spreadsheets.limits import MAX_FILE_BYTES
from apps.spreadsheets.problems import UnreadableFile
from apps.tasks.task_command import TaskCommand


class Command(TaskCommand):
    help = "Makes a task file of an Excel workbook, and prints what it found there as JSON."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("workbook", type=Path, help="an .xlsx file")
        parser.add_argument("--output", type=Path, metavar="FILE", help="the task file to write")

    def run(self, options: dict[str, Any]) -> None:
        source, output = options["workbook"], options["output"]
        with source.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if output and output.exists() and output.samefile(source):
            raise CommandError(_("The task file would overwrite the workbook. Give another name."))
        try:
            definition = import_capped(source.name, data)
        except UnreadableFile as error:
            raise CommandError(str(error)) from None
        if output:
            output.write_bytes(write_task_file(definition))
        found = {"inputs": _places(definition.inputs), "steps": _places(definition.steps)}
        self.stdout.write(
            json.dumps(found | definition.model_dump(include={"left_out", "warnings"}))
        )


def _places(quantities: Iterable[Quantity]) -> dict[str, dict[str, str]]:
    return {
        one.key: {"cells": one.cells, "title": in_own_language(one.title)} for one in quantities
    }
