"""Decodes the .xlsx file on standard input into JSON, as a capped process of its own.

openpyxl spells out shared formulas and knows the formats, but its loader is not used: it gives a
formula or its saved value, never both, rounds numbers that are shown as dates, and makes an
object for every cell of a merged range.
"""

import math
import re
from dataclasses import asdict
from typing import Any

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import coordinate_to_tuple, get_column_letter
from openpyxl.utils.datetime import from_ISO8601, to_excel

from apps.authoring.importer.contents import Place, Rectangle, Table
from apps.authoring.importer.drawings import read_charts
from apps.authoring.importer.package import Element, Package, attribute, bare_tag, find_all, link_id
from apps.spreadsheets import limits
from apps.spreadsheets.decoder import serve
from apps.spreadsheets.limits import Refusal

_YES, _NO = ("1", "true"), ("0", "false")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_SCRIPTS = {"subscript": "_", "superscript": "^"}
Fields = dict[str, Any]


def _clean(text: str | None) -> str:
    return _UNPRINTABLE.sub("", _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text or ""))


def _rich_text(item: Element) -> Fields:
    runs = [
        (_clean(run.findtext("{*}t")), _SCRIPTS.get(attribute(run, "rPr/vertAlign")))
        for run in (item, *find_all(item, "r"))
    ]
    found = {"value": "".join(text for text, _sign in runs)}
    if any(sign and text.strip() for text, sign in runs):
        found["scripted"] = "".join(
            text.replace(text.strip(), f"{sign}{{{text.strip()}}}")
            if sign and text.strip()
            else text
            for text, sign in runs
        )
    return found


def _styles(root: Element) -> list[Fields]:
    own = {
        int(one.get("numFmtId")): one.get("formatCode") for one in find_all(root, "numFmts/numFmt")
    }
    formats = BUILTIN_FORMATS | own
    bold = {
        number
        for number, font in enumerate(find_all(root, "fonts/font"))
        if find_all(font, "b") and attribute(font, "b") not in _NO
    }
    return [
        {
            "number_format": (formats.get(int(one.get("numFmtId", 0))) or "General")[:255],
            "bold": int(one.get("fontId", 0)) in bold,
        }
        for one in find_all(root, "cellXfs/xf")
    ]


class _Book:
    """What the sheets share, and what they have used up of the limits."""

    def __init__(self, package: Package, part: str) -> None:
        self.package = package
        self.strings = [
            _rich_text(item)
            for path in package.linked(part, "sharedStrings")
            for item in package.stream(path, "si")
        ]
        self.styles = [
            one for path in package.linked(part, "styles") for one in _styles(package.root(path))
        ]
        self.cells = self.characters = 0


class _Sheet:
    def __init__(self, book: _Book, name: str) -> None:
        self.book, self.name = book, name
        self.cells: dict[Place, Fields] = {}
        self.merged: list[Rectangle] = []
        self.shared: dict[str, Translator | None] = {}
        self.filled: list[tuple[str, Rectangle]] = []
        self.height = self.width = 0

    def read(self, part: str) -> None:
        row = 0
        for element in self.book.package.stream(part, "row", "mergeCell"):
            if reference := element.get("ref"):
                self.merged.append(Rectangle.parse(reference))
                continue
            row, column = int(element.get("r") or row + 1), 0
            for cell in element:
                column += 1
                if address := cell.get("r"):
                    row, column = coordinate_to_tuple(address)
                if len(cell):
                    self.add(cell, (row, column))
        if sum(one.height * one.width for _kind, one in self.filled) > self.height * self.width:
            raise Refusal("damaged")
        for kind, rectangle in self.filled:
            for place in rectangle.places():
                self.cells.setdefault(place, {})[kind] = rectangle
        self.book.cells += self.height * self.width

    def add(self, cell: Element, place: Place) -> None:
        inside = {bare_tag(one): one for one in cell}
        fields = self.value(cell.get("t", "n"), inside)
        if "f" in inside:
            fields = fields | self.formula(inside["f"], place)
        if not fields:
            return
        if min(place) < 1:
            raise Refusal("damaged")
        self.reach(*place)
        length = max(len(str(fields.get(name, ""))) for name in ("value", "formula"))
        if length > limits.MAX_CELL_LENGTH:
            raise Refusal("length", self.name)
        # A text or a formula that is stored once may stand in any number of cells.
        self.book.characters += length
        if self.book.characters > limits.MAX_UNPACKED_BYTES:
            raise Refusal("unpacked")
        style = int(cell.get("s") or 0)
        self.cells[place] = fields | next(iter(self.book.styles[style : style + 1]), {})

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row), max(self.width, column)
        limits.check_extent(self.name, self.height, self.width, self.book.cells)

    def value(self, kind: str, inside: dict[str, Element]) -> Fields:
        if "is" in inside:
            return _rich_text(inside["is"])
        if "v" not in inside:
            return {}
        if kind in ("str", "inlineStr"):
            return {"value": _clean(inside["v"].text)}
        if not (text := (inside["v"].text or "").strip()):
            return {}
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return {"value": text in _YES}
        if kind == "e":
            return {"error": text[:20]}
        number = float(to_excel(from_ISO8601(text)) if kind == "d" else text)
        return {"value": number} if math.isfinite(number) else {"error": "#NUM!"}

    def formula(self, element: Element, place: Place) -> Fields:
        kind, text = element.get("t"), _clean(element.text).strip().removeprefix("=")
        address = f"{get_column_letter(place[1])}{place[0]}"
        if kind in ("array", "dataTable"):
            rectangle = Rectangle.parse(element.get("ref") or address)
            if rectangle[:2] != place or (kind == "array" and not text):
                return {}
            self.reach(rectangle.bottom, rectangle.right)
            self.filled.append(("array" if kind == "array" else "data_table", rectangle))
            return {"formula": f"={text}"} if kind == "array" else {}
        if kind != "shared":
            return {"formula": f"={text}"} if text else {}
        try:
            if text:
                self.shared[element.get("si")] = None
                self.shared[element.get("si")] = Translator(f"={text}", address)
            elif first := self.shared.get(element.get("si")):
                return {"formula": first.translate_formula(address)}
        except (TokenizerError, TranslatorError, IndexError, ValueError):
            pass
        # A cell whose formula is lost must not pass for a constant.
        return {"formula": f"={text or '#REF!'}"}


def _table(root: Element) -> Table:
    return Table(
        root.get("displayName") or root.get("name", ""),
        Rectangle.parse(root.get("ref")),
        tuple(_clean(one.get("name")) for one in find_all(root, "tableColumns/tableColumn")),
        int(root.get("headerRowCount", 1)),
        int(root.get("totalsRowCount", 0)),
    )


def _main_part(package: Package) -> str:
    part = next(iter(package.linked("", "officeDocument")), "xl/workbook.xml")
    if part.endswith(".bin") or "xl/workbook.bin" in package.parts:
        raise Refusal("other_workbook", ".xlsb")
    if "mimetype" in package.parts and b"spreadsheet" in package.archive.read(
        package.parts["mimetype"]
    ):
        raise Refusal("other_workbook", ".ods")
    if part not in package.parts or part.startswith(("word/", "ppt/")):
        raise Refusal("no_workbook")
    return part


def _drop_placeholders(sheets: list[Fields]) -> None:
    """A program that cannot calculate saves 0 for every formula, and asks Excel to do it."""
    cells = (fields for sheet in sheets for _place, fields in sheet["cells"])
    calculated = [fields for fields in cells if "formula" in fields or "array" in fields]
    if not any(fields.get("value") or "error" in fields for fields in calculated):
        for fields in calculated:
            fields.pop("value", None)


def decode(data: bytes) -> Fields:
    package = Package(data)
    root = package.root(part := _main_part(package))
    if len(listed := find_all(root, "sheets/sheet")) > limits.MAX_SHEETS:
        raise Refusal("sheets")
    if len({one.get("name").casefold() for one in listed}) != len(listed):
        raise Refusal("damaged")
    names: dict[str | None, dict[str, str]] = {}
    for one in find_all(root, "definedNames/definedName"):
        if one.text and not one.get("name").startswith("_xl"):
            names.setdefault(one.get("localSheetId"), {})[one.get("name")] = one.text.removeprefix(
                "="
            )
    book, links, sheets = _Book(package, part), package.links(part), []
    for number, about in enumerate(listed):
        sheet = _Sheet(book, _clean(about.get("name"))[:100])
        kind, path = links[link_id(about)] if link_id(about) else ("", "")
        if kind == "worksheet":
            sheet.read(path)
        sheets.append(
            {
                "name": sheet.name,
                "cells": sorted(sheet.cells.items()),
                "hidden": about.get("state", "visible") != "visible",
                "merged": sheet.merged,
                "names": names.get(str(number), {}),
                "tables": [
                    asdict(_table(package.root(one))) for one in package.linked(path, "table")
                ],
                "charts": [asdict(one) for one in read_charts(package, path)],
            }
        )
    if attribute(root, "calcPr", "fullCalcOnLoad") in _YES:
        _drop_placeholders(sheets)
    titles = (
        package.root(one).findtext("{*}title") for one in package.linked("", "core-properties")
    )
    return {
        "sheets": sheets,
        "names": names.get(None, {}),
        "title": _clean(next(titles, "")).strip(),
        "precision_as_displayed": attribute(root, "calcPr", "fullPrecision") in _NO,
        "iterates": attribute(root, "calcPr", "iterate") in _YES,
        "dates_from_1904": attribute(root, "workbookPr", "date1904") in _YES,
        "has_macros": any(name.endswith("vbaproject.bin") for name in package.parts),
    }


if __name__ == "__main__":
    serve(decode)
