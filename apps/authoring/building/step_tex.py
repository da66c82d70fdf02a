"""A step's formula as the student reads it: in letters, and with their numbers put in."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from apps.authoring.building.calculation import Calculation
from apps.authoring.building.cell_formulas import function_of
from apps.authoring.building.column_formulas import is_cellwise
from apps.authoring.building.input_model import shape_of
from apps.authoring.building.readable import Readable
from apps.authoring.building.step_rules import Rule
from apps.authoring.texts.captions import symbol_of
from apps.formulas.tree import (
    COLUMN,
    ROW,
    Call,
    Indexed,
    Name,
    Node,
    Span,
    names_in,
    walk,
    with_children,
)
from apps.formulas.typesetter import Working, typeset, working
from apps.formulas.values import Grid
from apps.marking.steps import CellWorking

MOST_CASES = 4
LARGEST_INSET = 60
"""Nodes of a hidden step's formula that may be written into another."""


class StepTex:
    def __init__(self, calculation: Calculation) -> None:
        definition = calculation.definition
        self.symbols = {one.key: symbol_of(one) for one in definition.quantities()}
        shapes = {one.key: shape_of(one.value) for one in definition.inputs}
        shapes |= {step.key: step.shape for step in definition.steps}
        self.tables = {key: shape for key, shape in shapes.items() if shape}
        self.hidden = {step.key for step in definition.steps if step.role == "hidden"}
        self.readable = Readable(definition)
        self.insets: dict[str, Node] = {}
        for stage in calculation.stages:
            if isinstance(stage, Rule) and stage.step.key in self.hidden and not stage.pieces:
                node = self.opened(stage.nodes[0])
                if sum(1 for _node in walk(node)) <= LARGEST_INSET:
                    self.insets[stage.step.key] = node

    def opened(self, node: Node) -> Node:
        """With the formulas of hidden steps written in, since students never see those."""
        node = with_children(node, self.opened)
        if not isinstance(node, Name | Indexed) or (inset := self.insets.get(node.name)) is None:
            return node
        shape = self.tables.get(node.name, ())
        if isinstance(node, Name):
            inset = self._whole(inset, shape) if len(shape) == 1 else inset
            same = not shape or any(self.tables.get(name) == shape for name in names_in(inset))
            return inset if same and not is_cellwise(inset) else node
        one_cell = len(node.indices) == len(shape) and Span not in map(type, node.indices)
        if one_cell and is_cellwise(inset):
            return _at(inset, dict(zip((ROW, COLUMN), node.indices, strict=False)))
        return node

    def _whole(self, node: Node, shape: tuple[int, ...]) -> Node:
        """a[i]*b[i] as a*b. What cannot be put so keeps its i."""
        if isinstance(node, Indexed):
            whole = node.indices == (Name(ROW),) and self.tables.get(node.name) == shape
            return Name(node.name) if whole else node
        if isinstance(node, Call) and function_of(node).ranges:
            return node
        return with_children(node, lambda child: self._whole(child, shape))

    def symbol(self, rule: Rule) -> str:
        """A table's has the indices that its formula uses."""
        return typeset(Name(rule.step.key), self.symbols, self.tables)

    def formula(self, rule: Rule) -> str:
        largest = sorted(rule.regions.values(), key=lambda one: -one.places.size)[:MOST_CASES]
        regions = sorted(largest, key=lambda one: one.places[0])
        nodes = (self.readable(self.opened(one.node), rule.step) for one in regions)
        cases = [typeset(node, self.symbols, self.tables) for node in nodes]
        if len(cases) == 1:
            return cases[0]
        wheres = [_where(rule, one.rows, one.columns) for one in regions]
        # The case that takes whatever is left comes last.
        ordered = sorted(zip(cases, wheres, strict=True), key=lambda case: not case[1])
        lines = [rf"\displaystyle {tex}{',' * bool(where)} & {where}" for tex, where in ordered]
        lines += [r"\ldots & "] * (len(rule.regions) > MOST_CASES)
        return r"\left\{ \begin{array}{ll} " + r" \\ ".join(lines) + r" \end{array} \right."

    def working(self, rule: Rule) -> CellWorking:
        @lru_cache(maxsize=4)
        def of_cell(place: int) -> Working:
            row, column = divmod(place, rule.owners.shape[1])
            node = self.readable(self.opened(rule.nodes[rule.owners.item(place)]), rule.step)
            found = working(node, self.tables, row + 1, column + 1)
            # A hidden step's number would do part of the student's work.
            return found if self.hidden.isdisjoint(found.names) else Working()

        def pieces(place: int, number: Callable[[str, int], str]) -> Sequence[str]:
            return of_cell(place % rule.size).pieces(number)

        return CellWorking(pieces)


def _at(node: Node, places: dict[str, Node]) -> Node:
    if isinstance(node, Name):
        return places.get(node.name, node)
    return with_children(node, lambda child: _at(child, places))


def _where(rule: Rule, rows: Grid, columns: Grid) -> str:
    """Empty unless the cells make a rectangle."""
    ends = [(int(one.min()), int(one.max())) for one in (rows, columns)]
    if np.prod([last - first + 1 for first, last in ends]) != rows.size:
        return ""
    return r",\; ".join(
        f"{letter} = {first}" if first == last else rf"{first} \le {letter} \le {last}"
        for letter, (first, last), length in zip((ROW, COLUMN), ends, rule.step.shape, strict=False)
        if last - first + 1 < length
    )
