"""Decodes the workbook on standard input into JSON, as a process of its own.

A damaged file can make a decoder loop, or ask for so much memory that its process aborts.
That process must not be the web server's.
"""

import io
import json
import resource
import sys
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, time
from typing import Any
from zipfile import ZipFile

from apps.spreadsheets import limits
from apps.spreadsheets.limits import Refusal
from apps.spreadsheets.survey import Findings, survey_ods, survey_xlsx

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Decoded = list[dict[str, Any]]


def cell_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return repr(value + 0.0).removesuffix(".0")
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)


def open_archive(data: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        raise Refusal("unpacked")
    if any(member.flag_bits & 1 for member in archive.infolist()):
        raise Refusal("encrypted")
    return archive


def _survey(data: bytes) -> dict[str, Findings]:
    archive = open_archive(data)
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return survey_xlsx(archive)
    if "mimetype" not in names or b"opendocument.spreadsheet" not in archive.read("mimetype"):
        raise Refusal("foreign")
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise Refusal("encrypted")
    return survey_ods(archive)


def _zipped(data: bytes) -> Decoded:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    findings = _survey(data)
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        found = findings[about.name]
        rows = [[""] * found.width for _row in range(found.height)]
        values = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
        for row, line in zip(rows, values, strict=False):
            row[: len(line)] = map(cell_text, line[: found.width])
        for (row_index, column), error in found.errors.items():
            rows[row_index][column] = error
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append(
            {"name": about.name, "rows": rows, "hidden": hidden, "uncalculated": found.uncalculated}
        )
    return sheets


def _xls(data: bytes) -> Decoded:
    """Through xlrd, since calamine gives an error value as a blank and there is no XML to ask."""
    import xlrd

    def text(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError, ValueError):
                return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return cell_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise Refusal("encrypted")
    try:
        book = xlrd.open_workbook(
            file_contents=data, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        raise Refusal("encrypted" if "encrypted" in str(error) else "foreign") from None
    if book.nsheets > limits.MAX_SHEETS:
        raise Refusal("sheets")
    sheets, cells = [], 0
    for sheet in book:
        limits.check_extent(sheet.name, sheet.nrows, sheet.ncols, cells)
        cells += sheet.nrows * sheet.ncols
        rows = [list(map(text, row)) for row in sheet.get_rows()]
        sheets.append({"name": sheet.name, "rows": rows, "hidden": bool(sheet.visibility)})
    return sheets


def _document(data: bytes) -> Decoded:
    """A Word file, a web page, or a workbook with what is crossed off in it."""
    if not data.startswith((ZIP, COMPOUND)):
        from apps.spreadsheets.web_page import read_web_page

        return [read_web_page(data)]
    if data.startswith(ZIP) and any(n.startswith("word/") for n in open_archive(data).namelist()):
        from apps.spreadsheets.word import read_word

        return [read_word(data)]
    from apps.spreadsheets.crossings import add_crossings

    sheets = decode(data)
    add_crossings(data, sheets)
    return sheets


def decode(data: bytes, documents: bool = False) -> Decoded:
    read = _document if documents else _zipped if data.startswith(ZIP) else _xls
    sheets, total = read(data), 0
    for sheet in sheets:
        lengths = [len(cell) for row in sheet["rows"] for cell in row]
        if max(lengths, default=0) > limits.MAX_CELL_LENGTH:
            raise Refusal("length", sheet["name"])
        # A text that is stored once may be shown in any number of cells.
        if (total := total + sum(lengths)) > limits.MAX_UNPACKED_BYTES:
            raise Refusal("unpacked")
    return sheets


def reply_to(read: Callable[[bytes], dict[str, Any]], data: bytes) -> dict[str, Any]:
    try:
        return read(data)
    except Refusal as refusal:
        return {"refusal": refusal.args}
    except MemoryError:
        return {"refusal": ["effort"]}
    except ImportError:
        raise
    except Exception:  # The decoders raise errors of every kind on broken bytes.
        return {"refusal": ["damaged"]}


def serve(read: Callable[[bytes], dict[str, Any]]) -> None:
    """The other end of `reader.run_decoder`."""
    for kind, most in ((resource.RLIMIT_AS, limits.MAX_MEMORY_BYTES), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OSError):  # macOS takes no limit on memory.
            resource.setrlimit(kind, (most, most))
    sys.stdout.write(json.dumps(reply_to(read, sys.stdin.buffer.read())))


if __name__ == "__main__":
    serve(lambda data: {"sheets": decode(data, "documents" in sys.argv)})
