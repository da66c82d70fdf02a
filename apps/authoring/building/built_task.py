"""A task that comes from a definition, and so has no folder."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, suppress
from functools import cached_property
from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.authoring.building.draws import is_random, own_values, table_variants
from apps.authoring.definition import Definition
from apps.authoring.texts.task_texts import task_texts
from apps.formulas.limits import Budget, FormulaError, work_limit
from apps.marking.graph import Solution
from apps.marking.inputs import InputError, Inputs, invalid
from apps.tasks.syllabus import Syllabus, WorkKind
from apps.tasks.task import PrintedVariant, Task

OWN_TASKS = Syllabus(
    "own-tasks",
    position=1000,
    title=_("Own tasks"),
    summary=_("Tasks that instructors have made from their workbooks."),
    kind=WorkKind.LAB,
    is_discipline=False,
)


class BuiltTask(Task):
    def __init__(
        self,
        definition: Definition,
        task_id: str,
        inputs: type[Inputs],
        variants: Mapping[Any, Mapping[str, Any]] | None,
    ) -> None:
        super().__init__(task_id, OWN_TASKS, definition.number, inputs, task_texts(definition))
        self.definition, self.kind = definition, definition.kind
        self.draws_at_random = is_random(definition)
        self._stored = variants or table_variants(definition)
        self.in_one_pass: Callable[[Solution], None] | None = None
        """Gives the same key as its steps would one by one, but sooner."""

    @cached_property
    def variants(self) -> dict[int, PrintedVariant]:
        own = own_values(self.definition)
        whole = {int(number): own | dict(inputs) for number, inputs in self._stored.items()}
        return {number: PrintedVariant(number, whole[number]) for number in sorted(whole)}

    @property
    def stored_inputs(self) -> dict[int, dict[str, Any]]:
        """A faulty row of a draft's table must not stop the other variants from being marked."""
        sound = {}
        for number, variant in self.variants.items():
            with suppress(InputError):
                self.solve(variant.inputs)
                sound[number] = variant.inputs
        return sound

    @property
    def example_inputs(self) -> dict[str, Any]:
        return own_values(self.definition)

    def to_store(self, inputs: Inputs) -> dict[str, Any]:
        return inputs.model_dump(mode="json")

    def limited_work(self) -> AbstractContextManager[Budget]:
        return work_limit()

    def _work_out(self, solution: Solution) -> None:
        try:
            with self.limited_work():
                (self.in_one_pass or super()._work_out)(solution)
                for key in self.helpers:
                    solution.value(key)
        except FormulaError as error:
            raise invalid("inputs", str(error)) from None
