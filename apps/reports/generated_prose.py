"""A script made from a task's sections, for a task or a working that has none of its own."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.tasks.presentation.tables import step_heading
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import Item, Part, Prose, Show, Tabulate, Work
from apps.tasks.task import Figure

FEWEST_TO_SUMMARISE = 2


def generated_prose(visible: VisibleValues) -> Prose:
    script: list[Item] = []
    for section in visible.sections:
        script += [Part(section.title), *generated_script(visible, _figures_last(section.items))]
    singles = [step.key for step in visible.steps if not visible.solution.cells[step.key].ndim]
    lead = _("The values found are gathered in Table %(table)s.")
    summary = [Tabulate(lead, _("Results of the calculation"), singles)]
    texts = visible.task.texts
    return Prose(
        texts.aim, texts.statement, script, summary * (len(singles) >= FEWEST_TO_SUMMARISE)
    )


def generated_script(visible: VisibleValues, items: Sequence[Step | Figure]) -> Iterator[Item]:
    def table_shared_by(item: Step | Figure) -> object:
        if isinstance(item, Step) and item.rows:
            shape = visible.solution.cells[item.key].shape
            if len(shape) == 1:
                return item.rows, shape
        return item

    for _key, group in groupby(items, table_shared_by):
        run = list(group)
        if isinstance(run[0], Figure):
            yield Show("", run[0])
            continue
        steps = [one for one in run if isinstance(one, Step)]
        tabular = visible.solution.cells[steps[0].key].ndim
        yield from (Work("", s.key) for s in steps if not tabular or s.formula or s.substeps)
        if tabular:
            yield Tabulate("", _caption(steps), [step.key for step in steps])


def _caption(steps: Sequence[Step]) -> str:
    if len(steps) == 1:
        return step_heading(steps[0])
    names = ", ".join(f"${step.symbol}$" if step.symbol else str(step.title) for step in steps)
    return _("Values of %(names)s") % {"names": names}


def _figures_last(items: Sequence[Step | Figure]) -> list[Step | Figure]:
    """A figure amid the calculation would often leave a gap at the foot of a page.

    Those that open a section, such as a scheme to work from, stay there.
    """
    opening = list(takewhile(lambda item: isinstance(item, Figure), items))
    return opening + sorted(items[len(opening) :], key=lambda item: isinstance(item, Figure))
