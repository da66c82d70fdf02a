"""Filling a workbook as a person does: by its yellow cells, without a look at the hidden marks."""

import io

from openpyxl import load_workbook

from apps.spreadsheets.writer import book_bytes


def opened(data):
    return load_workbook(io.BytesIO(data))


def yellow_cells(book):
    cells = (cell for row in book.worksheets[1].iter_rows() for cell in row)
    return [cell for cell in cells if cell.fill.fgColor.rgb.endswith("FFF8D6")]


def filled(book, values):
    for cell, value in zip(yellow_cells(book), values, strict=False):
        cell.value = value
    return book


def as_upload(book):
    file = io.BytesIO(book_bytes(book))
    file.name = "work.xlsx"
    return file
