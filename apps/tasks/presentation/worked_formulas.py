"""A step's formula, in general and with the viewer's numbers put in, as pieces of TeX."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import partial
from string import Template
from typing import Any

import numpy as np

from apps.figures.numbers import number_tex
from apps.marking.graph import Solution
from apps.marking.steps import CellWorking, Formula, Step, Terms
from apps.tasks.presentation.print_numbers import DIGITS, NEGLIGIBLE, PRINTING, half_up, print_tex
from apps.tasks.presentation.tables import KEY_DIGITS, TYPED_DIGITS, step_cells
from apps.tasks.presentation.visible_values import NotShown, VisibleValues

ELLIPSIS = r"\ldots"
BLANK = r"{\ldots}"
"""A missing number. The braces tell it from the terms that a long sum skips."""
MAX_TERMS = 12
NEEDLESS_BRACKETS = re.compile(r"^\((-[^()\s]+)\)(?= [+-] )")
"""Around a negative number that opens a sum."""


def general_formula(step: Step) -> str:
    return " = ".join(filter(None, (step.symbol, step.formula))) if step.formula else ""


def own_equations(solution: Solution, step: Step) -> list[str]:
    """The step's formula for this variant. Only the inputs reach it, so it can give no answer."""
    if step.own_formula is None:
        return list(filter(None, [general_formula(step)]))
    return list(step.own_formula(partial(getattr, solution.inputs)))


def variant_formula(solution: Solution, step: Step) -> str:
    """`own_equations` as one piece of TeX, a line for each."""
    lines = own_equations(solution, step)
    if len(lines) < 2:
        return "".join(lines)
    rows = r" \\ ".join(rf"\displaystyle {line}" for line in lines)
    return rf"\begin{{array}}{{l}} {rows} \end{{array}}"


def operand(value: Any, digits: int = KEY_DIGITS, *, probability: bool = False) -> str:
    """A number as it stands inside a formula."""
    if math.isnan(value):
        return BLANK
    if PRINTING.get() and DIGITS < digits <= TYPED_DIGITS:
        return _enclosed(print_tex(float(value), probability=probability))
    return _enclosed(number_tex(float(value), digits, probability=probability))


def datum(value: float, digits: int = KEY_DIGITS) -> str:
    """An input as it stands inside a formula: print does not round it."""
    return _enclosed(number_tex(float(value), digits))


def power(base: str, exponent: int) -> str:
    """Of an operand, which may have a power of ten of its own."""
    bare = r"\cdot" not in base or base.startswith("(")
    return f"{base if bare else f'({base})'}^{{{exponent}}}"


def series(
    terms: Iterable[str], sign: str = "+", before: str = "", after: str = ""
) -> list[str] | None:
    """A sum or a product, in pieces; None for a single term, or too many to write out."""
    first, *others = terms
    if not 0 < len(others) < MAX_TERMS:
        return None
    pieces = [before + first, *(f"{sign} {term}" for term in others)]
    return [*pieces[:-1], pieces[-1] + after]


def _enclosed(tex: str) -> str:
    return f"({tex})" if tex.startswith(("-", "1 - ")) else tex


def worked_formula(
    showing: VisibleValues,
    step: Step,
    row: int = 0,
    *,
    numbers: Sequence[str] | None = None,
    digits: int | None = None,
) -> list[str]:
    """`symbol = numbers put in = result`, cut where a line may break. The unit is not included.

    A table gets one cell worked, and a choice only its comparison. Without a working, a
    single number is `symbol = result`, and anything else is empty. Print drops a working
    that lacks a number. `numbers` replace the step's working, and `digits` round its result.
    """
    pieces = _substituted(showing, step, row) if numbers is None else list(numbers)
    if PRINTING.get() and any(BLANK in piece for piece in pieces):
        pieces = []
    if step.quantity.options:
        return pieces
    if not pieces and showing.solution.cells[step.key].ndim:
        return []
    value = step_cells(showing, step)[row].value
    result = BLANK if value is None or math.isnan(value) else _own_number(showing, step, value)
    if digits and value is not None and result != BLANK:
        result = number_tex(half_up(value), digits)
    if (words := step.quantity.words) and (word := words.text_of(showing.cells(step).flat[row])):
        result = words.typeset(word)
    if PRINTING.get() and result == BLANK and showing.solution.cells[step.key].ndim:
        return []
    sides = [side for side in ([step.symbol], pieces, [result]) if any(side)]
    return sides[0] + [piece for side in sides[1:] for piece in (f"= {side[0]}", *side[1:])]


def _own_number(showing: VisibleValues, step: Step, value: float) -> str:
    if PRINTING.get() and step.precision.decimals is None:
        return print_tex(value, probability=step.quantity.probability)
    digits = KEY_DIGITS if showing.own_answer(step) is None else TYPED_DIGITS
    if step.precision.decimals is not None:
        digits = TYPED_DIGITS
        value = round(value, step.precision.decimals) if PRINTING.get() else value
    return number_tex(value, digits, probability=step.quantity.probability)


def _substituted(showing: VisibleValues, step: Step, row: int) -> list[str]:
    working = step.working
    if working is None:
        return []
    if isinstance(working, str):
        return [NEEDLESS_BRACKETS.sub(r"\1", _fill(showing, step, working, row))]
    if isinstance(working, Terms):
        return _terms(showing, step, working)
    if isinstance(working, CellWorking):
        return _of_cell(showing, working, row)
    try:
        made = showing.run(Formula(working, **step.names))
    except NotShown:
        return [BLANK]
    return list(filter(None, [made] if isinstance(made, str) else made))


def _of_cell(showing: VisibleValues, working: CellWorking, place: int) -> list[str]:
    """There is none where the formula reads a text or an empty cell."""
    try:
        return list(working.pieces(place, partial(_number, showing)))
    except (TypeError, ValueError):
        return []


def _terms(showing: VisibleValues, step: Step, working: Terms) -> list[str]:
    names = (step.names.get(name, name) for name in Template(working.term).get_identifiers())
    count = max(np.size(showing.solution.value(name)) for name in names)
    positions = range(count) if count <= MAX_TERMS else (0, 1, 2, None, count - 1)
    terms = [ELLIPSIS if at is None else _fill(showing, step, working.term, at) for at in positions]
    if working.joiner == ";":  # A line may begin with a sign, never with punctuation.
        pieces = [*(f"{term};" for term in terms[:-1]), terms[-1]]
    else:
        pieces = [terms[0], *(f"{working.joiner} {term}" for term in terms[1:])]
    pieces[0] = _fill(showing, step, working.before) + pieces[0]
    pieces[-1] += _fill(showing, step, working.after)
    return pieces


def _fill(showing: VisibleValues, step: Step, text: str, position: int = 0) -> str:
    template = Template(text)
    numbers = {
        name: _number(showing, step.names.get(name, name), position)
        for name in template.get_identifiers()
    }
    return template.substitute(numbers)


def _number(showing: VisibleValues, name: str, position: int) -> str:
    try:
        cells = np.ravel(showing.value(name))
    except NotShown:
        return BLANK
    if not cells.size:
        return BLANK
    value = float(cells[min(position, cells.size - 1)])
    if (source := showing.solution.steps.get(name)) and value >= 0:
        if PRINTING.get() and value < NEGLIGIBLE * cells[np.isfinite(cells)].max(initial=0):
            return "0"  # Its table prints it as ≈ 0.
        return _enclosed(_own_number(showing, source, value))
    if name in showing.task.inputs.model_fields and not math.isnan(value):
        if PRINTING.get() and 1e-4 <= value < 1e-3 and ((cells > 0) & (cells < 1e-4)).any():
            return rf"{number_tex(value * 1e4, KEY_DIGITS)}\cdot 10^{{-4}}"  # Like its neighbours.
        return datum(value)
    return operand(value)
