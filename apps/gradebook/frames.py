"""Data frames as files and as plain values. In a file, text is never taken for a formula."""

import io
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from apps.spreadsheets.writer import Value, csv_text, fit_table, plain_value, put

if TYPE_CHECKING:
    import pandas as pd


def with_none(frame: "pd.DataFrame") -> "pd.DataFrame":
    """Python's own values, with None for the missing ones."""
    return frame.astype(object).where(frame.notna(), None)


def _converted(frame: "pd.DataFrame", convert: Callable[[Value], Value]) -> "pd.DataFrame":
    return with_none(frame).map(convert).rename(columns=convert)


def csv_file(frame: "pd.DataFrame") -> bytes:
    """UTF-8 with the mark that Excel needs."""
    text = _converted(frame, csv_text).to_csv(index=False, lineterminator="\r\n")
    return text.encode("utf-8-sig")


def xlsx_file(frames: Mapping[str, "pd.DataFrame"]) -> bytes:
    """A sheet for each frame, by its title."""
    import pandas as pd

    stream = io.BytesIO()
    with pd.ExcelWriter(stream, engine="openpyxl") as writer:
        writer.book.properties.creator = None
        for title, frame in frames.items():
            _converted(frame, plain_value).to_excel(writer, sheet_name=title, index=False)
            sheet = writer.sheets[title]
            # pandas writes "=1+1" as a formula, and a missing value as an empty text.
            for row in sheet.iter_rows():
                for cell in row:
                    if cell.value == "":
                        cell.value = None
                    put(sheet, cell.row, cell.column, cell.value)
            fit_table(sheet)
    return stream.getvalue()
