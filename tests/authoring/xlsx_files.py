"""Small workbooks for the tests of reading, as files and as contents."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from apps.authoring.importer.contents import Cell, Contents, Rectangle, Sheet

SHEET = "xl/worksheets/sheet1.xml"
NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def parts_of(data):
    archive = ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    with ZipFile(stream := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def with_rows(rows, after="", before=""):
    """openpyxl cannot write saved values, so the sheet's XML is given."""
    xml = f'{before}<worksheet xmlns="{NAMESPACE}"><sheetData>{rows}</sheetData>{after}</worksheet>'
    return zipped(parts_of(saved(Workbook())) | {SHEET: xml})


def contents_of(rows, merged=(), **fields):
    def cell(given):
        is_formula = isinstance(given, str) and given.startswith("=")
        return given if isinstance(given, Cell) else Cell(1.0, given) if is_formula else Cell(given)

    cells = {
        (row, column): cell(given)
        for row, line in enumerate(rows, start=1)
        for column, given in enumerate(line, start=1)
        if given is not None
    }
    sheet = Sheet("Sheet1", cells, merged=list(map(Rectangle.parse, merged)))
    return Contents("my_lab.xlsx", [sheet], **fields)
