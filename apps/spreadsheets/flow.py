"""A document's paragraphs and table rows, gathered one under another into a sheet."""

from dataclasses import dataclass
from typing import Any

from apps.spreadsheets.limits import check_extent

NAME = "…"
"""Stands for the sheet in messages, since a document has none."""


@dataclass
class Cell:
    text: str = ""
    struck: str = ""
    hidden: str = ""

    def add(self, text: str, struck: bool = False, hidden: bool = False) -> None:
        self.text += text
        self.struck += text if struck else " "
        self.hidden += text if hidden else ""


class Flow:
    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self.struck: list[tuple[int, int, str]] = []
        self.hidden_rows: list[int] = []
        self.width = 0

    def add(self, cells: list[Cell]) -> None:
        index = len(self.rows)
        row = [" ".join(cell.text.split()) for cell in cells]
        while row and not row[-1]:
            row.pop()
        self.width = max(self.width, len(row))
        check_extent(NAME, index + 1, self.width)
        self.rows.append(row)
        self.struck += [(index, n, c.struck) for n, c in enumerate(cells) if c.struck.strip()]
        # A row's number may stay in sight when its words are hidden.
        letters = sum(char.isalpha() for cell in cells for char in cell.text)
        if letters and letters == sum(char.isalpha() for cell in cells for char in cell.hidden):
            self.hidden_rows.append(index)

    def sheet(self) -> dict[str, Any]:
        return {
            "name": NAME,
            "rows": self.rows,
            "hidden": False,
            "struck": self.struck,
            "hidden_rows": self.hidden_rows,
        }
