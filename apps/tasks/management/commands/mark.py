from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from apps.marking.answers import read_answers
from apps.marking.inputs import invalid
from apps.marking.marker import mark_read
from apps.marking.measurements import own_key
from apps.marking.mistakes import OTHER_VARIANT
from apps.marking.numbers import quoted
from apps.marking.other_variant import stored_keys
from apps.marking.results import Verdict
from apps.marking.rules import DEFAULT_RULES
from apps.tasks.task_command import Request, TaskCommand, is_numbered, solve_request


class Command(TaskCommand):
    help = "Marks the answers on each line of a JSON Lines file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--batch", metavar="FILE", required=True, help="JSON Lines; - for standard input"
        )

    def run(self, options: dict[str, Any]) -> None:
        self.answer_batch(options["batch"], answer)


def answer(request: Request) -> dict[str, Any]:
    task, solution = solve_request(request)
    raw = request.get("answers")
    if not isinstance(raw, dict):
        raise invalid("answers", _("expected an object of named values"))
    if unknown := [key for key in raw if key not in task.steps | task.substeps | task.unasked]:
        raise invalid("answers", _("this task has no step “%(key)s”") % {"key": quoted(unknown[0])})
    if not task.substeps.keys().isdisjoint(raw):
        solution = solution.with_substeps
    answers = read_answers(solution, raw)
    result = mark_read(solution, answers, DEFAULT_RULES)
    steps = {key: step.model_dump(exclude={"weight"}) for key, step in result.steps.items()}
    own = own_key(solution, answers, DEFAULT_RULES)
    for key in result.keys_with(Verdict.UNREADABLE):
        steps[key]["error"] = answers[key].error or own.obstacle(key)
    reply = {"score": result.score, "steps": steps}
    numbered = is_numbered(request) and result.keys_with(Verdict.WRONG)
    if numbered and (other := stored_keys(task).find(answers, result, DEFAULT_RULES)):
        reply["other_variant"] = other.number
        for key in set(other.keys) & set(result.keys_with(Verdict.WRONG)):
            steps[key]["mistake"] = OTHER_VARIANT
    return reply
