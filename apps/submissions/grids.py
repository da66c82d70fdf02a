"""Steps that share an axis: they stand side by side, and take one pasted block."""

from collections.abc import Sequence
from itertools import groupby

from apps.marking.answers import looks_like_value
from apps.marking.graph import Solution
from apps.marking.numbers import Unreadable
from apps.marking.steps import Step
from apps.marking.tables import fit_grid, split_grid
from apps.tasks.presentation.visible_values import VisibleValues


def shared_axis(visible: VisibleValues, item: object) -> object:
    """Equal for neighbours that make one grid, and never for anything but an asked table."""
    if not isinstance(item, Step) or not (item.optional or visible.rules.asks(item)):
        return object()
    shape, axis = visible.solution.cells[item.key].shape, item.rows
    if not shape:
        return object()
    name = axis and (axis.symbol or str(axis.title))
    return name, list(visible.solution.axis_values(axis, shape[0]))


def grid_of(visible: VisibleValues, step: Step) -> list[Step]:
    """The steps of its grid, itself among them."""
    lists: list[Sequence[object]] = [section.items for section in visible.sections]
    lists += [visible.solution.substeps(one) for one in visible.steps]
    for items in lists:
        for _axis, run in groupby(items, lambda item: shared_axis(visible, item)):
            steps = [item for item in run if isinstance(item, Step)]
            if any(one.key == step.key for one in steps):
                return steps
    return [step]


def split_block(solution: Solution, steps: Sequence[Step], text: str) -> dict[str, list[list[str]]]:
    """Each step's rows of a block pasted over the whole grid. Raises Unreadable."""

    def is_value(cell: str) -> bool:
        return any(looks_like_value(step, cell) for step in steps)

    height = len(solution.cells[steps[0].key])
    widths = [solution.cells[step.key].size // height for step in steps]
    width, block = sum(widths), split_grid(text, is_value)
    errors = []
    # A substep's table may have more rows than this variant needs.
    for rows in range(height, 0, -1) if steps[0].optional else [height]:
        labels = solution.axis_values(steps[0].rows, rows)
        try:
            cells = fit_grid(block, (rows, width), is_value, labels)
        except Unreadable as error:
            errors.append(error)
            continue
        texts = iter(cells + [""] * (width * (height - rows)))
        lines = [[[next(texts) for _ in range(n)] for n in widths] for _row in range(height)]
        return {step.key: [line[place] for line in lines] for place, step in enumerate(steps)}
    raise errors[0]
