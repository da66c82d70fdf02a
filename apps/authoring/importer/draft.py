"""A layout's inputs and steps, with their keys, labels and formulas."""

from collections.abc import Mapping
from typing import Any

from apps.authoring import limits
from apps.authoring.definition import Constant, Given, Input, Step
from apps.authoring.importer.areas import ACROSS, Area, Book
from apps.authoring.importer.cell_formulas import CellFormula, read_range
from apps.authoring.importer.labels import describe_all, language_of
from apps.authoring.importer.layout import Layout
from apps.authoring.importer.patterns import generalise, plain
from apps.authoring.importer.references import References
from apps.authoring.importer.runs import Run
from apps.authoring.importer.spelling import Speller
from apps.authoring.keys import new_key
from apps.formulas.limits import FormulaError
from apps.formulas.tree import Node
from apps.formulas.values import Error


def shape_of(area: Area) -> tuple[int, ...]:
    return tuple(length for length in (area.height, area.width) if length > 1)


class Draft:
    def __init__(self, book: Book, layout: Layout, formulas: Mapping[Area, CellFormula]) -> None:
        self.book, self.layout, self.formulas = book, layout, formulas
        self.language = language_of(book.contents)
        areas = sorted([*layout.inputs, *(run.area for run in layout.steps)])
        book.spend(100 * len(areas))
        places = [(book.contents.sheets[area.sheet], area.rectangle) for area in areas]
        self.labels = dict(zip(areas, describe_all(book.contents, places), strict=True))
        self.areas: dict[str, Area] = {}
        taken = {f"chart_{number + 1}" for number in range(limits.MAX_CHARTS)}
        for area in areas:
            taken.add(key := new_key(self.labels[area].name, taken))
            self.areas[key] = area
        self.keys = {area: key for key, area in self.areas.items()}
        self._shapes = {key: shape_of(area) for key, area in self.areas.items()}
        self._speller = Speller(book, layout, self.keys)
        self.inputs = [Input(**self._common(one), value=self._given(one)) for one in layout.inputs]
        self.steps: list[Step] = []
        self.faults: dict[Area, str] = {}
        """The cells whose formulas cannot be spelt by names."""
        for run in layout.steps:
            try:
                self.steps.append(self._step(run))
            except FormulaError as error:
                self.faults |= dict.fromkeys(run.area.cells(), str(error))

    def words(self, text: str) -> dict[Any, str]:
        return {self.language: text[: limits.LONGEST_LINE]} if text else {}

    def by_name(self, references: References, text: str) -> Node | None:
        """What a chart's reference shows, if the task has it."""
        try:
            formula = read_range(references, text)
            if any(use.area.size > limits.MAX_CELLS for use in formula.uses):
                return None
            return plain(self._speller.formula(formula), self._shapes)
        except FormulaError:
            return None

    def _common(self, area: Area) -> dict[str, Any]:
        label = self.labels[area]
        return {
            "key": self.keys[area],
            "name": label.name,
            "title": self.words(label.title),
            "symbol": label.symbol,
            "unit": self.words(label.unit),
            "cells": self.book.address(area),
            "across": area.height == 1 and area.width > 1,
        }

    def _given(self, area: Area) -> Given:
        rows = [[self._constant(cell) for cell in row.cells()] for row in area.lines(ACROSS)]
        if len(shape_of(area)) == 2:
            return rows
        return [cell for row in rows for cell in row] if area.size > 1 else rows[0][0]

    def _constant(self, cell: Area) -> Constant:
        value = self.book[cell].value
        if isinstance(value, Error):
            # What reads it has been left out, so this is a gap among other cells.
            return None
        return value[: limits.LONGEST_LINE] if isinstance(value, str) else value

    def _step(self, run: Run) -> Step:
        area, shape = run.area, shape_of(run.area)
        whole = self.formulas[area.first].whole if run.is_array else None
        formulas = [whole] if whole else [self.formulas[cell] for cell in area.cells()]
        nodes = [self._speller.formula(formula) for formula in formulas]
        columns = area.width if len(shape) == 2 and not whole else 1
        formula, pieces = generalise(nodes, columns, self._shapes)
        step = Step(**self._common(area), formula=formula, pieces=pieces, shape=shape)
        step.role = "hidden" if run.is_filler else "asked"
        return step
