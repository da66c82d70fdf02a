"""The answer keys that a student could have copied, besides those of the stored variants."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache

from django.db.models import TextField
from django.db.models.functions import Cast
from django.dispatch import Signal

from apps.courses.models import Sheet, Variant
from apps.marking.answers import Answer
from apps.marking.inputs import InputError
from apps.marking.other_variant import OtherKeys
from apps.marking.results import Result, Verdict
from apps.marking.rules import Rules
from apps.tasks.task import Task

MOST_VARIANTS = 100

# Sent with `sheet`. A receiver returns the inputs whose worked solutions its student has opened.
solutions_seen = Signal()


class CopiedKeys:
    """For `mark_read`, which asks for them only when some marks depend on it."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    def __iter__(self) -> Iterator[OtherKeys]:
        yield self._practised
        # Generated variants share too little to pass for one another, and may be thousands.
        variants = Variant.objects.filter(part=self.sheet.part_id, drawn=False)[:MOST_VARIANTS]
        texts = variants.values_list(Cast("inputs", TextField()), flat=True)
        yield _keys(self.sheet.task, tuple(texts))

    @cached_property
    def _practised(self) -> OtherKeys:
        replies = solutions_seen.send(Sheet, sheet=self.sheet)
        return _solved(
            self.sheet.task, [json.dumps(one) for _sender, seen in replies for one in seen or ()]
        )

    def from_practice(self, answers: Mapping[str, Answer], result: Result, rules: Rules) -> bool:
        if len(result.keys_with(Verdict.WRONG, Verdict.FOLLOWS)) < 2:
            return False
        return self._practised.find(answers, result, rules) is not None


def _solved(task: Task, all_inputs: list[str] | tuple[str, ...]) -> OtherKeys:
    solutions = {}
    for place, inputs in enumerate(all_inputs):
        with suppress(InputError):
            solutions[place] = task.solve(json.loads(inputs))
    return OtherKeys(solutions)


_keys = lru_cache(maxsize=64)(_solved)
