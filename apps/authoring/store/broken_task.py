"""The stand-in for a version that can no longer be built, as after a faulty upgrade."""

from functools import cached_property
from typing import Any, NoReturn

from apps.authoring.building.built_task import OWN_TASKS
from apps.authoring.models import TaskVersion
from apps.authoring.store.unusable_page import UnusableTask
from apps.authoring.texts.task_texts import lazy_title
from apps.marking.inputs import Inputs
from apps.marking.quantities import REAL
from apps.marking.steps import Formula, Step
from apps.tasks.own_tasks import Listing
from apps.tasks.task import PrintedVariant, Task, Texts


class BrokenTask(Task):
    """It has what lists and stored marks need. Whatever needs its key raises UnusableTask."""

    usable = False

    def __init__(self, version: TaskVersion, listing: Listing) -> None:
        texts = Texts(listing.title, "", "", (), (), (), "")
        super().__init__(listing.id, OWN_TASKS, listing.number, Inputs, texts)
        self.kind, self._stored = listing.kind, version.variants
        for one in version.definition["steps"]:
            if one["role"] != "hidden":
                key, formula = one["key"], Formula.of(self._refuse, [])
                self.steps[key] = Step(key, formula, lazy_title(one["title"]), REAL)

    @cached_property
    def variants(self) -> dict[int, PrintedVariant]:
        return {n: PrintedVariant(n, self._stored[str(n)]) for n in sorted(map(int, self._stored))}

    def solve(self, inputs: Any) -> NoReturn:
        self._refuse()

    def _refuse(self) -> NoReturn:
        raise UnusableTask(self.title)
