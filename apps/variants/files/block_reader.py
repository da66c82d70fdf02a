"""One variant's inputs from its block of rows, with each problem traced to its cell."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from apps.marking.inputs import InputError, Inputs, Problem
from apps.marking.numbers import Unreadable, quoted, tidy
from apps.tasks.inputs.editor_texts import Entry, from_texts, to_texts
from apps.tasks.inputs.fields import InputField, Kind, by_table, input_fields
from apps.tasks.inputs.pasted_values import read_pasted
from apps.tasks.task import Task
from apps.variants.files.column_scales import ColumnScales
from apps.variants.files.columns import NUMBER, headings
from apps.variants.files.table import Unimportable, VariantTable

Item = tuple[int, int, str]
"""A value's row and column in the file, and its text."""


class BlockReader:
    def __init__(
        self,
        task: Task,
        table: VariantTable,
        rows: list[int],
        options: Mapping[tuple[str, str], str],
        scales: ColumnScales,
    ) -> None:
        self.scales = scales
        self.task, self.table, self.rows, self.options = task, table, rows, options
        self.fields = {field.name: field for field in input_fields(task.inputs)}
        self.items: dict[str, list[Item]] = {}
        self.problems: list[str] = []

    def read(self, present: Inputs | None) -> Inputs:
        """An input without a column stays as it is in `present`. Raises Unimportable."""
        texts: dict[str, Entry] = to_texts(present) if present else {}
        for fields in by_table(f for f in self.fields.values() if f.name in self.table.columns):
            used = [row for row in self.rows if any(self.table.text(row, f.name) for f in fields)]
            if used and fields[0].length:
                used = self.rows[: self.rows.index(used[-1]) + 1]
            for field in fields:
                texts[field.name] = (
                    self._list(field, used) if field.depth else self._one(field, used)
                )
        if not self.problems:
            try:
                return from_texts(self.task, texts)
            except InputError as error:
                self.problems = list(map(self._locate, error.problems))
        raise Unimportable(*self.problems)

    def _cells(self, field: InputField, rows: list[int]) -> list[Item]:
        return [
            (row, column, self.options.get((field.name, tidy(text)), text))
            for row in rows
            for column, text in self.table.cells(row, field.name)
        ]

    def _one(self, field: InputField, rows: list[int]) -> str:
        items = self.items[field.name] = self._cells(field, rows)
        for row, column, text in items[1:]:
            if text != items[0][2]:
                message = _("a variant has one such value, and row %(row)d gives another")
                self._refuse(row, column, field, message % {"row": rows[0] + 1})
        return self.scales.applied(field, *items[0][1:]) if items else ""

    def _list(self, field: InputField, rows: list[int]) -> list[str]:
        items = self.items[field.name] = []
        texts = []
        for row, column, cell in self._cells(field, rows):
            try:
                for line in [line for line in cell.splitlines() if tidy(line)] or [""]:
                    for text in _split(field, line):
                        items.append((row, column, text))
                        texts.append(self.scales.applied(field, column, text))
            except Unreadable as error:
                self._refuse(row, column, field, str(error))
        return texts

    def _refuse(self, row: int, column: int, field: InputField, message: str) -> None:
        self.problems.append(self.table.problem(row, field.name, message, column))

    def _locate(self, problem: Problem) -> str:
        name, message = problem.field, problem.message
        if name not in self.table.columns:
            if name in self.fields:
                words = {"heading": headings(self.task)[name], "message": problem.located_message}
                message = _("“%(heading)s” has no column in the table: %(message)s") % words
            return self.table.problem(self.rows[0], NUMBER, message)
        cells = [item[:2] for item in self.items[name]]
        if not cells:
            row = self.rows[min(problem.position[0], len(self.rows)) - 1 if problem.position else 0]
            located = Problem(name, message, problem.position[1:]).located_message
            return self.table.problem(row, name, located)
        index = min(problem.position[0], len(cells)) - 1 if problem.position else 0
        within, (row, column) = problem.position[1:], cells[index]
        if problem.position and not within and cells.count(cells[index]) > 1:
            within = (index - cells.index(cells[index]) + 1,)
        return self.table.problem(row, name, Problem(name, message, within).located_message, column)


def _split(field: InputField, text: str) -> list[str]:
    """The list's items in one line of a cell. Raises Unreadable."""
    if not text or field.kind not in (Kind.PLAIN, Kind.INTERVAL):
        return [text]
    pasted = read_pasted(text)
    if pasted.had_labels:
        # A pasted table may have a column of names. In a cell, that is a mistyped value.
        raise Unreadable(_("expected a number, got “%(text)s”") % {"text": quoted(text)})
    if field.kind is Kind.INTERVAL or field.depth > 1:
        return [text]
    if len(pasted.values) > 1 and re.fullmatch(r"\d{1,3}( \d{3})+([.,]\d+)?", text):
        if field.table:
            return [text]
        message = _("“%(text)s” may be one number or several: remove the space, or put “;”")
        raise Unreadable(message % {"text": quoted(text)})
    return pasted.values or [text]
