"""Any task's inputs as text to edit, and back."""

import re
from collections.abc import Mapping
from enum import Enum
from typing import Any

from django.utils.translation import gettext as _

from apps.figures.numbers import number_plain
from apps.marking.inputs import Inputs, invalid
from apps.marking.numbers import Unreadable, tidy
from apps.reliability.laws import Law
from apps.tasks.inputs.fields import InputField, Kind, by_table, input_fields
from apps.tasks.inputs.laws import write_law
from apps.tasks.inputs.pasted_values import EMPTY_ROW
from apps.tasks.inputs.scaled_values import read_list
from apps.tasks.presentation.tables import VALUES_PER_ROW
from apps.tasks.task import Task

Entry = str | list[Any] | dict[str, str]
"""A text; a column's cells or an interval's ends; or a law's name with its parameters."""


def to_texts(inputs: Inputs) -> dict[str, Entry]:
    """One text for each field, but a list of cell texts for a column of a table."""
    fields = input_fields(type(inputs))
    return {field.name: to_text(field, getattr(inputs, field.name)) for field in fields}


def to_text(field: InputField, value: Any) -> Entry:
    return [as_text(cell) for cell in value or ()] if field.table else _block(value)


def _block(value: Any) -> str:
    if not isinstance(value, list | tuple) or _is_nested(value):
        return as_text(value)
    # Between separators, an empty cell would be lost.
    value = [EMPTY_ROW if cell is None else cell for cell in value]
    starts = range(0, len(value), VALUES_PER_ROW)
    return ";\n".join(as_text(value[start : start + VALUES_PER_ROW]) for start in starts)


def _is_nested(values: list[Any] | tuple[Any, ...]) -> bool:
    return bool(values) and isinstance(values[0], list | tuple)


def as_text(value: Any) -> str:
    if isinstance(value, list | tuple):
        if _is_nested(value):
            return "\n".join(as_text(row) or EMPTY_ROW for row in value)
        return "; ".join(map(as_text, value))
    if isinstance(value, Enum):
        return as_text(value.value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return number_plain(value)
    if isinstance(value, Law):
        return write_law(value, number_plain)
    return "" if value is None else str(value)


def from_texts(task: Task, texts: Mapping[str, Entry]) -> Inputs:
    """Reads what `to_texts` writes, and whatever people paste instead. Raises InputError.

    A blank field takes its default, and a table's wholly blank rows are dropped.
    """
    given: dict[str, Any] = {}
    for fields in by_table(input_fields(task.inputs)):
        raws = [texts.get(field.name, "") for field in fields]
        for field, raw in zip(fields, without_blank_rows(fields, raws), strict=True):
            try:
                if not is_blank(raw):
                    given[field.name] = _value(task, field, raw, field.depth)
            except Unreadable as error:
                raise invalid(field.name, str(error)) from None
    return task.solve(given).inputs


def is_blank(entry: Entry) -> bool:
    if isinstance(entry, str):
        return not tidy(entry)
    return all(map(is_blank, entry.values() if isinstance(entry, dict) else entry))


def without_blank_rows(fields: list[InputField], columns: list[Entry]) -> list[Entry]:
    """A table of fixed length loses only its trailing blank rows, so that no value moves."""
    cells = [column for column in columns if isinstance(column, list)]
    used = {index for column in cells for index, cell in enumerate(column) if not is_blank(cell)}
    if used and fields[0].length:
        used = set(range(max(used) + 1))
    return [
        [c for i, c in enumerate(column) if i in used] if isinstance(column, list) else column
        for column in columns
    ]


def _value(task: Task, field: InputField, raw: Entry, depth: int) -> Any:
    if isinstance(raw, list) and depth:
        blanks = [place for place, cell in enumerate(raw, start=1) if is_blank(cell)]
        if blanks and field.kind is Kind.CHOICE:
            raise invalid(field.name, _("a value is required"), blanks[0])
        return [_value(task, field, cell, depth - 1) for cell in raw]
    if not isinstance(raw, str):
        return raw
    if depth == 0 and field.kind is not Kind.INTERVAL:
        return {as_text(option): option for option in field.options}.get(raw.strip(), raw.strip())
    cells = [cell.strip() for cell in re.split(r"[;\t\n]", raw) if tidy(cell)]
    if field.takes_gaps and not all(tidy(cell).strip("-") for cell in cells):
        return [cell if tidy(cell).strip("-") else None for cell in cells]
    pasted = read_list(task, field, raw)
    return pasted.rows if depth + (field.kind is Kind.INTERVAL) > 1 else pasted.values
