"""Any tabular file as grids of text."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from apps.spreadsheets import decoder, flow
from apps.spreadsheets.delimited import read_delimited
from apps.spreadsheets.limits import MAX_FILE_BYTES, MAX_SECONDS, Refusal
from apps.spreadsheets.problems import explain
from apps.spreadsheets.web_page import is_web_page


@dataclass(frozen=True)
class Grid:
    """A sheet from A1 to its last filled row and column. Places are (row, column), from 0."""

    name: str
    rows: list[list[str]]
    """All of one length, their cells without spaces around them."""
    hidden: bool = False
    uncalculated: frozenset[tuple[int, int]] = frozenset()
    """Formulas that have no saved value. They are blank in `rows`."""
    hidden_rows: frozenset[int] = frozenset()
    struck: dict[tuple[int, int], str] = field(default_factory=dict)
    """The struck-out part of a cell's text. Only `read_document` fills this and `hidden_rows`."""

    def address(self, row: int, column: int) -> str:
        """Such as Sheet1!C7."""
        from openpyxl.utils import get_column_letter

        return f"{self.name}!{get_column_letter(column + 1)}{row + 1}"


def read_tables(name: str, data: bytes) -> list[Grid]:
    """Every sheet, in order. `name` only names a text file's one sheet. Raises UnreadableFile."""
    try:
        if len(data) > MAX_FILE_BYTES:
            raise Refusal("size")
        if data.startswith((decoder.ZIP, decoder.COMPOUND)):
            grids = _read_workbook(data)
        else:
            grids = [Grid(name, _rectangle(read_delimited(name, data)))]
        if not any(grid.rows or grid.uncalculated for grid in grids):
            raise Refusal("empty")
    except Refusal as refusal:
        raise explain(refusal) from None
    return grids


def read_file(file: IO[bytes]) -> list[Grid]:
    """`read_tables` for an upload or an open file, of which it reads no more than the limit."""
    return read_tables(Path(file.name).name, file.read(MAX_FILE_BYTES + 1))


def read_document(file: IO[bytes]) -> list[Grid]:
    """Like `read_file`, but tells what is crossed off, and takes Word files and web pages too."""
    data = file.read(MAX_FILE_BYTES + 1)
    is_decoded = data.startswith((decoder.ZIP, decoder.COMPOUND)) or is_web_page(data)
    try:
        if data.startswith((b"%PDF", b"{\\rtf")):
            raise Refusal("foreign")
        if len(data) > MAX_FILE_BYTES or not is_decoded:
            return read_tables(Path(file.name).name, data)
        return _read_workbook(data, "documents")
    except Refusal as refusal:
        cause = "document" if refusal.cause == "foreign" else refusal.cause
        place = Path(file.name).name if refusal.place == flow.NAME else refusal.place
        raise explain(Refusal(cause, place)) from None


def run_decoder(module: str, data: bytes, *options: str, seconds: float = 0) -> dict[str, Any]:
    """The reply of a module that calls `decoder.serve`. Raises Refusal."""
    try:
        process = subprocess.run(
            [sys.executable, "-m", module, *options],
            input=data,
            capture_output=True,
            cwd=Path(__file__).parents[2],
            # NumPy reserves memory for a thread on each core, which counts towards the cap.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            timeout=seconds or MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Refusal("effort") from None
    if b"ModuleNotFoundError" in process.stderr:
        raise RuntimeError(process.stderr.decode(errors="replace"))
    if process.returncode:
        raise Refusal("effort")
    reply: dict[str, Any] = json.loads(process.stdout)
    if "refusal" in reply:
        raise Refusal(*reply["refusal"])
    return reply


def _read_workbook(data: bytes, *options: str) -> list[Grid]:
    reply = run_decoder(decoder.__name__, data, *options)
    return [
        Grid(
            sheet["name"],
            _rectangle(sheet["rows"]),
            sheet["hidden"],
            frozenset(map(tuple, sheet.get("uncalculated", ()))),
            hidden_rows=frozenset(sheet.get("hidden_rows", ())),
            struck={(row, column): text for row, column, text in sheet.get("struck", ())},
        )
        for sheet in reply["sheets"]
    ]


def _rectangle(lines: Sequence[Sequence[str]]) -> list[list[str]]:
    rows = [[cell.replace("\0", "").strip() for cell in line] for line in lines]
    while rows and not any(rows[-1]):
        rows.pop()
    width = max((n for row in rows for n, cell in enumerate(row, start=1) if cell), default=0)
    return [row[:width] + [""] * (width - len(row)) for row in rows]
