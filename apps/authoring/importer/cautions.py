"""What in a workbook will not follow a new variant: typed constants and pasted results."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from django.utils.translation import gettext as _
from openpyxl.styles.numbers import is_date_format

from apps.authoring.definition import Definition, Finding, Input
from apps.authoring.importer import function_traits as traits
from apps.authoring.importer.areas import ACROSS, DOWN, Area, rectangles
from apps.authoring.importer.contents import Rectangle
from apps.authoring.importer.draft import Draft
from apps.formulas.parser import parse
from apps.formulas.tree import Binary, Call, Constant, Matrix, Name, Node, children
from apps.formulas.values import Value, cells_of

_ALGEBRA = {0.0, 1.0, 2.0, 0.5, 100.0}
_LONG_DIGITS = 11
"""Nobody types a number with so many."""
_MOST_NAMED = 6
_TOOLPAK = re.compile(
    r"(?:summary output|regression statistics|anova|вывод итогов|регрессионная статистика|"
    r"дисперсионный анализ|регресійна статистика|дисперсійний аналіз)\b",
    re.I,
)


def cautions(draft: Draft, definition: Definition, values: Mapping[str, Value]) -> list[Finding]:
    found = list(_typed_constants(draft, definition))
    others = [*_pasted(draft, definition, values), *_fillers(draft)]
    found += [(area, cause, []) for area, cause in others]
    return [
        Finding(cells=draft.book.address(area), cause=cause, numbers=numbers)
        for area, cause, numbers in sorted(found)
    ]


def _fillers(draft: Draft) -> list[tuple[Area, str]]:
    message = _(
        "These rows have no data in the workbook, so they are calculated but not asked. "
        "If a variant fills them, make their steps asked."
    )
    cells = (cell for run in draft.layout.steps if run.is_filler for cell in run.area.cells())
    return [(area, message) for area in rectangles(cells)]


def _typed_constants(
    draft: Draft, definition: Definition
) -> Iterator[tuple[Area, str, list[float]]]:
    sizes: dict[float, Input] = {}
    twins: dict[float, Input] = {}
    for one in definition.inputs:
        if isinstance(one.value, float):
            twins.setdefault(one.value, one)
        elif isinstance(one.value, list) and (size := draft.areas[one.key].size) > 2:
            sizes.setdefault(float(size), one)
    for area in (run.area for run in draft.layout.steps if not run.is_filler):
        skeletons = dict.fromkeys(draft.formulas[cell].skeleton for cell in area.cells())
        notes = {}
        for number, divides in (one for node in skeletons for one in _numbers(node)):
            details = {"number": f"{number:.10g}"}
            if divides and (sample := sizes.get(number) or sizes.get(number + 1)) and number > 2:
                message = _("%(number)s (it looks like a count of the values in %(cells)s)")
                notes[number] = message % (details | {"cells": sample.cells})
            elif number in twins and number not in _ALGEBRA:
                message = _("%(number)s (the same as the input in %(cells)s)")
                notes[number] = message % (details | {"cells": twins[number].cells})
            elif number not in _ALGEBRA:
                notes.setdefault(number, details["number"])
        if notes:
            message = _("Numbers typed into the formula stay the same in every variant: %(list)s.")
            named = list(notes)[:_MOST_NAMED]
            yield area, message % {"list": "; ".join(notes[number] for number in named)}, named


def _numbers(node: Node, divides: bool = False) -> Iterator[tuple[float, bool]]:
    """Those that are data, each with whether it stands in a divisor."""
    match node:
        case Constant(float(number)):
            yield number, divides
        case Matrix(rows):
            yield from ((cell, False) for row in rows for cell in row if isinstance(cell, float))
        case Binary("+" | "-", Name(), Constant()):
            # ROW()-16 only numbers the rows.
            return
        case Binary("/", left, right):
            yield from _numbers(left, divides)
            yield from _numbers(right, True)
        case Binary("^", base, Constant(3.0 | 4.0)) | Call("POWER", (base, Constant(3.0 | 4.0))):
            yield from _numbers(base, divides)
        case Call("LOG", (operand, _)):
            yield from _numbers(operand, True)
        case Call(name, arguments) if name in traits.SETTINGS_FROM:
            for argument in arguments[: traits.SETTINGS_FROM[name]]:
                yield from _numbers(argument, divides)
        case _:
            for child in children(node):
                yield from _numbers(child, divides)


def _pasted(
    draft: Draft, definition: Definition, values: Mapping[str, Value]
) -> Iterator[tuple[Area, str]]:
    book = draft.book
    # A look-up or a MAX repeats an input, which is no sign that the input was pasted.
    calculated = [step for step in definition.steps if _is_arithmetic(parse(step.formula))]
    results = {
        f"{cell:.9g}": step.cells
        for step in reversed(calculated)
        for cell in cells_of(values[step.key])
        if isinstance(cell, float) and _digits(cell) >= 6
    }
    solved = _solver_cells(draft)
    for one in definition.inputs:
        area = draft.areas[one.key]
        numbers = [cell for cell in cells_of(values[one.key]) if isinstance(cell, float)]
        twins = [results[text] for number in numbers if (text := f"{number:.9g}") in results]
        if any(changed.holds(area.first) or area.holds(changed) for changed in solved):
            yield area, _("Solver found this value. It will not be found anew for another variant.")
        elif 2 * len(twins) > len(numbers):
            message = _("It looks pasted from %(cells)s, and will not follow a new variant.")
            yield area, message % {"cells": twins[0]}
        elif _are_long(numbers) and not is_date_format(book[area.last].number_format):
            yield area, _("It looks like a pasted result, which will not follow a new variant.")
    for cell, source in book.cells.items():
        if book.is_text(cell) and _TOOLPAK.match(str(source.value).strip()):
            yield cell, _("Results of the Analysis ToolPak are constants, and follow no variant.")
    # One by one, so that the editor finds each among the inputs and does not vary it.
    singles = set(_in_calculated_columns(draft, definition))
    for area in (*singles, *rectangles(set(_typed_over(draft)) - singles)):
        yield area, _("A number stands among formulas here, and will not follow a new variant.")


def _is_arithmetic(node: Node) -> bool:
    return (
        isinstance(node, Binary) or isinstance(node, Call) and node.function not in traits.PICKING
    )


def _solver_cells(draft: Draft) -> list[Area]:
    areas = []
    for number, sheet in enumerate(draft.book.contents.sheets):
        for text in sheet.names.get("solver_adj", "").split(",")[:200]:
            with suppress(ValueError):
                areas.append(Area(number, *Rectangle.parse(text.rpartition("!")[2])))
    return areas[:200]


def _typed_over(draft: Draft) -> Iterator[Area]:
    """Numbers that break a run of like formulas."""
    for run in draft.layout.steps:
        for way in (DOWN, ACROSS) if run.area.size == 1 else (run.way,):
            last = run.area.last
            following = draft.formulas.get(last.moved(way, 2))
            is_long = run.area.size > 1 or last.moved(way, 3) in draft.formulas
            alike = following and following.skeleton == draft.formulas[last].skeleton
            if alike and is_long and draft.book.is_number(last.moved(way)):
                yield last.moved(way)


def _in_calculated_columns(draft: Draft, definition: Definition) -> Iterator[Area]:
    """Single numbers under formulas, and under the heading of a column that is calculated."""

    def heading(key: str) -> str:
        return draft.labels[draft.areas[key]].title.partition(" (")[0]

    headings = {heading(step.key) for step in definition.steps if step.shape}
    for one in definition.inputs:
        area = draft.areas[one.key]
        is_under = area.size == 1 and area.moved(DOWN, -1) in draft.formulas
        if is_under and isinstance(one.value, float) and heading(one.key) in headings:
            yield area


def _are_long(numbers: list[float]) -> bool:
    return 2 * sum(_digits(number) >= _LONG_DIGITS for number in numbers) > len(numbers)


def _digits(number: float) -> int:
    return len(f"{abs(number):.14e}".partition("e")[0].replace(".", "").rstrip("0"))
