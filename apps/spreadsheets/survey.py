"""A pass over a zipped workbook's XML for what calamine does not tell.

Calamine allocates a sheet's whole rectangle before its size can be asked, and gives an error
value, like a formula that was never calculated, as a blank.
"""

import posixpath
import re
from dataclasses import dataclass, field
from itertools import product
from typing import IO
from xml.parsers import expat
from zipfile import ZipFile

from apps.spreadsheets.limits import MAX_SHEETS, Refusal, check_extent

_ADDRESS = re.compile(r"([A-Z]{1,7})([0-9]+)")


@dataclass
class Findings:
    """Places are (row, column), counted from 0."""

    height: int = 0
    width: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    uncalculated: list[tuple[int, int]] = field(default_factory=list)


class _Walker:
    """Sees tags and attributes without their prefixes."""

    def __init__(self) -> None:
        self.sheets: dict[str, Findings] = {}
        self.row = self.column = 0
        self.cell: dict[str, str] = {}
        self.inside: set[str] = set()
        self.text: list[str] = []

    def walk(self, stream: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler = lambda tag, given: self.start(
            _bare(tag), {_bare(name): value for name, value in given.items()}
        )
        parser.EndElementHandler = lambda tag: self.end(_bare(tag))
        parser.CharacterDataHandler = self.text.append
        parser.ParseFile(stream)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, tag: str) -> None:
        pass

    def begin_sheet(self, name: str) -> None:
        self.earlier_cells = sum(one.height * one.width for one in self.sheets.values())
        self.name, self.found, self.row = name, Findings(), 0
        self.sheets[name] = self.found
        if len(self.sheets) > MAX_SHEETS:
            raise Refusal("sheets")

    def begin_cell(self, attributes: dict[str, str]) -> None:
        self.cell, self.inside = attributes, set()
        self.text.clear()

    def note(self, rows: range, columns: range, error: str, uncalculated: bool) -> None:
        found = self.found
        found.height, found.width = max(found.height, rows.stop), max(found.width, columns.stop)
        check_extent(self.name, found.height, found.width, self.earlier_cells)
        if uncalculated:
            found.uncalculated += product(rows, columns)
        elif error:
            found.errors.update(dict.fromkeys(product(rows, columns), error))


def _bare(name: str) -> str:
    return name.rpartition(":")[2]


def _refuse_doctype(*_details: object) -> None:
    raise Refusal("damaged")


class _Listing(_Walker):
    def __init__(self, archive: ZipFile, path: str, tag: str) -> None:
        super().__init__()
        self.tag = tag
        self.elements: list[dict[str, str]] = []
        self.walk(archive.open(path))

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == self.tag:
            self.elements.append(attributes)


class _XlsxWalker(_Walker):
    """`row` and `column` are the current cell's, counted from 1; a file may leave them out."""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self.begin_cell(attributes)
            self.column += 1
            if address := _ADDRESS.fullmatch(attributes.get("r", "").upper()):
                letters = enumerate(reversed(address[1]))
                self.column = sum((ord(letter) - 64) * 26**power for power, letter in letters)
                self.row = int(address[2])
        else:
            self.inside.add(tag)

    def end(self, tag: str) -> None:
        if tag == "f":
            self.text.clear()
        elif tag == "c":
            value, kind = "".join(self.text).strip(), self.cell.get("t")
            saved = bool(value) or (kind == "str" and "v" in self.inside)
            if value or "f" in self.inside:
                rows, columns = range(self.row - 1, self.row), range(self.column - 1, self.column)
                self.note(rows, columns, value if kind == "e" else "", not saved)


class _OdsWalker(_Walker):
    """`row` and `column` count what came before; one element may stand for many."""

    CELLS = ("table-cell", "covered-table-cell")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table":
            self.begin_sheet(attributes.get("name", ""))
        elif tag == "table-row":
            self.rows = range(self.row, self.row + int(attributes.get("number-rows-repeated", 1)))
            self.row, self.column = self.rows.stop, 0
        elif tag in self.CELLS:
            self.begin_cell(attributes)
        else:
            self.inside.add(tag)

    def end(self, tag: str) -> None:
        if tag == "annotation":
            self.text.clear()
        if tag not in self.CELLS:
            return
        columns = range(self.column, self.column + int(self.cell.get("number-columns-repeated", 1)))
        self.column, kind = columns.stop, self.cell.get("value-type")
        if kind or "formula" in self.cell:
            error = "".join(self.text).strip() if kind == "error" else ""
            self.note(self.rows, columns, error, not kind and "p" not in self.inside)


def survey_xlsx(archive: ZipFile) -> dict[str, Findings]:
    links = _Listing(archive, "xl/_rels/workbook.xml.rels", "Relationship").elements
    paths = {link["Id"]: posixpath.join("/xl", link["Target"]) for link in links}
    walker = _XlsxWalker()
    for sheet in _Listing(archive, "xl/workbook.xml", "sheet").elements:
        walker.begin_sheet(sheet["name"])
        walker.walk(archive.open(posixpath.normpath(paths[sheet["id"]]).lstrip("/")))
    return walker.sheets


def survey_ods(archive: ZipFile) -> dict[str, Findings]:
    walker = _OdsWalker()
    walker.walk(archive.open("content.xml"))
    return walker.sheets
