from argparse import ArgumentParser
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.utils import translation
from django.utils.translation import gettext as _

from apps.marking.graph import Solution
from apps.marking.inputs import invalid
from apps.reports.formats import format_of
from apps.reports.report import Stage, worked_solution
from apps.tasks.bundles import printed_set, tasks_named
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task
from apps.tasks.task_command import Request, TaskCommand, is_numbered, solve_request


class Command(TaskCommand):
    help = (
        "Writes a variant's worked solution as a PDF or for Word, or one for each line of a file."
    )
    default_language = "uk"

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "task",
            nargs="*",
            help="task ids, such as series-risk, or a course id",
        )
        parser.add_argument("--variant", help="the number of a variant")
        parser.add_argument("--output", metavar="FILE", help="FILE.pdf, or FILE.docx for Word")
        parser.add_argument("--blank", action="store_true", help="write the report blank instead")
        parser.add_argument("--compact", action="store_true", help="on about half the pages")
        parser.add_argument("--batch", metavar="FILE", help="JSON Lines; - for standard input")

    def run(self, options: dict[str, Any]) -> None:
        if options["batch"]:
            write = partial(write_report, blank=options["blank"], compact=options["compact"])
            self.answer_batch(options["batch"], write)
        elif options["task"]:
            self.stdout.write(write_report(options)["output"])
        else:
            raise CommandError(_("Give a task, --variant and --output, or --batch FILE."))


def write_report(request: Request, blank: bool = False, compact: bool = False) -> dict[str, Any]:
    solutions, variant = _solve(request)
    output, language = request.get("output"), request.get("language") or translation.get_language()
    if not output or not isinstance(output, str):
        raise invalid("output", _("give the name of the file to write"))
    if language not in (codes := [code for code, _name in settings.LANGUAGES]):
        raise invalid("language", _("choose one of: %(codes)s") % {"codes": ", ".join(codes)})
    blank, compact = _flag(request, "blank", blank), _flag(request, "compact", compact)
    with translation.override(language):
        keys = [
            VisibleValues(task, one.with_substeps, trusted=frozenset(one.with_substeps.steps))
            for task, one in solutions.items()
        ]
        report = replace(worked_solution(keys, variant), compact=compact and not blank)
        content = format_of(output).write(replace(report, stage=Stage.BLANK) if blank else report)
    try:
        Path(output).write_bytes(content)
    except (OSError, ValueError) as error:
        raise invalid("output", _("cannot be written (%(cause)s)") % {"cause": error}) from None
    return {"output": output}


def _flag(request: Request, name: str, usual: bool) -> bool:
    if not isinstance(value := request.get(name, usual), bool):
        raise invalid(name, _("choose one of: %(codes)s") % {"codes": "true, false"})
    return value


def _solve(request: Request) -> tuple[dict[Task, Solution], int | None]:
    """Each task that is named, solved, and the variant's number if there is one."""
    tasks = _tasks(request.get("task")) if request.get("task_file") is None else []
    if len(tasks) <= 1:
        task, solution = solve_request(request | {"task": tasks[0].id} if tasks else request)
        printed = is_numbered(request)
        return {task: solution}, task.variant(request["variant"]).number if printed else None
    if request.get("inputs") is not None or request.get("variant") is None:
        raise invalid("variant", _("several tasks take one variant number, and no inputs"))
    number = max(tasks, key=lambda task: len(task.variants)).variant(request["variant"]).number
    return {task: task.solve(printed_set(task, tasks)[number].inputs) for task in tasks}, number


def _tasks(named: object) -> list[Task]:
    if named is None or named == []:
        raise invalid("task", _("a value is required"))
    names = named if isinstance(named, list) else [named]
    found = (task for name in names for task in tasks_named(name))
    return list(dict.fromkeys(found))
