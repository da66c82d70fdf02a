"""What the `solve`, `mark` and `report` commands share: naming a variant, and JSON Lines."""

import json
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import translation
from django.utils.translation import gettext as _

from apps.marking.graph import Solution
from apps.marking.inputs import InputError, invalid
from apps.tasks import own_tasks
from apps.tasks.registry import get_task
from apps.tasks.task import Task

Request = dict[str, Any]


def is_numbered(request: Request) -> bool:
    return request.get("inputs") is None and request.get("variant") is not None


def solve_request(request: Request) -> tuple[Task, Solution]:
    """Solves the `inputs` or the `variant` of the `task` or `task_file` that a request names."""
    if request.get("task_file") is not None:
        return _solve_file(request)
    if "task" not in request:
        raise invalid("task", _("a value is required"))
    task = get_task(request["task"])
    if request.get("inputs") is not None:
        return task, task.solve(request["inputs"])
    if request.get("variant") is not None:
        return task, task.solve(task.variant(request["variant"]).inputs)
    raise invalid("inputs", _("give either the inputs or a variant"))


def _solve_file(request: Request) -> tuple[Task, Solution]:
    if request.get("task"):
        raise invalid("task_file", _("give either a task or a task file, not both"))
    task = own_tasks.library.from_file(request["task_file"], is_numbered(request))
    if is_numbered(request):
        return task, task.solve(task.variant(request["variant"]).inputs)
    # An input left out keeps the workbook's value.
    return task, task.solve({} if request.get("inputs") is None else request["inputs"])


class TaskCommand(BaseCommand):
    """A command that needs no database, and reports bad input in the chosen language."""

    requires_system_checks: list[str] = []
    default_language = "en"

    def add_arguments(self, parser: ArgumentParser) -> None:
        languages = [code for code, _name in settings.LANGUAGES]
        parser.add_argument("--language", choices=languages, default=self.default_language)

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["language"]):
            try:
                self.run(options)
            except (InputError, OSError) as error:
                raise CommandError(str(error)) from None

    def run(self, options: dict[str, Any]) -> None:
        raise NotImplementedError

    def answer_batch(self, path: str, answer: Callable[[Request], dict[str, Any]]) -> None:
        """Prints one line for each line of the file; a bad one does not stop the rest."""
        for line in _lines(path):
            try:
                reply = answer(_request(line))
            except InputError as error:
                reply = {"error": str(error)}
            self.stdout.write(json.dumps(reply, allow_nan=False))
            self.stdout.flush()


def _lines(path: str) -> Iterator[bytes]:
    source: AbstractContextManager[IO[bytes]]
    source = nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb")  # noqa: SIM115
    with source as file:
        first = file.readline()
        # What PowerShell's ">" writes.
        if first.startswith((b"\xff\xfe", b"\xfe\xff")):
            text = (first + file.read()).decode("utf-16", "replace")
            yield from filter(bytes.strip, text.encode().splitlines())
            return
        yield from filter(bytes.strip, [first.removeprefix(b"\xef\xbb\xbf")])
        yield from filter(bytes.strip, file)


def _request(line: bytes) -> Request:
    try:
        request = json.loads(line.decode())
    except UnicodeDecodeError:
        raise invalid("line", _("is not in UTF-8; save the file in that encoding")) from None
    except (ValueError, RecursionError) as error:
        raise invalid("line", _("is not valid JSON (%(cause)s)") % {"cause": error}) from None
    if not isinstance(request, dict):
        raise invalid("line", _("expected an object of named values"))
    return request
