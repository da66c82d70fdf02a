import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.tasks.presentation.tables import Table, input_tables, step_cells, step_heading, step_table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task_command import Request, TaskCommand, solve_request


class Command(TaskCommand):
    help = "Prints the answer key of a variant, or of each line of a JSON Lines file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("task", nargs="?", help="a task id, such as series-risk")
        parser.add_argument("--variant", help="the number of a variant")
        parser.add_argument("--json", action="store_true", help="print JSON")
        parser.add_argument("--batch", metavar="FILE", help="JSON Lines; - for standard input")

    def run(self, options: dict[str, Any]) -> None:
        if options["batch"]:
            self.answer_batch(options["batch"], answer)
        elif not options["task"]:
            raise CommandError(_("Give a task and --variant, or --batch FILE."))
        elif options["json"]:
            self.stdout.write(json.dumps(answer(options)))
        else:
            task, solution = solve_request(options)
            self.stdout.write(f"{task.title}. {_('Variant')} {options['variant']}\n\n")
            self.stdout.write(readable_key(VisibleValues(task, solution)))


def answer(request: Request) -> dict[str, Any]:
    return {"answers": solve_request(request)[1].answers()}


def readable_key(showing: VisibleValues) -> str:
    blocks = [_aligned(table) for table in input_tables(showing.solution.inputs)]
    for step in showing.steps:
        if table := step_table(showing, step):
            blocks.append(f"\n{step.key}: {_aligned(table).lstrip()}")
        else:
            value = step_cells(showing, step)[0].text
            blocks.append(f"{step.key}: {plain_text(step_heading(step))} = {value}")
    return "\n".join(blocks)


def _aligned(table: Table) -> str:
    lines = [[plain_text(str(text)) for text in table.header]] if table.header else []
    lines += [[plain_text(str(row.label)), *(c.text for c in row.cells)] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    body = ("  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
    return "\n".join([plain_text(str(table.title)), *body, ""])
