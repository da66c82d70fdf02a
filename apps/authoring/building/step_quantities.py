"""A workbook's cells as the marker's values, and back."""

import math
import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from apps.authoring.building.branches import branches, calculates
from apps.authoring.building.step_rules import StepError
from apps.authoring.definition import Option, Step
from apps.authoring.texts.markup import lazy_words, safe_line, text_as_tex
from apps.figures.numbers import number_plain
from apps.formulas.tree import Constant, Node, walk
from apps.formulas.values import (
    Cell,
    Error,
    Value,
    all_finite,
    as_cell,
    cells_of,
    from_json,
    grid_of,
)
from apps.marking.numbers import Unreadable, quoted, read_number, tidy
from apps.marking.quantities import (
    COUNT,
    NON_NEGATIVE,
    POSITIVE,
    PROBABILITY,
    REAL,
    YES_NO,
    Quantity,
    choice,
)
from apps.marking.units import Text
from apps.marking.words import Words, tag_of, tagged_nan

KINDS = {"number": REAL, "positive": POSITIVE, "probability": PROBABILITY, "count": COUNT}
NO_ANSWER = "—"
MOST_TEXTS = 10_000


def text_as_number(text: str) -> float | None:
    """nan for a blank or a dash, infinity for “never”, and None for any other text."""
    try:
        value = read_number(text).value if tidy(text) else math.nan
    except Unreadable:
        return None
    return None if math.isfinite(value) else value


def is_word(cell: Cell) -> bool:
    """Whether a student could not give it as a number."""
    return isinstance(cell, bool) or (isinstance(cell, str) and text_as_number(cell) is None)


def _is_blank(cell: Cell) -> bool:
    number = text_as_number(cell) if isinstance(cell, str) else None
    return isinstance(cell, Error) or (number is not None and math.isnan(number))


class Plain:
    """An input or a hidden step, whose texts and errors stay as they are."""

    def __init__(self, shape: tuple[int, ...], *, across: bool) -> None:
        self.shape, self.across = shape, across

    def from_cells(self, value: Value) -> Any:
        return value.reshape(self.shape) if isinstance(value, np.ndarray) else value

    def to_cells(self, value: Any) -> Value:
        if isinstance(value, float) and not self.shape:
            return as_cell(value)
        if not isinstance(value, np.ndarray) or value.dtype.kind != "f" or not value.ndim:
            return from_json(value, across=self.across) if self.shape else _one(value)
        return value if value.ndim == 2 else value.reshape((1, -1) if self.across else (-1, 1))

    def to_json(self, value: Any) -> Any:
        cells = [None if isinstance(one, Error) else one for one in cells_of(self.to_cells(value))]
        return np.array(cells, object).reshape(self.shape).tolist()


def _one(value: Any) -> Cell:
    return as_cell(value.item() if isinstance(value, np.ndarray | np.generic) else value)


class Numbers(Plain):
    """A step that the student answers with numbers.

    The marker knows only floats, so a text or an error is nan to it. A later formula must still
    tell "" from #N/A, so the spare bits of the nan say which it was, as those of R's NA do.
    """

    def __init__(self, step: Step, nodes: Sequence[Node], sample: Value) -> None:
        super().__init__(step.shape, across=step.across)
        cells = cells_of(sample)
        typed = [one.value for node in nodes for one in walk(node) if isinstance(one, Constant)]
        texts = dict.fromkeys(one for one in (*cells, *typed) if isinstance(one, str))
        self.never = next((one for one in texts if text_as_number(one) == math.inf), None)
        blanks = [one for one in (*cells, *typed) if _is_blank(one)] or [Error.NUM]
        self.dashes = [one if _is_blank(one) else blanks[0] for one in cells]
        """What a dash that a student typed stands for, in each cell."""
        self.tagged: dict[int, Cell] = {}
        kind = NON_NEGATIVE if step.kind == "positive" and 0.0 in cells else KINDS[step.kind]
        self.words = Words(text_as_tex)
        kind = kind.or_never() if self.never else kind
        self.quantity = replace(kind.or_undefined(), words=self.words)
        ends = [end for node in nodes for end in branches(node)]
        constants = [end.value for end in ends if isinstance(end, Constant)]
        self.has_numbers = any(map(calculates, ends)) or float in map(type, constants)
        """Whether some branch surely gives one."""
        for text in constants:
            if isinstance(text, str):
                self._number(text, named=True)

    def from_cells(self, value: Value) -> Any:
        if isinstance(value, float):
            return value
        if isinstance(value, np.ndarray) and value.dtype.kind == "f" and all_finite(value):
            return value.reshape(self.shape)
        return np.array(list(map(self._number, cells_of(value)))).reshape(self.shape)

    def _number(self, cell: Cell, *, named: bool = False) -> float:
        if isinstance(cell, float):
            return cell
        if isinstance(cell, str) and text_as_number(cell) == math.inf:
            self.never = self.never or cell
            return math.inf
        tag = zlib.crc32(repr(cell).encode(errors="replace"))
        if tag not in self.tagged and len(self.tagged) < MOST_TEXTS:
            self.tagged[tag] = cell
            if is_word(cell):
                self.words.add(tag, cell if isinstance(cell, str) else shown(cell), named=named)
        return tagged_nan(tag)

    def to_cells(self, value: Any) -> Value:
        if not self.shape:
            number = float(value)
            return number if math.isfinite(number) else self._cell(number, self.dashes[0])
        grid = np.asarray(super().to_cells(np.asarray(value, float)))
        if all_finite(grid):
            return grid
        return grid_of(list(map(self._cell, grid.ravel().tolist(), self.dashes)), grid.shape)

    def _cell(self, number: float, dash: Cell) -> Cell:
        if math.isfinite(number):
            return number
        if math.isinf(number):
            return self.never or Error.NUM
        return self.tagged.get(tag_of(number), dash)


class Choices(Plain):
    """A step that the student answers from a list."""

    def __init__(self, step: Step, sample: Value) -> None:
        super().__init__(step.shape, across=step.across)
        self.step, cells = step, cells_of(sample)
        self.quantity: Quantity = YES_NO
        self.keys: dict[tuple[bool, Cell], Any] = {}
        self.cells: dict[str, Cell] = {}
        labels: dict[Any, Text] = {}
        if step.kind == "yes_no":
            labels |= YES_NO.options
            kind = float if any(isinstance(cell, float) for cell in cells) else bool
            self._add(True, kind(True))
            self._add(False, kind(False))
        for option in step.options if step.kind == "choice" else ():
            if _identity(option.value) not in self.keys:
                key = _key(option.value)
                labels[self._add(str(key) if key in labels else key, option.value)] = _label(option)
        blanks = (one for one in cells if not isinstance(one, float) and not is_word(one))
        if others := [one for one in blanks if _identity(one) not in self.keys]:
            labels[self._add(NO_ANSWER, others[0])] = NO_ANSWER
        synonyms = {tidy(str(key)).rstrip("."): key for key in labels}
        if step.kind == "choice" or others:
            self.quantity = choice(
                labels, synonyms | dict(YES_NO.synonyms if step.kind == "yes_no" else {})
            )

    def _add(self, key: Any, cell: Cell) -> Any:
        self.keys[_identity(cell)], self.cells[str(key)] = key, cell
        return key

    def from_cells(self, value: Value) -> Any:
        keys = list(map(self._answer, cells_of(value)))
        return np.array(keys, object).reshape(self.shape) if self.shape else keys[0]

    def _answer(self, cell: Cell) -> Any:
        if (identity := _identity(cell)) in self.keys:
            return self.keys[identity]
        if self.step.kind == "yes_no" and isinstance(cell, float | bool):
            return bool(cell)
        if NO_ANSWER in self.cells and not isinstance(cell, float) and not is_word(cell):
            return NO_ANSWER
        message = _("The formula gives “%(value)s”, which is not one of the choices.")
        raise StepError(self.step, message % {"value": shown(cell)})

    def to_cells(self, value: Any) -> Value:
        cells = [self.cells.get(str(key), as_cell(key)) for key in np.ravel(value).tolist()]
        if not self.shape:
            return cells[0]
        return from_json(np.array(cells, object).reshape(self.shape), across=self.across)


def _identity(cell: Cell) -> tuple[bool, Cell]:
    """Python takes 1.0 and True to be equal, and Excel a text in any case."""
    if isinstance(cell, str) or cell is None:
        return False, (cell or "").casefold().strip()
    return isinstance(cell, bool), float(f"{cell:.12g}") if isinstance(cell, float) else cell


def _key(value: Cell) -> Any:
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    return value if isinstance(value, bool) or tidy(str(value or "")) else NO_ANSWER


def _label(option: Option) -> Text:
    if label := lazy_words(option.label):
        return label
    if isinstance(option.value, bool):
        return YES_NO.options[option.value]
    return safe_line(str(_key(option.value)))


def shown(cell: Cell) -> str:
    """For a message."""
    if isinstance(cell, Error):
        return cell.value
    if isinstance(cell, bool):
        return str(cell).upper()
    return number_plain(float(f"{cell:.6g}")) if isinstance(cell, float) else quoted(cell or "")


def unfit(step: Step, value: Any) -> str | None:
    """Why the step's numbers are not of its kind, if they are not."""
    if step.kind not in KINDS or step.kind == "number":
        return None
    numbers = np.ravel(value)[np.isfinite(np.ravel(value))]
    rounded = np.round(numbers, 9)
    kind = NON_NEGATIVE if step.kind == "positive" else KINDS[step.kind]
    if (fits := kind.possible(rounded)).all():
        return None
    message = {
        "positive": _("It should be positive, but comes out as %(value)s."),
        "probability": _("It should be a probability, but comes out as %(value)s."),
        "count": _("It should be a count, but comes out as %(value)s."),
    }[step.kind]
    return message % {"value": shown(float(numbers[~fits][0]))}
