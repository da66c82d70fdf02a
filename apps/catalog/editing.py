"""Any task's inputs as text to edit, and back."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import NoneType
from typing import Annotated, Any, get_args, get_origin

from apps.catalog.law_input import write_law
from apps.catalog.task import Task
from apps.figures.numbers import number_plain
from apps.marking.inputs import Datum, Inputs, InputTable, invalid
from apps.marking.numbers import Unreadable, read_number, tidy
from apps.marking.tables import split_grid
from apps.reliability.laws import Law


@dataclass(frozen=True)
class InputField:
    name: str
    datum: Datum
    depth: int
    """0 for one value, 1 for a list, 2 for rows of values."""
    required: bool


def input_fields(task: Task) -> list[InputField]:
    fields = task.inputs.model_fields
    return [
        InputField(name, datum, _depth(fields[name].annotation), fields[name].is_required())
        for name, datum in task.inputs.data().items()
    ]


def field_tables(task: Task) -> dict[InputTable | None, list[InputField]]:
    """The fields by the table whose columns they are; under None, those that stand alone."""
    tables: dict[InputTable | None, list[InputField]] = {}
    for field in input_fields(task):
        tables.setdefault(field.datum.table, []).append(field)
    return tables


def _depth(annotation: Any) -> int:
    origin = get_origin(annotation)
    inner = [one for one in get_args(annotation) if one is not NoneType]
    if origin is None or not inner:
        return 0
    if origin in (list, tuple):
        return 1 + _depth(inner[0])
    return _depth(inner[0]) if origin is Annotated else max(map(_depth, inner))


def to_texts(inputs: Inputs) -> dict[str, str | list[str]]:
    """One text for each field, but a list of cell texts for a column of a table."""
    texts: dict[str, str | list[str]] = {}
    for name, datum in inputs.data().items():
        value = getattr(inputs, name)
        texts[name] = [_text(cell) for cell in value or ()] if datum.table else _text(value)
    return texts


def _text(value: Any) -> str:
    if isinstance(value, list | tuple):
        nested = bool(value) and isinstance(value[0], list | tuple)
        return ("\n" if nested else "; ").join(map(_text, value))
    if isinstance(value, int | float):
        return number_plain(value)
    if isinstance(value, Law):
        return write_law(value, number_plain)
    return "" if value is None else str(value)


def from_texts(task: Task, texts: Mapping[str, str | list[str]]) -> Inputs:
    """Reads what `to_texts` writes, and whatever people paste instead. Raises InputError.

    A blank field takes its default, and a table's wholly blank rows are dropped.
    """
    given: dict[str, Any] = {}
    for table, fields in field_tables(task).items():
        raws = [texts.get(field.name, "") for field in fields]
        for field, raw in zip(fields, _without_blank_rows(raws) if table else raws, strict=True):
            try:
                if tidy("".join(raw)):
                    given[field.name] = _value(raw, field.depth)
            except Unreadable as error:
                raise invalid(field.name, str(error)) from None
    return task.solve(given).inputs


def _without_blank_rows(columns: list[str | list[str]]) -> list[str | list[str]]:
    cells = [column for column in columns if isinstance(column, list)]
    used = {index for column in cells for index, cell in enumerate(column) if tidy(cell)}
    return [
        column if isinstance(column, str) else [c for i, c in enumerate(column) if i in used]
        for column in columns
    ]


def _value(raw: str | list[str], depth: int) -> Any:
    if isinstance(raw, list):
        return [_value(cell, depth - 1) for cell in raw]
    if depth == 0:
        return raw.strip()
    rows = [[cell for cell in _cells(line) if tidy(cell)] for line in raw.splitlines()]
    return [cell for row in rows for cell in row] if depth == 1 else [row for row in rows if row]


def _cells(line: str) -> list[str]:
    cells = split_grid(line, _is_number)[0] if line.strip() else []
    # Unparted, a line with one slip in it would be reported as a single bad value.
    return line.split() if len(cells) == 1 and not _is_number(line) else cells


def _is_number(text: str) -> bool:
    try:
        read_number(text)
    except Unreadable:
        return False
    return True
