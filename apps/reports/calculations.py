"""A step's numbers, as its report's `Work` asks for them."""

import re

import numpy as np

from apps.figures.symbols import symbols_in
from apps.marking.graph import Solution
from apps.marking.steps import Step
from apps.reports.sentences import Sentences
from apps.tasks.presentation.worked_formulas import datum, worked_formula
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


def at_row(solution: Solution, step: Step, row: int, pieces: list[str]) -> list[str]:
    """A column's example is named for its cell: P_1 or m(350), in place of P_i or m(t)."""
    cells, axis = solution.cells[step.key], step.rows
    if cells.ndim != 1 or pieces[0] != step.symbol:
        return pieces
    letter = axis.symbol if axis else ""
    value = solution.axis_values(axis, cells.size)[row] if axis and letter else row + 1
    if not isinstance(value, int | float):
        return pieces
    if f"({letter})" in step.symbol:
        return [step.symbol.replace(f"({letter})", f"({datum(value)})"), *pieces[1:]]
    named = re.sub(r"_i\b", f"_{{{value if letter == 'i' else row + 1:g}}}", step.symbol)
    others = [one.symbol for one in solution.steps.values()]
    others += [one.symbol for one in solution.inputs.data().values()]
    taken = symbols_in(named) in map(symbols_in, filter(None, others))
    return pieces if taken else [named, *pieces[1:]]
