"""The answers in a filled workbook."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.figures.numbers import decimal_mark
from apps.marking.numbers import MAX_LENGTH, tidy
from apps.marking.steps import Step
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import Grid
from apps.submissions.form_fields import asked_steps
from apps.submissions.workbooks import hidden_labels
from apps.tasks.own_tasks import lineage
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import find_task

_LONG_NUMBER = re.compile(r"-?\d+\.\d{10,20}(?:e[-+]\d{1,3})?")
_NUMBER = re.compile(r"-?\d+\.\d+(?:e[-+]\d+)?")


@dataclass
class Found:
    """What the workbook holds for one step. Cells are counted row by row."""

    step: Step
    shape: tuple[int, ...]
    texts: dict[int, str] = field(default_factory=dict)
    addresses: dict[int, str] = field(default_factory=dict)
    """Of every cell that was located, filled or not."""
    uncalculated: list[str] = field(default_factory=list)
    moved: bool = False

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def width(self) -> int:
        return math.prod(self.shape[1:])

    @property
    def raw(self) -> str | list[list[str]]:
        """As a draft holds it. A text too long for a number is kept far enough to show that."""
        texts = [self.texts.get(index, "")[: 2 * MAX_LENGTH] for index in range(self.size)]
        if not self.shape:
            return texts[0]
        return [texts[start : start + self.width] for start in range(0, self.size, self.width)]

    def take(self, index: int, grid: Grid, row: int, column: int) -> None:
        text, address = _as_typed(self.step, grid.rows[row][column]), grid.address(row, column)
        if (row, column) in grid.uncalculated:
            self.uncalculated.append(address)
        if text and self.texts.setdefault(index, text) != text:
            message = _(
                "%(first)s and %(second)s are copies of one answer cell, and they differ. "
                "Delete the sheet, row or column that you do not need."
            )
            raise UnreadableFile(message % {"first": self.addresses[index], "second": address})
        if text or index not in self.addresses:
            self.addresses[index] = address


def find_answers(visible: VisibleValues, variant_number: int, grids: Sequence[Grid]) -> list[Found]:
    """One for each asked step. Raises UnreadableFile for a workbook that is not this variant's."""
    own, stamps = hidden_labels.Stamp.of(visible, variant_number), list(_stamps(grids))
    sheets = [place for stamp, place in stamps if stamp.serves_for(own)]
    if not sheets:
        raise UnreadableFile(_why_foreign(own, stamps[0][0] if stamps else None))
    cells = visible.solution.cells
    found = {step.key: Found(step, cells[step.key].shape) for step in asked_steps(visible)}
    for grid, top, left in sheets:
        _read_sheet(found, grid, top, left)
    for one in found.values():
        if one.moved:
            one.texts.clear()
    return list(found.values())


def _stamps(grids: Sequence[Grid]) -> Iterator[tuple[hidden_labels.Stamp, tuple[Grid, int, int]]]:
    """The first of each sheet."""
    for grid in grids:
        cells = ((r, c, text) for r, row in enumerate(grid.rows) for c, text in enumerate(row))
        for row, column, text in cells:
            if match := hidden_labels.STAMP.fullmatch(text):
                yield hidden_labels.Stamp(**match.groupdict()), (grid, row, column)
                break


def _why_foreign(own: hidden_labels.Stamp, other: hidden_labels.Stamp | None) -> str:
    if other is None or (task := find_task(other.task)) is None:
        return _(
            "The file has no answer sheet of this site. Download your workbook from this page, "
            "fill in its answer sheet and upload that file."
        )
    if lineage(other.task) != lineage(own.task):
        message = _("This workbook is for another task: “%(task)s”.")
        return message % {"task": task.title}
    if str(hidden_labels.PRACTICE) in (other.variant, own.variant):
        return _("This workbook was made for other data. Download the one on this page.")
    if other.variant != own.variant:
        message = _("This workbook is for variant %(other)s, and yours is variant %(own)s.")
        return message % {"other": other.variant, "own": own.variant}
    return _("This workbook was made for other data than your variant has now. Download it again.")


def _read_sheet(found: dict[str, Found], grid: Grid, top: int, left: int) -> None:
    header = grid.rows[top]
    labels = [place for place, text in enumerate(header) if text == hidden_labels.LABELS]
    matches = enumerate(map(hidden_labels.COLUMN.fullmatch, header))
    columns = [(place, int(match["index"])) for place, match in matches if match]
    for row, texts in enumerate(grid.rows):
        mark = hidden_labels.ROW.fullmatch(texts[left])
        if not mark or mark["key"] not in found:
            continue
        one = found[mark["key"]]
        if labels and hidden_labels.label_digest(texts[labels[0]]) != mark["label"]:
            one.moved = True
            continue
        for place, column in columns:
            index = int(mark["index"]) * one.width + column
            if column < one.width and index < one.size:
                one.take(index, grid, row, place)


def _as_typed(step: Step, text: str) -> str:
    if step.quantity.options:
        return _option(step, text) if text else ""
    if _LONG_NUMBER.fullmatch(text):
        # The digits that a spreadsheet shows: a count of 3.0000000000000004 is 3.
        short = f"{float(text):.15g}"
        text = short if len(short) < len(text) else text
    return text.replace(".", decimal_mark()) if _NUMBER.fullmatch(text) else text


def _option(step: Step, text: str) -> str:
    """The key of the choice that a drop-down of either language shows as `text`."""
    options = step.quantity.options
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for key, label in options.items():
                if tidy(plain_text(str(label))) == tidy(text):
                    return str(key)
    position = step.quantity.find_option(text[:200])
    return text if position is None else str(list(options)[position])
