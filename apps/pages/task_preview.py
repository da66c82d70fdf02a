"""What the catalogue shows of a task."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.reports.report import Report, worked_solution
from apps.tasks.bundles import printed_set
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task


@dataclass(frozen=True)
class Remark:
    text: str
    steps: list[str]
    """The titles of those that it applies to."""


def sample_report(tasks: Sequence[Task]) -> Report:
    number = min(tasks[0].variants)
    keys = [VisibleValues.key(task, printed_set(task, tasks)[number].inputs) for task in tasks]
    return worked_solution(keys, number)


def named_mistakes(task: Task) -> list[Remark]:
    steps = task.steps.values()
    declared = [(step, one) for step in steps for one in (*step.mistakes, *step.mistake_tests)]
    return _remarks([(step, f"{one.label}. {one.hint}") for step, one in declared])


def accepted_readings(task: Task) -> list[Remark]:
    silent = _("Another correct way to the answer is accepted without a note.")
    steps = task.steps.values()
    return _remarks(
        [(s, str(one.note or silent)) for s in steps for one in (*s.readings, *s.allowances)]
    )


def _remarks(found: Sequence[tuple[Step, str]]) -> list[Remark]:
    """Each text once, however many steps share it."""
    titles: dict[str, dict[str, None]] = {}
    for step, text in found:
        titles.setdefault(text, {})[str(step.title)] = None
    return [Remark(text, list(steps)) for text, steps in titles.items()]
