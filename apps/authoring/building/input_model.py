"""A definition's inputs as the schema that the commands, the import and the editor share."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import partial
from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from pydantic import AfterValidator, BeforeValidator, Field, create_model

from apps.authoring.building.gaps import may_have_gaps
from apps.authoring.definition import Definition, Fixed, Given, Input
from apps.authoring.limits import LONGEST_LINE
from apps.authoring.texts.captions import symbol_of, title_of, unit_of
from apps.authoring.texts.markup import lazy_words
from apps.marking.inputs import Datum, Inputs, InputTable
from apps.marking.numbers import Unreadable, quoted, read_number, tidy
from apps.marking.quantities import YES_NO


def shape_of(value: Given) -> tuple[int, ...]:
    if not isinstance(value, list):
        return ()
    return (len(value), len(value[0])) if value and isinstance(value[0], list) else (len(value),)


def leaves(value: Given) -> list[Any]:
    return np.array(value, object).ravel().tolist()


def input_model(definition: Definition, unseen: Collection[str] = ()) -> type[Inputs]:
    """`unseen` are inputs that a student has no use for."""
    # Where nothing varies, the variant editor is the only way to make a second variant.
    varies = any(not isinstance(one.source, Fixed) for one in definition.inputs)
    tables, gapped = _tables(definition.inputs), may_have_gaps(definition)
    fields: dict[str, Any] = {}
    for one in definition.inputs:
        fixed = isinstance(one.source, Fixed)
        datum = Datum(
            title_of(one),
            symbol_of(one),
            unit_of(one.unit),
            tables.get(one.key),
            constant=fixed and varies,
            shown=not (fixed and one.key in unseen),
        )
        fields[one.key] = Annotated[_annotation(one, one.key in gapped), datum], one.value
    return create_model("OwnInputs", __base__=Inputs, **fields)


def _tables(inputs: Iterable[Input]) -> dict[str, InputTable]:
    lists = [one for one in inputs if len(shape_of(one.value)) == 1]
    names = {
        one.key: (shape_of(one.value), *sorted(one.table.items()))
        for one in lists
        if lazy_words(one.table)
    }
    uses, number = Counter(names.values()), gettext_lazy("No.")
    shared: dict[object, InputTable] = {}
    tables = {}
    for one in lists:
        if one.key in names and uses[names[one.key]] > 1:
            table = InputTable(lazy_words(one.table), number)
            tables[one.key] = shared.setdefault(names[one.key], table)
        elif not _all_numbers(one):
            # In a run of values, a text or a gap would be lost.
            tables[one.key] = InputTable(title_of(one), number)
    return tables


def _all_numbers(one: Input) -> bool:
    return all(isinstance(cell, float) for cell in leaves(one.value))


def _annotation(one: Input, may_have_gaps: bool) -> Any:
    cells, shape = leaves(one.value), shape_of(one.value)
    kinds = set(map(type, cells))
    item: Any
    if kinds == {float} and len(shape) == 1 and may_have_gaps:
        item = Annotated[float | None, BeforeValidator(_number_or_gap)]
    elif kinds == {float}:
        item = Annotated[float, BeforeValidator(_number)]
    elif kinds == {bool}:
        item = Annotated[bool, BeforeValidator(_truth)]
    else:
        texts = frozenset(cell for cell in cells if isinstance(cell, str))
        item = Annotated[Any, BeforeValidator(partial(_any_cell, texts, bool in kinds))]
    if len(shape) == 2:
        item = Annotated[list[item], BeforeValidator(_sized(shape[1]))]
        return Annotated[list[item], BeforeValidator(partial(_rows, one.value))]
    if not shape:
        return item
    if kinds == {float}:
        return Annotated[list[item], BeforeValidator(_sized(shape[0])), AfterValidator(_filled)]
    gaps = next((n for n, cell in enumerate(reversed(cells)) if cell is not None), len(cells))
    places = Field(min_length=shape[0], max_length=shape[0])
    return Annotated[list[item], places, BeforeValidator(_sized(shape[0], gaps))]


def _number(value: object) -> float:
    """Of any size, since a workbook may hold Planck's constant."""
    if type(value) is float and -1e308 < value < 1e308:
        return value
    if value is None or (isinstance(value, str) and not value.strip()):
        raise ValueError(_("a number is required"))
    if isinstance(value, str):
        value = read_number(value).value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(_("expected a number, got “%(text)s”") % {"text": quoted(str(value))})
    if not abs(value) < 1e308 or math.isnan(value):
        raise ValueError(_("must be a finite number"))
    return float(value)


def _number_or_gap(value: object) -> float | None:
    is_gap = value is None or (isinstance(value, str) and value.strip() in ("", "-", "–", "—"))
    return None if is_gap else _number(value)


def _filled(values: list[float | None]) -> list[float | None]:
    if values.count(None) == len(values):
        raise ValueError(_("a number is required"))
    return values


def _truth(value: object) -> bool:
    if (place := YES_NO.find_option(str(value)[:LONGEST_LINE])) is None:
        raise ValueError(_("expected yes or no, got “%(text)s”") % {"text": quoted(str(value))})
    return bool(list(YES_NO.options)[place])


def _any_cell(texts: frozenset[str], truths: bool, value: object) -> Any:
    """Words are taken only where the workbook has some, so that a mistyped number is noticed."""
    if value is None or isinstance(value, bool) or (isinstance(value, str) and value in texts):
        return value
    if not isinstance(value, str):
        return _number(value)
    if not tidy(value):
        return None
    if truths and tidy(value) in ("true", "false"):
        return _truth(value)
    try:
        return _number(value)
    except (Unreadable, ValueError):
        if not texts:
            raise
    if len(value) > LONGEST_LINE:
        raise ValueError(_("must be at most %(limit)s characters long") % {"limit": LONGEST_LINE})
    return value


def _sized(length: int, gaps: int = 0) -> Callable[[object], object]:
    """The last `gaps` cells are empty in the workbook, and may be left off."""

    def check(values: object) -> object:
        if not isinstance(values, list | tuple):
            return values
        if values and all(isinstance(one, list) and len(one) == 1 for one in values):
            values = [one[0] for one in values]
        elif len(values) == 1 and isinstance(values[0], list):
            values = values[0]
        if not length - gaps <= len(values) <= length:
            counts = {"expected": length, "got": len(values)}
            raise ValueError(_("expected %(expected)d values, got %(got)d") % counts)
        return [*values, *[None] * (length - len(values))]

    return check


def _rows(own: Any, rows: object) -> object:
    if not isinstance(rows, list | tuple):
        return rows
    if len(rows) != len(own):
        counts = {"expected": len(own), "got": len(rows)}
        raise ValueError(_("expected %(expected)d rows, got %(got)d") % counts)
    return list(map(_with_gaps, own, rows))


def _with_gaps(own: list[Any], row: object) -> object:
    """Pasted text loses its empty cells, so they go back where the workbook has them."""
    if not isinstance(row, list) or len(row) != len(own) - own.count(None):
        return row
    given = iter(row)
    return [None if cell is None else next(given) for cell in own]
