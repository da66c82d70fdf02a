"""Reading a step's raw answer into cells."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
from django.utils.formats import number_format
from django.utils.translation import gettext as _

from apps.marking.calculations import Allowance, is_calculation, is_one_calculation
from apps.marking.graph import Solution
from apps.marking.numbers import TypedNumber, Unreadable, is_written, quoted, read_number
from apps.marking.quantities import Array, Mask
from apps.marking.steps import Step
from apps.marking.tables import Grid, fit_grid, split_grid

_NOTHING = TypedNumber(math.nan)


@dataclass(frozen=True, eq=False)
class Answer:
    """A step's cells, row by row. A cell without a number holds nan."""

    texts: list[str]
    values: Array
    digits: Array
    place: Array
    padding: Array
    filled: Mask
    """Where there is a readable answer, which may be "undefined"."""
    errors: dict[int, str]
    """Why a cell could not be read."""
    shape_error: str = ""
    work: float = 0
    """What its calculations took of the allowance."""

    @property
    def error(self) -> str:
        return self.shape_error or next(iter(self.errors.values()), "")


def read_cell(step: Step, text: str, allowance: Allowance | None = None) -> TypedNumber:
    """Reads one cell; a choice comes back as its position. Raises Unreadable."""
    quantity = step.quantity
    if step.measured:
        return _measurement(step, text)
    if not quantity.options:
        try:
            return read_number(text, step.unit, per_cent=quantity.probability)
        except Unreadable:
            if quantity.words and (word := quantity.words.read(text)) is not None:
                return TypedNumber(word)
            if not is_calculation(text):
                raise
        from apps.marking.calculator import calculate

        return calculate(step, text, allowance or Allowance())
    position = quantity.find_option(text[:200])
    if position is None:
        options = ", ".join(map(str, quantity.options.values()))
        message = _("“%(text)s” is not one of the choices: %(options)s.")
        raise Unreadable(message % {"text": quoted(text), "options": options})
    return TypedNumber(position)


def _measurement(step: Step, text: str) -> TypedNumber:
    number, low, high = read_number(text, step.unit), step.quantity.low, step.quantity.high
    if not low <= number.value <= high:
        message = _("A measurement here must be from %(low)s to %(high)s.")
        ends = {"low": low, "high": high}
        raise Unreadable(
            message % {end: number_format(Decimal(f"{at:.15g}")) for end, at in ends.items()}
        )
    return number


def looks_like_value(step: Step, text: str) -> bool:
    """Tells a table's cells from its headings, and calculates nothing."""
    if not step.quantity.options and is_one_calculation(text):
        return True
    try:
        read_cell(step, text, Allowance(0))
    except Unreadable:
        return False
    return True


def read_answer(
    solution: Solution, step: Step, raw: Any, allowance: Allowance | None = None
) -> Answer:
    """Reads typed text, nested lists of it, or a pasted table. Never raises."""
    allowance = allowance or Allowance()
    before = allowance.left
    try:
        texts, shape_error = cell_texts(solution, step, raw), ""
    except Unreadable as error:
        texts, shape_error = [""] * solution.cells[step.key].size, str(error)
    numbers, errors = [], {}
    for index, text in enumerate(texts):
        try:
            numbers.append(read_cell(step, text, allowance) if is_written(text) else _NOTHING)
        except Unreadable as error:
            numbers.append(_NOTHING)
            errors[index] = str(error)
    cells = np.fromiter(chain.from_iterable(numbers), float, 4 * len(numbers))
    values, digits, place, padding = cells[::4], cells[1::4], cells[2::4], cells[3::4]
    filled = np.array([number is not _NOTHING for number in numbers], bool)
    work = before - allowance.left
    return Answer(texts, values, digits, place, padding, filled, errors, shape_error, work)


def read_answers(solution: Solution, raw: Mapping[str, Any]) -> dict[str, Answer]:
    allowance, steps = Allowance(), solution.steps.items()
    return {key: read_answer(solution, step, raw.get(key, ""), allowance) for key, step in steps}


class OwnAnswers(Mapping[str, Answer]):
    """What `read_answers` gives, with each step read when it is first asked for."""

    def __init__(self, solution: Solution, raw: Mapping[str, Any]) -> None:
        self._solution, self._raw = solution, dict(raw)
        self._own: dict[str, Answer] = {}
        self._read: dict[tuple[str, str], Answer] = {}

    def __getitem__(self, key: str) -> Answer:
        if key not in self._own:
            self._own[key] = self.read(self._solution.steps[key], self._raw.get(key, ""))
        return self._own[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._solution.steps)

    def __len__(self) -> int:
        return len(self._solution.steps)

    def read(self, step: Step, raw: Any, allowance: Allowance | None = None) -> Answer:
        """Cached, since an attempt, the draft and a sent form mostly hold the same text."""
        key, allowance = (step.key, repr(raw)), allowance or Allowance()
        if (known := self._read.get(key)) and allowance.covers(known.work):
            allowance.left -= known.work
            return known
        answer = read_answer(self._solution, step, raw, allowance)
        if not (allowance.refused and answer.errors):
            self._read[key] = answer
        return answer


def cell_texts(solution: Solution, step: Step, raw: Any) -> list[str]:
    """The text of each cell, row by row. Raises Unreadable for a wrong shape."""
    shape = solution.cells[step.key].shape
    if not shape:
        return [_text(step, raw)]
    try:
        return _table_texts(solution, step, raw, shape)
    except Unreadable as error:
        # A substep's table may have more rows than this variant needs.
        for rows in range(shape[0] - 1, 0, -1) if step.optional else ():
            with suppress(Unreadable):
                texts = _table_texts(solution, step, raw, (rows, *shape[1:]))
                return texts + [""] * (math.prod(shape) - len(texts))
        raise error from None


def _table_texts(solution: Solution, step: Step, raw: Any, shape: tuple[int, ...]) -> list[str]:
    if raw == "":
        return [""] * math.prod(shape)
    is_value = partial(looks_like_value, step)
    rows = (row if isinstance(row, list) else [row] for row in raw) if isinstance(raw, list) else ()
    grid: Grid = [[_text(step, cell) for cell in row] for row in rows]
    if list(map(len, grid)) == [math.prod(shape[1:])] * shape[0]:
        return list(chain.from_iterable(grid))
    row_values = solution.axis_values(step.rows, shape[0])
    column_values = solution.axis_values(step.columns, shape[1]) if len(shape) > 1 else []
    if isinstance(raw, list):
        return fit_grid(grid, shape, is_value, row_values, column_values)
    text = "" if raw is None else _text(step, raw)
    try:
        return fit_grid(split_grid(text, is_value), shape, is_value, row_values, column_values)
    except Unreadable as error:
        # "1000 977" was read as one number with a thousands space. Try it as two cells.
        try:
            spaced = [line.split() for line in text.splitlines()]
            return fit_grid(spaced, shape, is_value, row_values, column_values)
        except Unreadable:
            raise error from None


def _text(step: Step, raw: Any) -> str:
    if raw is None:
        return "-" if step.quantity.may_be_undefined else ""
    if isinstance(raw, list | dict):
        raise Unreadable(_("Expected one value here, got a table."))
    return str(raw)
