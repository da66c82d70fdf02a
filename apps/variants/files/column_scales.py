"""How the figures in each column of a table of variants are to be read."""

import re
from fractions import Fraction

from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import read_heading
from apps.spreadsheets.scales import thousands_marks, ungrouped
from apps.tasks.inputs.fields import InputField, Kind, input_fields
from apps.tasks.inputs.pasted_values import read_pasted
from apps.tasks.inputs.scaled_values import factor_for, scaled
from apps.tasks.task import Task
from apps.variants.files.table import VariantTable


class ColumnScales:
    def __init__(self, task: Task, table: VariantTable, choices: Choices) -> None:
        fields = [one for one in input_fields(task.inputs) if one.name in table.columns]
        cells = {
            column: [text for row in table.body for text in _pieces(table.cell(row, column))]
            for field in fields
            for column in table.columns[field.name]
        }
        plain = [n for one in fields if one.kind is Kind.PLAIN for n in table.columns[one.name]]
        self.grouping = thousands_marks((text for n in plain for text in cells[n]), choices)
        self.factors: dict[int, Fraction] = {}
        for field in fields:
            for columns in _alike(table, table.columns[field.name]):
                texts = [ungrouped(text, self.grouping) for n in columns for text in cells[n]]
                title, key = table.titles[columns[0]], f"scale{columns[0]}{field.name}"
                factor = factor_for(task, field, title, texts, choices, key)
                self.factors |= dict.fromkeys(columns, factor)

    def applied(self, field: InputField, column: int, text: str) -> str:
        """To one value, one interval or one row of values."""
        factor = self.factors[column]
        if field.kind is Kind.INTERVAL or field.depth > 1:
            values = read_pasted(text).values if factor != 1 or self.grouping else []
            return "; ".join(scaled(ungrouped(v, self.grouping), factor) for v in values) or text
        return scaled(ungrouped(text, self.grouping), factor)


def _pieces(cell: str) -> list[str]:
    return [
        piece.strip(" []") for piece in re.split(r"[;\n]|, |(?<=\d) (?!\d{3}\b)", cell) if piece
    ]


def _alike(table: VariantTable, columns: list[int]) -> list[list[int]]:
    """A spread list's columns by their scale. Where "λ2" gives none, that of "λ1·10⁵" holds."""
    groups: dict[object, list[int]] = {}
    scale: object = None
    for column in columns:
        if (heading := read_heading(table.titles[column])).has_scale:
            scale = heading.measure, heading.power
        groups.setdefault(scale, []).append(column)
    return list(groups.values())
