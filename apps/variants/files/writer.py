"""A task's variants as a workbook: a column for each input, a block of rows for each variant."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from apps.courses.models import Variant
from apps.spreadsheets.writer import add_sheet, book_bytes, new_book, put
from apps.tasks.inputs.editor_texts import as_text
from apps.tasks.inputs.fields import InputField, Kind, input_fields
from apps.tasks.inputs.pasted_values import EMPTY_ROW
from apps.tasks.presentation.tables import VALUES_PER_ROW
from apps.tasks.task import Task
from apps.variants.files.columns import NOTE, headings

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

HEADER_ROW = 3
NARROWEST, WIDEST = 16, 70


def cells(field: InputField, value: Any) -> list[Any]:
    """What goes down the input's column."""
    if value is None:
        return []
    if not field.depth:
        return [_cell(field, value)]
    if field.table or field.depth > 1 or field.kind is not Kind.PLAIN:
        return [_cell(field, item) for item in value]
    starts = range(0, len(value), VALUES_PER_ROW)
    return [as_text(value[start : start + VALUES_PER_ROW]) for start in starts]


def _cell(field: InputField, value: Any) -> Any:
    if field.options and not isinstance(value, list | tuple):
        return str(field.options[getattr(value, "value", value)])
    # A spreadsheet keeps 15 digits, so a longer number goes as text.
    if isinstance(value, int | float) and float(f"{value:.15g}") == value:
        return value
    return as_text(value) or EMPTY_ROW


def block(task: Task, variant: Variant) -> list[list[Any]]:
    inputs = task.inputs.read(variant.inputs)
    columns = [cells(one, getattr(inputs, one.name)) for one in input_fields(task.inputs)]
    return [[variant.number, *row] for row in zip_longest(*columns, [variant.shown_note or None])]


def write_set(task: Task, variants: Iterable[Variant]) -> bytes:
    from openpyxl.styles import Alignment, Border, PatternFill, Side

    book = new_book()
    sheet = add_sheet(book, _("Variants"))
    shade, rule = PatternFill("solid", fgColor="F1ECE1"), Border(top=Side("thin"))
    centred = Alignment(horizontal="center")
    row, names = HEADER_ROW, list(headings(task))
    widths = [NARROWEST] * len(names)
    for place, variant in enumerate(variants):
        for line, values in enumerate(block(task, variant)):
            row += 1
            for index, value in enumerate(values):
                cell = put(sheet, row, index + 1, value)
                widths[index] = max(widths[index], len(str(value)) + 2)
                if isinstance(value, str):
                    cell.number_format = "@"  # Or Excel makes a date of an edited "3; 9".
                if names[index] != NOTE:
                    cell.alignment = centred
                if place % 2:
                    cell.fill = shade
                if not line:
                    cell.border = rule
    _write_head(sheet, task, widths)
    return book_bytes(book)


def _write_head(sheet: "Worksheet", task: Task, widths: list[int]) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill

    put(sheet, 1, 1, task.title).font = Font(name="Calibri", bold=True, size=14)
    advice = _(
        "Each variant is a block of rows under its number. Lists run down their column; "
        "values that share a cell are parted by “;”. A new number adds a variant."
    )
    put(sheet, 2, 1, advice)
    for index, text in enumerate(headings(task).values()):
        cell = put(sheet, HEADER_ROW, index + 1, text)
        cell.font = Font(name="Calibri", bold=True, color="FFFFFF")
        cell.fill = PatternFill("solid", fgColor="0D5F63")
        cell.alignment = Alignment(wrap_text=True, horizontal="center", vertical="center")
        sheet.column_dimensions[cell.column_letter].width = min(widths[index], WIDEST)
    sheet.row_dimensions[HEADER_ROW].height = 64
    sheet.freeze_panes = f"B{HEADER_ROW + 1}"
