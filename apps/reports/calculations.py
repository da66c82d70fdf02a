"""A step's numbers, as its report's `Work` asks for them."""

import numpy as np

from apps.marking.steps import Step
from apps.reports.sentences import Sentences
from apps.tasks.presentation.worked_formulas import worked_formula
from apps.tasks.prose import Work

MOST_LISTED = 5
"""More cells than this are shorter as a table."""


def worked_cell(sentences: Sentences, item: Work, step: Step, row: int) -> list[str]:
    numbers = sentences.run(item.numbers, item) if item.numbers else None
    digits = sentences.run(item.digits, item) if item.digits else None
    return worked_formula(sentences.visible, step, row, numbers=numbers, digits=digits)


def worked_column(sentences: Sentences, item: Work, step: Step) -> list[list[str]]:
    """A line for each cell; none if the column is long or has a gap."""
    cells = sentences.visible.cells(step)
    if not item.each or cells.size > MOST_LISTED or not np.isfinite(cells).all():
        return []
    digits = sentences.run(item.digits, item) if item.digits else None
    lines = []
    for row, (symbol, numbers) in enumerate(sentences.run(item.each, item) or ()):
        worked = worked_formula(sentences.visible, step, row, numbers=[numbers], digits=digits)
        if not worked:
            return []
        lines.append([symbol, f"= {numbers}", worked[-1]])
    return lines
