"""The steps that an item of a script names, and whether the viewer has their values."""

from collections.abc import Sequence

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.reports.sentences import Sentences
from apps.tasks.presentation.tables import (
    step_cells,
)
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import (
    Item,
)


def steps_of(sentences: Sentences, item: Item, keys: Sequence[str]) -> list[Step]:
    """Those that apply. A substep must also have a value."""
    named = [item.names.get(key, key) for key in keys]
    steps = [sentences.visible.solution.steps[key] for key in named if sentences.has(key)]
    return [step for step in steps if not step.optional or has_value(sentences.visible, step)]


def has_value(visible: VisibleValues, step: Step) -> bool:
    if step.optional:
        return not np.isnan(visible.cells(step)).all()
    return any(cell.text for cell in step_cells(visible, step))


def absence(visible: VisibleValues, step: Step) -> str:
    if visible.awaited_by(step):
        sentence = _(
            "The result of “%(title)s” is left out until the answers that it would give "
            "away are right."
        )
    else:
        sentence = _("No answer has been given to “%(title)s”.")
    return sentence % {"title": step.title}
