"""Inputs that are no data of a variant, and would spoil the task if they varied."""

import math
from collections.abc import Iterator
from contextlib import suppress

from django.utils.translation import gettext as _

from apps.authoring.building.axes import even_step, is_axis
from apps.authoring.building.input_model import leaves, shape_of
from apps.authoring.definition import Definition
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import Call, Indexed, Name, names_in, walk

_TABLES_AT = {
    "VLOOKUP": (1,),
    "HLOOKUP": (1,),
    "LOOKUP": (1, 2),
    "XLOOKUP": (1, 2),
    "MATCH": (1,),
    "XMATCH": (1,),
    "INDEX": (0,),
}
_NATURE = (math.pi, math.e, 9.80665, 273.15, 8.314462, 1.380649e-23, 6.022141e23, 8.617333e-5)
_CALENDAR = (365.0, 3600.0, 8760.0)
_ENDLESS = 1e9


def best_fixed(definition: Definition) -> dict[str, str]:
    """By key, what each seems to be."""
    found: dict[str, str] = {}
    lists = [leaves(one.value) for one in definition.inputs if shape_of(one.value)]
    sizes = {len(cells) - cells.count(None) for cells in lists} - {1, 2}
    steps = set(map(even_step, lists))
    pasted = {one.cells for one in definition.warnings}
    read = dict(_read_by_functions(definition))
    for one in definition.inputs:
        value, shape = one.value, shape_of(one.value)
        if one.key in read and bool(shape) == read[one.key]:
            found[one.key] = _("a reference table") if shape else _("a level of a statistical test")
        elif len(shape) == 1 and is_axis(leaves(value)):
            found[one.key] = _("the axis of a table")
        elif one.cells and one.cells in pasted:
            found[one.key] = _("a pasted result")
        elif not isinstance(value, float):
            continue
        elif any(step and math.isclose(step, value) for step in steps) and value != 1:
            found[one.key] = _("the step of a table’s axis")
        elif value in sizes:
            found[one.key] = _("the number of values in a list")
        elif _is_constant(value):
            found[one.key] = _("a constant")
    return found


def _read_by_functions(definition: Definition) -> Iterator[tuple[str, bool]]:
    """Tables that are looked up (True), and the probabilities of quantiles (False)."""
    for text in (text for step in definition.steps for text in step.formulas()):
        with suppress(FormulaError):
            for call in (node for node in walk(parse(text)) if isinstance(node, Call)):
                for place, argument in enumerate(call.arguments):
                    is_table = place in _TABLES_AT.get(call.function, ())
                    if is_table and isinstance(argument, Name | Indexed | Call):
                        yield from ((name, True) for name in names_in(argument))
                    elif not place and "INV" in call.function and call.function != "MINVERSE":
                        yield from ((name, False) for name in names_in(argument))


def _is_constant(value: float) -> bool:
    roundings = {float(f"{one:.{digits}g}") for one in _NATURE for digits in range(3, 16)}
    stands_for_infinity = abs(value) >= _ENDLESS and math.log10(abs(value)).is_integer()
    return value in roundings or value in (9.8, *_CALENDAR) or stands_for_infinity
