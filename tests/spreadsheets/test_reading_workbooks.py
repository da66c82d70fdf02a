"""The files in data/ are one small workbook with formulas, as LibreOffice saves it."""

import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.utils import translation

from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import read_tables
from apps.spreadsheets.writer import add_sheet, book_bytes, new_book

DATA = Path(__file__).parent / "data"


def saved(kind):
    return (DATA / f"formulas.{kind}").read_bytes()


def with_cells(**cells):
    book = new_book()
    sheet = add_sheet(book, "Far")
    for address, value in cells.items():
        sheet[address] = value
    return book_bytes(book)


def altered(data, member, old, new):
    stream = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(stream, "w", ZIP_DEFLATED) as target:
        assert old in source.read(member)
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new, 1) if name == member else content)
    return stream.getvalue()


def with_a_million_rows(cell):
    row = b'<table:table-row table:number-rows-repeated="1000000">%s</table:table-row>' % cell
    return altered(saved("ods"), "content.xml", b"</table:table>", row + b"</table:table>")


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_saved_values_errors_and_places_whatever_the_name(kind):
    first, second = read_tables("list.csv", saved(kind))
    assert (first.name, first.hidden, second.hidden) == ("Дані", False, True)
    assert first.rows == [
        ["", "", "", ""],
        ["", "Ґанна", "8.24e-05", "12"],
        ["", "0.125", "#DIV/0!", "1" if kind == "ods" else "TRUE"],  # The .ods stores a number.
        ["", "2024-09-01", "", "007"],
    ]
    assert not first.uncalculated


def test_a_formula_that_was_never_calculated_is_told_from_a_blank():
    (grid,) = read_tables("", with_cells(A1=1, AB3="=A1"))
    assert [grid.address(*place) for place in grid.uncalculated] == ["Far!AB3"]


def test_a_million_empty_rows_are_no_obstacle():
    empty = b'<table:table-cell table:number-columns-repeated="16384"/>'
    assert len(read_tables("", with_a_million_rows(empty))[0].rows) == 4


REFUSED = {
    "below row": lambda: with_cells(A1=1, XFD1048576=1),
    "over 500000 cells": lambda: with_cells(A1=1, ZZ9000=1),
    "“Дані” has data below": lambda: with_a_million_rows(
        b'<table:table-cell office:value-type="float" office:value="1"/>'
    ),
    "unpacks": lambda: altered(saved("xlsx"), "xl/workbook.xml", b"?>", b"?>" + b" " * 51 * 2**20),
    "damaged": lambda: saved("xlsx")[:2000],
    "is damaged": lambda: saved("xls")[:2000],
    "password": lambda: altered(
        saved("ods"), "META-INF/manifest.xml", b"</", b"<manifest:encryption-data/></"
    ),
    "not a table": lambda: altered(saved("ods"), "mimetype", b"spreadsheet", b"text"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(cause):
    with translation.override("en"), pytest.raises(UnreadableFile, match=cause):
        read_tables("list.xlsx", REFUSED[cause]())
