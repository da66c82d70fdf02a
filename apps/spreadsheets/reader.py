"""Any tabular file as grids of text."""

import json
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from apps.spreadsheets import decoder
from apps.spreadsheets.delimited import read_delimited
from apps.spreadsheets.limits import MAX_FILE_BYTES, MAX_SECONDS, Refusal
from apps.spreadsheets.problems import explain


@dataclass(frozen=True)
class Grid:
    """A sheet from A1 to its last filled row and column. Places are (row, column), from 0."""

    name: str
    rows: list[list[str]]
    """All of one length, their cells without spaces around them."""
    hidden: bool = False
    uncalculated: frozenset[tuple[int, int]] = frozenset()
    """Formulas that have no saved value. They are blank in `rows`."""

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


def _read_workbook(data: bytes) -> list[Grid]:
    try:
        process = subprocess.run(
            [sys.executable, "-m", decoder.__name__],
            input=data,
            capture_output=True,
            cwd=Path(__file__).parents[2],
            timeout=MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Refusal("effort") from None
    if b"ModuleNotFoundError" in process.stderr:
        raise RuntimeError(process.stderr.decode(errors="replace"))
    if process.returncode:
        raise Refusal("effort")
    reply = json.loads(process.stdout)
    if "refusal" in reply:
        raise Refusal(*reply["refusal"])
    return [
        Grid(
            sheet["name"],
            _rectangle(sheet["rows"]),
            sheet["hidden"],
            frozenset(map(tuple, sheet.get("uncalculated", ()))),
        )
        for sheet in reply["sheets"]
    ]


def _rectangle(lines: Sequence[Sequence[str]]) -> list[list[str]]:
    rows = [[cell.replace("\0", "").strip() for cell in line] for line in lines]
    while rows and not any(rows[-1]):
        rows.pop()
    width = max((n for row in rows for n, cell in enumerate(row, start=1) if cell), default=0)
    return [row[:width] + [""] * (width - len(row)) for row in rows]
