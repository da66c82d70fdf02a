"""Tables as .xlsx and CSV files, in which text is never taken for a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

from apps.spreadsheets.limits import MAX_CELL_LENGTH

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MAX_TITLE_LENGTH = 31
Value: TypeAlias = object
"""A number, None for a blank, or anything else, which is written as its text."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def plain_value(value: Value) -> str | float | None:
    """What a cell can hold of it."""
    if value is None or (isinstance(value, int | float) and math.isfinite(value)):
        return value
    if isinstance(value, float):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    return _NOT_IN_XML.sub("", str(value))[:MAX_CELL_LENGTH]


def new_book() -> "Workbook":
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = None
    return book


def add_sheet(book: "Workbook", title: str) -> "Worksheet":
    """The title is made one that Excel accepts."""
    title = re.sub(r"[\\/*?:\[\]\s]+", " ", _NOT_IN_XML.sub("", title))
    name = base = title[:MAX_TITLE_LENGTH].strip("' ") or "1"
    number = 1
    while name.lower() in map(str.lower, book.sheetnames):
        number += 1
        name = f"{base[: MAX_TITLE_LENGTH - 6]} ({number})"
    return book.create_sheet(name)


def put(sheet: "Worksheet", row: int, column: int, value: Value) -> "Cell":
    """Writes one cell, counting from 1."""
    plain = plain_value(value)
    cell = sheet.cell(row, column, plain)
    if isinstance(plain, str):
        cell.data_type = "s"
        if _FORMULA.match(plain):
            cell.quotePrefix = True  # Keeps it text when someone edits the cell.
    return cell


def book_bytes(book: "Workbook") -> bytes:
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def fit_table(sheet: "Worksheet", header_rows: int = 1) -> None:
    """Fits the columns to their text, and keeps a bold header in view."""
    from openpyxl.styles import Alignment, Font

    bold, wrapped = Font(name="Calibri", bold=True), Alignment(wrap_text=True)
    for column in sheet.iter_cols():
        width = 8
        for cell in (cell for cell in column if cell.value is not None):
            if in_header := cell.row <= header_rows:
                cell.font, cell.alignment = bold, wrapped
            width = max(width, min(len(str(cell.value)) + 2, 24 if in_header else 50))
        sheet.column_dimensions[column[0].column_letter].width = width
    sheet.freeze_panes = f"A{header_rows + 1}"


def write_xlsx(sheets: Mapping[str, Iterable[Sequence[Value]]], header_rows: int = 1) -> bytes:
    """Plain tables by their titles, with fitted columns and a bold header that stays in view."""
    book = new_book()
    for title, rows in sheets.items():
        sheet = add_sheet(book, str(title))
        for row, values in enumerate(rows, start=1):
            for column, value in enumerate(values, start=1):
                put(sheet, row, column, value)
        fit_table(sheet, header_rows)
    return book_bytes(book)


def csv_text(value: Value, decimal_mark: str = ".") -> str:
    """Text that looks like a formula gets an apostrophe."""
    plain = plain_value(value)
    if isinstance(plain, str):
        return "'" + plain if _FORMULA.match(plain) else plain
    return "" if plain is None else str(plain).removesuffix(".0").replace(".", decimal_mark)


def write_csv(
    rows: Iterable[Sequence[Value]], *, separator: str = ",", decimal_mark: str = "."
) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that looks like a formula gets an apostrophe."""
    stream = io.StringIO()
    texts = ([csv_text(value, decimal_mark) for value in row] for row in rows)
    csv.writer(stream, delimiter=separator).writerows(texts)
    return stream.getvalue().encode("utf-8-sig")
