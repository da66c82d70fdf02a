"""What a workbook holds, as plain data. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from openpyxl.utils import column_index_from_string, get_column_letter

from apps.formulas import values

Place: TypeAlias = tuple[int, int]
"""Row and column."""

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
_CORNER = re.compile(r"\$?([A-Z]{1,3})?\$?([0-9]{1,7})?")


class Rectangle(NamedTuple):
    """With its edges."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Rectangle":
        """B2, $B$2:C9, B:C or 2:9. Raises ValueError."""
        corners = [_CORNER.fullmatch(part) for part in text.upper().split(":")]
        rows = [int(one[2]) for one in corners if one and one[2]]
        columns = [column_index_from_string(one[1]) for one in corners if one and one[1]]
        shapes = ((1, 1, 1), (2, 2, 2), (2, 2, 0), (2, 0, 2))
        if (len(corners), len(rows), len(columns)) not in shapes:
            raise ValueError(text)
        rows, columns = rows or [1, LAST_ROW], columns or [1, LAST_COLUMN]
        if min(rows) < 1 or max(rows) > LAST_ROW or max(columns) > LAST_COLUMN:
            raise ValueError(text)
        return cls(min(rows), min(columns), max(rows), max(columns))

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def places(self) -> Iterator[Place]:
        """Row by row."""
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column

    def __str__(self) -> str:
        first = f"{get_column_letter(self.left)}{self.top}"
        last = f"{get_column_letter(self.right)}{self.bottom}"
        return first if first == last else f"{first}:{last}"


@dataclass(frozen=True, slots=True)
class Cell:
    value: values.Cell = None
    """A constant, or a formula's saved value: None if it has none. A date is its serial number."""
    formula: str = ""
    """With its leading =. A shared formula is spelt out for each cell."""
    array: Rectangle | None = None
    """Set in every cell that an array formula fills. Only the first has the `formula`."""
    data_table: Rectangle | None = None
    """Set in every cell of a what-if table. They have saved values, and no formula."""
    number_format: str = "General"
    scripted: str = ""
    """A text that has sub- or superscripts, with them marked: λ_{c}, m^{2}."""
    bold: bool = False

    @property
    def is_calculated(self) -> bool:
        return bool(self.formula or self.array or self.data_table)


@dataclass(frozen=True)
class Table:
    """What a formula means by Table1[Hours]."""

    name: str
    rectangle: Rectangle
    """With its header and totals."""
    columns: tuple[str, ...]
    header_rows: int = 1
    totals_rows: int = 0


@dataclass(frozen=True)
class Series:
    """References are as the file has them: 'Sheet 1'!$B$2:$B$9. Typed numbers are {1,2,3}."""

    kind: str
    """scatter, line, column, or one that tasks lack: pie, area, radar and so on."""
    y: str
    x: str = ""
    name: str = ""
    name_reference: str = ""


@dataclass(frozen=True)
class Chart:
    series: tuple[Series, ...]
    title: str = ""
    x_title: str = ""
    y_title: str = ""
    log_x: bool = False
    log_y: bool = False
    corner: Place = (1, 1)
    """The cell under its top left corner."""


@dataclass(eq=False)
class Sheet:
    name: str
    cells: dict[Place, Cell] = field(default_factory=dict)
    """Only those with a value or a formula, row by row."""
    hidden: bool = False
    merged: list[Rectangle] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    """Defined for this sheet alone. See `Contents.names`."""
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)


@dataclass(eq=False)
class Contents:
    name: str
    """The file's."""
    sheets: list[Sheet]
    names: dict[str, str] = field(default_factory=dict)
    """Defined names as they are spelt, and their formulas without =: Sheet1!$B$2."""
    title: str = ""
    """From the file's properties."""
    precision_as_displayed: bool = False
    iterates: bool = False
    """Circular references are allowed, and calculated by repetition."""
    dates_from_1904: bool = False
    has_macros: bool = False
    """They are neither read nor run."""

    def sheet(self, name: str) -> Sheet | None:
        """In any case of letters, as in Excel."""
        return next((one for one in self.sheets if one.name.casefold() == name.casefold()), None)
