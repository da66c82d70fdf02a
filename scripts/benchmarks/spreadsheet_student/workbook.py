"""A downloaded workbook, as a student finds their way about it and writes formulas into it."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from string import Formatter
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell import Cell
from openpyxl.utils import absolute_coordinate
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

YELLOW, FORMULA_FONT = "FFF8D6", "Consolas"
# The file format wants a prefix before each function that came after Excel 2007.
_NEWER = re.compile(r"\b(GAMMA|(?:GAMMA|NORM|NORM\.S|WEIBULL|EXPON|CHISQ|STDEV)\.[A-Z.]+)\(")
_STEP = re.compile(r"\d+\. ")


def address(cell: Cell) -> str:
    return f"{cell.parent.title}!{absolute_coordinate(cell.coordinate)}"


@dataclass(frozen=True)
class Block:
    """A rectangle of cells. As text it is their absolute address."""

    rows: Sequence[Sequence[Cell]]

    def __str__(self) -> str:
        first, last = self.rows[0][0], self.rows[-1][-1]
        return address(first) + (
            "" if first is last else f":{absolute_coordinate(last.coordinate)}"
        )

    def __len__(self) -> int:
        return len(self.rows)

    def at(self, row: int, column: int = 0) -> "Block":
        return Block([[self.rows[row][column]]])

    def column(self, column: int) -> "Block":
        return Block([[row[column]] for row in self.rows])

    @property
    def labels(self) -> "Block":
        """The column on its left."""
        return Block([[row[0].offset(column=-1)] for row in self.rows])

    def heading(self, column: int) -> str:
        """The number in a heading such as “m = 2”."""
        found = re.search(r"[\d.]+(?=\D*$)", str(self.rows[0][column].offset(row=-1).value))
        return found[0] if found else ""


@dataclass(frozen=True)
class Recipe:
    """The formulas that the workbook prints for a step, each with the words before it."""

    formulas: Sequence[tuple[str, str]]

    def after(self, words: str) -> str:
        for before, formula in self.formulas:
            if words in before:
                return formula
        raise LookupError(f"The recipe has no formula after “{words}”")


class _Filler(Formatter):
    """`{name:row}` is the block's cell in this row, and `{name:cell}` the one in this place."""

    def __init__(self, row: int, column: int) -> None:
        self.places = {"row": (row, 0), "cell": (row, column), "last": (-1, 0)}

    def format_field(self, value: Any, format_spec: str) -> str:
        return str(value.at(*self.places[format_spec]) if format_spec else value)


def write(cell: Cell, formula: str, over: str = "") -> None:
    """`over` is the range of an array formula."""
    if not formula.startswith("="):
        raise ValueError(f"Not a formula: {formula}")
    formula = _NEWER.sub(r"_xlfn.\1(", formula)
    cell.value = ArrayFormula(over, formula) if over else formula


class Book:
    def __init__(self, data: bytes) -> None:
        self.book = load_workbook(io.BytesIO(data))
        self.data, self.answers = self.book["Data"], self.book["Answers"]
        self.actions: list[str] = []
        """What LibreOffice is to do that no formula can, in the words of calculate.bas."""
        self.variant = int(self.data["A1"].value.split()[-1])
        self.asked = self._asked()
        self.names: dict[str, Any] = dict(self.asked)
        """What a formula may name in braces."""

    def __getitem__(self, name: str) -> Block:
        return self.names[name]

    def _asked(self) -> dict[str, Block]:
        rows: dict[str, list[list[Cell]]] = {}
        for mark, *cells in self.answers.iter_rows(min_row=2):
            if yellow := [cell for cell in cells if cell.fill.fgColor.rgb.endswith(YELLOW)]:
                rows.setdefault(mark.value.split(":")[1], []).append(yellow)
        return {key: Block(cells) for key, cells in rows.items()}

    def _data_rows(self, label: str) -> Iterator[Sequence[Cell]]:
        return (row for row in self.data.iter_rows() if str(row[0].value).startswith(label))

    def line(self, label: str) -> Sequence[Cell]:
        """The cells after this label on the data sheet, at its last mention."""
        return list(self._data_rows(label))[-1][1:]

    def given(self, label: str) -> Block:
        return Block([self.line(label)[:1]])

    def table(self, title: str) -> Block:
        """The numbers under this title on the data sheet, without their labels."""
        below = self.data.iter_rows(min_row=self.line(title)[0].row + 1)
        return _numbers([row[1:] for row in takewhile(lambda row: row[0].value, below)])

    def provided(self, title: str) -> Block:
        """The table that the answer sheet gives under this step's title."""
        rows = list(self.answers.iter_rows(min_col=2))
        start = next(n for n, row in enumerate(rows) if _is_step(row[0], title))
        below = takewhile(lambda row: row[0].value is not None, rows[start:])
        return _numbers([row[1:] for row in below])

    def recipe(self, key: str) -> "Recipe":
        cell, formulas = self[key].labels.rows[0][0], []
        while not _is_step(cell := cell.offset(row=-1)) or not cell.font.bold:
            if cell.font.name == FORMULA_FONT:
                formulas.append((cell.offset(row=-1).value, cell.value))
        return Recipe(formulas[::-1])

    def copy(self, key: str, source: Block) -> None:
        """Links the answer's cells to those of a working sheet."""
        self.names["source"] = source
        self.fill(key, "={source:cell}")

    def define(self, name: str, block: Block) -> None:
        """As in the Name Box."""
        self.book.defined_names[name] = DefinedName(name, attr_text=str(block))

    def fill(self, key: str, template: str) -> None:
        """`{label}` is the row's label, `{heading}` the column's number, `{index}` counts rows."""
        block = self.asked[key]
        for row, cells in enumerate(block.rows):
            for column, cell in enumerate(cells):
                here = {"label": block.labels.at(row), "heading": block.heading(column)}
                names = self.names | here | {"index": row + 1}
                write(cell, _Filler(row, column).format(template, **names))

    def put(self, key: str, row: int, column: int, formula: str) -> None:
        write(self.asked[key].rows[row][column], formula)

    def saved(self) -> bytes:
        stream = io.BytesIO()
        self.book.save(stream)
        return stream.getvalue()


def _is_step(cell: Cell, title: str = "") -> bool:
    number = _STEP.match(str(cell.value))
    return bool(number and cell.value[number.end() :].startswith(title))


def _numbers(rows: Sequence[Sequence[Cell]]) -> Block:
    counts = [sum(isinstance(cell.value, int | float) for cell in row) for row in rows]
    return Block([row[: max(counts)] for row, count in zip(rows, counts, strict=True) if count])
