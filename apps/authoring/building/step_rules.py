"""How one step's value is worked out, and that of steps whose cells build on one another."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property

import numpy as np
from django.utils.translation import gettext as _

from apps.authoring.building.cell_formulas import (
    AtCell,
    CellProgram,
    Pending,
    Tables,
    Unfinished,
    cell_program,
)
from apps.authoring.building.column_formulas import (
    ColumnProgram,
    NotCellwise,
    column_program,
    is_cellwise,
)
from apps.authoring.definition import Step
from apps.formulas.evaluator import Program, Scope, compiled
from apps.formulas.limits import FormulaError, TooMuchWork, allocate, spend
from apps.formulas.parser import parse
from apps.formulas.tree import COLUMN, ROW, Node, names_in
from apps.formulas.values import Cell, Grid, Value, as_grid, cells_of, grid_of


class StepError(FormulaError):
    """Its message names the step."""

    def __init__(self, step: Step, cause: str) -> None:
        details = {"step": step.name or step.key, "cause": cause}
        super().__init__(_("Step “%(step)s”: %(cause)s") % details)
        self.key, self.cause = step.key, cause


def blamed(step: Step, error: FormulaError) -> FormulaError:
    """Too much work is no one step's fault."""
    return error if isinstance(error, StepError | TooMuchWork) else StepError(step, str(error))


@contextmanager
def blaming(step: Step) -> Iterator[None]:
    try:
        yield
    except FormulaError as error:
        raise blamed(step, error) from None


class _Region:
    """The cells that share a formula, by their places when the table is read row by row."""

    def __init__(self, node: Node, places: Grid, width: int, extent: int) -> None:
        self.node, self.places, self.extent = node, places, extent
        self.rows, self.columns = (one[:, np.newaxis] + 1.0 for one in np.divmod(places, width))
        self.cellwise = is_cellwise(node)

    @cached_property
    def whole(self) -> Program:
        return compiled(self.node)

    @cached_property
    def at_once(self) -> ColumnProgram:
        return column_program(self.node)

    @cached_property
    def by_cell(self) -> CellProgram:
        return cell_program(self.node)


class Rule:
    """A step's formulas, ready to be run under `work_limit` and `np.errstate`."""

    def __init__(self, step: Step, other: Node | None = None) -> None:
        """`other` stands in for its formula, and for its pieces too if it gives a whole table."""
        self.step, self.size = step, math.prod(step.shape)
        rows, columns = (*step.shape, 1, 1)[:2]
        self.shape = (1, rows) if step.across and len(step.shape) == 1 else (rows, columns)
        self.pieces = step.pieces if step.shape and (other is None or is_cellwise(other)) else []
        with blaming(step):
            self.nodes = [other or parse(step.formula), *(parse(p.formula) for p in self.pieces)]
        used = dict.fromkeys(name for node in self.nodes for name in names_in(node))
        self.names = [name for name in used if not step.shape or name not in (ROW, COLUMN)]
        self.needs = [name for name in self.names if name != step.key]

    @cached_property
    def owners(self) -> Grid:
        """For each cell, which of the `nodes` gives it."""
        allocate(self.size)
        owners = np.zeros((*self.step.shape, 1, 1)[:2], int)
        for number, piece in enumerate(self.pieces, start=1):
            (top, bottom), (left, right) = piece.rows, piece.columns
            owners[top - 1 : bottom, left - 1 : right] = number
        return owners

    @cached_property
    def regions(self) -> dict[int, _Region]:
        extents = [self.size] + [
            (p.rows[1] - p.rows[0] + 1) * (p.columns[1] - p.columns[0] + 1) for p in self.pieces
        ]
        owners, width = self.owners, self.owners.shape[1]
        return {
            n: _Region(self.nodes[n], np.flatnonzero(owners == n), width, extents[n])
            for n in np.unique(owners).tolist()
        }

    def values(self, scope: Scope) -> dict[str, Value]:
        return {self.step.key: self.value(scope)}

    def value(self, scope: Scope) -> Value:
        """If it builds on its own cells, it reads them from `scope`."""
        if not self.step.shape:
            found = (region := self.regions[0]).whole(scope)
            return found if type(found) is float else self.cell(found, 0, region)
        allocate(self.size)
        parts = [(one.places, self._cells(one, scope)) for one in self.regions.values()]
        if len(parts) == 1 and parts[0][1].size == self.size and parts[0][1].dtype.kind != "O":
            return parts[0][1].reshape(self.shape)
        numeric = all(cells.dtype.kind == "f" for _places, cells in parts)
        table = np.empty(self.size, float if numeric else object)
        for places, cells in parts:
            table[places] = cells if numeric else [0.0 if c is None else c for c in cells_of(cells)]
        return table.reshape(self.shape) if numeric else grid_of(table.tolist(), self.shape)

    def _cells(self, region: _Region, scope: Scope) -> Grid:
        """Flat: one for each cell of the region, or one for all."""
        if not region.cellwise:
            return self._fitted(as_grid(region.whole(scope)), region)
        try:
            return as_grid(region.at_once(scope, region.rows, region.columns)).ravel()
        except NotCellwise:
            at = region.by_cell(Tables(scope))
        found = map(at, region.rows.ravel().tolist(), region.columns.ravel().tolist())
        places = region.places.tolist()
        cells = [self.cell(one, place, region) for one, place in zip(found, places, strict=True)]
        return grid_of(cells, (-1,))

    def _fitted(self, grid: Grid, region: _Region) -> Grid:
        if grid.size == 1:
            return grid.ravel()
        rows, columns = self.shape
        if grid.shape in (self.shape, (columns, rows) if 1 in self.shape else None):
            return grid.ravel()[region.places]
        if grid.size == region.extent == region.places.size < self.size:
            return grid.ravel()
        if grid.shape in ((rows, 1), (1, columns)):
            return np.broadcast_to(grid, self.shape).ravel()[region.places]
        message = _("The formula gives %(got)s values, but the step has %(wanted)s.")
        sizes = (" × ".join(map(str, shape)) for shape in (grid.shape, self.shape))
        raise StepError(self.step, message % dict(zip(("got", "wanted"), sizes, strict=True)))

    def cell(self, value: Value, place: int, region: _Region) -> Cell:
        if isinstance(value, np.ndarray):
            cells = self._fitted(value, region)
            at = int(np.searchsorted(region.places, place)) if cells.size > 1 else 0
            value = cells_of(cells[at : at + 1])[0]
        return 0.0 if value is None else value


class Circle:
    """Steps that use themselves or one another. Each cell waits for those that it reads."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = {rule.step.key: rule for rule in rules}
        used = dict.fromkeys(name for rule in rules for name in rule.needs)
        self.needs = [name for name in used if name not in self.rules]

    @cached_property
    def _programs(self) -> dict[tuple[str, int], CellProgram]:
        return {
            (key, number): cell_program(region.node, self.rules)
            for key, rule in self.rules.items()
            for number, region in rule.regions.items()
        }

    def values(self, scope: Scope, written: Mapping[str, Grid] | None = None) -> dict[str, Value]:
        """The numbers `written` for a step are taken as they are; nan is to be worked out."""
        programs = self._programs
        tables = Tables(scope, {key: Unfinished(rule.shape) for key, rule in self.rules.items()})
        for key, numbers in (written or {}).items():
            table = tables.unfinished[key]
            table.done = np.isfinite(numbers).reshape(table.done.shape)
            table.grid[table.done] = numbers.reshape(table.done.shape)[table.done]
        bound = {name: program(tables) for name, program in programs.items()}
        for key, table in tables.unfinished.items():
            for place in np.flatnonzero(~table.done).tolist():
                self._finish(key, place, tables, bound)
        return {key: self._finished(key, table.grid) for key, table in tables.unfinished.items()}

    def _finished(self, key: str, grid: Grid) -> Value:
        if not self.rules[key].step.shape:
            return cells_of(grid)[0]
        return grid if grid.dtype.kind == "f" else grid_of(cells_of(grid), grid.shape)

    def _finish(
        self, key: str, place: int, tables: Tables, bound: Mapping[tuple[str, int], AtCell]
    ) -> None:
        """With a stack of its own, since a chain of cells may be thousands long."""
        stack, begun = [(key, place)], set()
        while stack:
            key, place = stack[-1]
            rule, table = self.rules[key], tables.unfinished[key]
            if table.done.item(place):
                stack.pop()
                continue
            row, column = divmod(place, rule.owners.shape[1])
            number = rule.owners.item(place)
            try:
                value = bound[key, number](row + 1.0, column + 1.0)
            except Pending as pending:
                spend(len(pending.places))
                begun.add((key, place))
                # The farthest goes first, since the nearer ones usually build on it.
                ordered = sorted((abs(other - place), other) for other in pending.places)
                first = [(pending.key, other) for _distance, other in ordered]
                if not begun.isdisjoint(first):
                    raise self._circular(rule, pending.key) from None
                stack += first
            else:
                table.put(place, rule.cell(value, place, rule.regions[number]))
                stack.pop()

    def _circular(self, rule: Rule, key: str) -> StepError:
        if (other := self.rules[key].step) is rule.step:
            return StepError(rule.step, _("The formula goes in a circle: it needs its own value."))
        message = _("The formula goes in a circle: it needs “%(name)s”, which needs this step.")
        return StepError(rule.step, message % {"name": other.name or other.key})
