"""A worksheet that is written from the top down, in the workbook's few styles."""

import math
from collections.abc import Sequence
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from apps.figures.formulas import plain_text
from apps.spreadsheets.writer import Value, add_sheet, put

LABEL_WIDTH, VALUE_WIDTH = 32, 18
TEXT_COLUMNS = 5
"""Titles and notes run across the labels and this many columns of values."""
LINE_HEIGHT = 1.4
_LINE = Side(style="thin", color="A6A6A6")
_BOX = Border(_LINE, _LINE, _LINE, _LINE)
TITLE = Font(name="Calibri", size=15, bold=True)
SECTION = Font(name="Calibri", size=13, bold=True, color="1F5C57")
STRONG = Font(name="Calibri", size=11, bold=True)
NOTE = Font(name="Calibri", size=10, color="595959")
RECIPE = Font(name="Calibri", size=10, bold=True, color="595959")
FORMULA = Font(name="Consolas", size=10)
HEADING = PatternFill("solid", fgColor="E8EFEE")
ANSWER = PatternFill("solid", fgColor="FFF8D6")
GIVEN = PatternFill()


def plain(text: object) -> str:
    return plain_text(str(text))


class Page:
    def __init__(self, book: Workbook, title: str, width: int, start: int = 1) -> None:
        """Tables have up to `width` columns of values. `start` is the first row and column."""
        self.sheet, self.row, self.left = add_sheet(book, title), start, start
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.paperSize = self.sheet.PAPERSIZE_A4
        for offset in range(max(width, TEXT_COLUMNS) + 1):
            column = self.sheet.column_dimensions[get_column_letter(start + offset)]
            column.width = VALUE_WIDTH if offset else LABEL_WIDTH

    def skip(self) -> None:
        self.row += 1

    def text(self, text: str, font: Font) -> None:
        if not text:
            return
        cell = put(self.sheet, self.row, self.left, text)
        cell.font, cell.alignment = font, Alignment(wrap_text=True, vertical="top")
        self.sheet.merge_cells(None, self.row, self.left, self.row, self.left + TEXT_COLUMNS)
        # No program fits a row's height to merged cells by itself.
        room = (LABEL_WIDTH + TEXT_COLUMNS * VALUE_WIDTH) * 10.5 / font.size
        lines = math.ceil(len(text) / (0.85 * room if font is FORMULA else room))
        self.sheet.row_dimensions[self.row].height = lines * font.size * LINE_HEIGHT
        self.skip()

    def recipe(self, recipe: str) -> None:
        """Each formula stands as text in a cell of its own, from which it can be copied."""
        for paragraph in recipe.splitlines():
            words = ""
            for place, piece in enumerate(paragraph.split("`")):
                if place % 2 and piece.startswith("="):
                    self.text(words.lstrip(".,; ").rstrip(), NOTE)
                    self.text(piece, FORMULA)
                    words = ""
                else:
                    words += piece if place % 2 else plain(piece)
            self.text(words.lstrip(".,; "), NOTE)

    def header(self, texts: Sequence[object]) -> None:
        self.line(plain(texts[0]), list(map(plain, texts[1:])), HEADING)

    def line(self, label: Value, values: Sequence[Value], fill: PatternFill = GIVEN) -> list[Cell]:
        """Writes a table's row, and returns its cells after the label."""
        cells = [put(self.sheet, self.row, n, v) for n, v in enumerate([label, *values], self.left)]
        for offset, cell in enumerate(cells):
            cell.border, cell.fill = _BOX, fill if offset else HEADING
            cell.alignment = Alignment("center", "center", wrap_text=True)
        rooms = [LABEL_WIDTH, *[VALUE_WIDTH] * len(values)]
        texts = zip((cell.value for cell in cells), rooms, strict=True)
        lines = [len(wrap(text, room - 1)) for text, room in texts if isinstance(text, str)]
        self.sheet.row_dimensions[self.row].height = max([1, *lines]) * STRONG.size * LINE_HEIGHT
        self.skip()
        return cells[1:]
