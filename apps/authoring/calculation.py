"""The values of a definition's steps, as the workbook would show them."""

from collections.abc import Mapping
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from apps.authoring.definition import Definition, Step
from apps.formulas.evaluator import Scope, compiled
from apps.formulas.limits import allocate, work_limit
from apps.formulas.parser import parse
from apps.formulas.tree import COLUMN, ROW, names_in
from apps.formulas.values import Error, Value, as_grid, cells_of, from_json, grid_of


def needs(step: Step) -> list[str]:
    """The keys that its formulas use, other than its own. Raises FormulaError."""
    used = (name for text in step.formulas() for name in names_in(parse(text)))
    return [name for name in dict.fromkeys(used) if name not in (ROW, COLUMN, step.key)]


def calculate(definition: Definition, inputs: Mapping[str, Any] | None = None) -> dict[str, Value]:
    """By key, the inputs too. Those not given keep their own values. Raises FormulaError."""
    values = {
        one.key: from_json((inputs or {}).get(one.key, one.value), across=one.across)
        for one in definition.inputs
    }
    steps = {step.key: step for step in definition.steps}
    order = TopologicalSorter({key: needs(step) for key, step in steps.items()}).static_order()
    with work_limit(), np.errstate(all="ignore"):
        for key in filter(steps.__contains__, order):
            values[key] = step_value(steps[key], values)
    return values


def step_value(step: Step, scope: Scope) -> Value:
    if not step.shape:
        cell = cells_of(compiled(parse(step.formula))(scope))[0]
        return 0.0 if cell is None else cell
    rows, columns = (*step.shape, 1)[:2]
    allocate(rows * columns)
    shape = (1, rows) if step.across and len(step.shape) == 1 else (rows, columns)
    table = np.full(shape, Error.REF, dtype=object)
    own = {**scope, step.key: table}
    for place, (row, column) in enumerate(np.ndindex(rows, columns)):
        text = step.formula
        for piece in step.pieces:
            if piece.rows[0] <= row + 1 <= piece.rows[1]:
                text = piece.formula if piece.columns[0] <= column + 1 <= piece.columns[1] else text
        own[ROW], own[COLUMN] = row + 1.0, column + 1.0
        cells = cells_of(as_grid(compiled(parse(text))(own)))
        cell = cells[place] if len(cells) == table.size else cells[0]
        table.flat[place] = 0.0 if cell is None else cell
    return grid_of(table.ravel().tolist(), shape)
