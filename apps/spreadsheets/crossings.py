"""What a workbook's author has crossed off: hidden rows and struck-out text."""

import io
import posixpath
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple

Sheet = dict[str, Any]
_ON = ("1", "true")


def add_crossings(data: bytes, sheets: list[Sheet]) -> None:
    """Gives each decoded sheet its `hidden_rows`, and `struck` as (row, column, text)."""
    for sheet in sheets:
        sheet["hidden_rows"], sheet["struck"] = [], []
    by_name = {sheet["name"]: sheet for sheet in sheets}
    if not data.startswith(b"PK"):
        _xls(data, by_name)
    elif "xl/workbook.xml" in (archive := ZipFile(io.BytesIO(data))).namelist():
        _xlsx(archive, by_name)
    else:
        _ods(archive, by_name)


def _strike(sheet: Sheet, row: int, column: int, text: str | None = None) -> None:
    """With no `text`, the whole cell."""
    if row < len(sheet["rows"]) and column < len(sheet["rows"][row]):
        text = sheet["rows"][row][column] if text is None else text
        if text.strip():
            sheet["struck"].append((row, column, text))


def _elements(archive: ZipFile, path: str, *tags: str) -> Iterator[Any]:
    """Each is emptied once it has been used, so that a long sheet is never held whole."""
    if path in archive.namelist():
        wanted = [f"{{*}}{tag}" for tag in tags]
        for _event, element in etree.iterparse(
            archive.open(path), tag=wanted, resolve_entities=False
        ):
            yield element
            element.clear()


def _get(element: Any, name: str, default: str = "") -> str:
    """An attribute, whatever its prefix."""
    found = (value for key, value in element.items() if key.rpartition("}")[2] == name)
    return next(found, default)


def _is_struck(font: Any) -> bool:
    return any(one.get("val", "1") in _ON for one in font.iterfind("{*}strike"))


def _runs(text: Any) -> list[tuple[str, bool | None]]:
    """A formatted text's pieces. One with no font of its own takes the cell's."""
    return [
        (run.findtext("{*}t", ""), next(map(_is_struck, run.iterfind("{*}rPr")), None))
        for run in text.iterfind("{*}r")
    ]


def _xlsx(archive: ZipFile, sheets: dict[str, Sheet]) -> None:
    styles: set[str] = set()
    for root in _elements(archive, "xl/styles.xml", "styleSheet"):
        fonts = {str(n) for n, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
        formats = enumerate(root.iterfind("{*}cellXfs/*"))
        styles = {str(n) for n, one in formats if one.get("fontId") in fonts}
    texts = enumerate(_elements(archive, "xl/sharedStrings.xml", "si"))
    shared = {str(n): runs for n, text in texts if (runs := _runs(text))}
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    paths = {link.get("Id"): posixpath.join("/xl", link.get("Target")) for link in links}
    for entry in _elements(archive, "xl/workbook.xml", "sheet"):
        if (sheet := sheets.get(entry.get("name"))) is None:
            continue
        path, row = posixpath.normpath(paths[_get(entry, "id")]).lstrip("/"), -1
        for line in _elements(archive, path, "row"):
            row, column = int(line.get("r", row + 2)) - 1, -1
            if row >= len(sheet["rows"]):
                break
            if line.get("hidden") in _ON or float(line.get("ht", 1)) == 0:
                sheet["hidden_rows"].append(row)
            for cell in line.iterfind("{*}c"):
                column = coordinate_to_tuple(cell.get("r"))[1] - 1 if cell.get("r") else column + 1
                whole = cell.get("s", "0") in styles
                runs = [run for text in cell.iterfind("{*}is") for run in _runs(text)]
                if cell.get("t") == "s":
                    runs = shared.get(cell.findtext("{*}v"), [])
                if runs:
                    pieces = (text if (whole if on is None else on) else " " for text, on in runs)
                    _strike(sheet, row, column, "".join(pieces))
                elif whole:
                    _strike(sheet, row, column)


def _ods_styles(archive: ZipFile) -> set[str]:
    struck: set[str] = set()
    for path in ("styles.xml", "content.xml"):
        for style in _elements(archive, path, "style", "table-row"):
            lines = [
                _get(one, f"text-line-through-{end}") for one in style for end in ("style", "type")
            ]
            line = next(filter(None, lines), "")
            if line != "none" and (line or _get(style, "parent-style-name") in struck):
                struck.add(_get(style, "name"))
    return struck - {""}


def _ods(archive: ZipFile, sheets: dict[str, Sheet]) -> None:
    styles, name, row = _ods_styles(archive), None, 0
    defaults: list[str] = []
    for line in _elements(archive, "content.xml", "table-column", "table-row"):
        table = _get(next(line.iterancestors("{*}table")), "name")
        if table != name:
            name, row, defaults = table, 0, []
        if (sheet := sheets.get(table)) is None or not sheet["rows"]:
            continue
        width, default = len(sheet["rows"][0]), _get(line, "default-cell-style-name")
        if line.tag.endswith("column"):
            defaults += [default] * min(int(_get(line, "number-columns-repeated", "1")), width)
            continue
        after = row + int(_get(line, "number-rows-repeated", "1"))
        for index in range(row, min(after, len(sheet["rows"]))):
            if _get(line, "visibility", "visible") != "visible":
                sheet["hidden_rows"].append(index)
            _ods_row(sheet, index, line, styles, [default] * width if default else defaults)
        row = after


def _ods_row(sheet: Sheet, row: int, line: Any, styles: set[str], defaults: list[str]) -> None:
    start = 0
    for cell in line:
        after = start + int(_get(cell, "number-columns-repeated", "1"))
        spans = [one for one in cell.iterfind("{*}p/{*}span") if _get(one, "style-name") in styles]
        for column in range(start, min(after, len(sheet["rows"][row]))):
            if _get(cell, "style-name", "".join(defaults[column : column + 1])) in styles:
                _strike(sheet, row, column)
            else:
                _strike(sheet, row, column, " ".join("".join(one.itertext()) for one in spans))
        start = after


def _xls(data: bytes, sheets: dict[str, Sheet]) -> None:
    """A second reading, since with their formats xlrd counts empty cells as filled."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for source in book:
        sheet = sheets[source.name]
        sheet["hidden_rows"] = [row for row, about in source.rowinfo_map.items() if about.hidden]
        for row, cells in enumerate(sheet["rows"]):
            for column, text in ((n, text) for n, text in enumerate(cells) if text):
                font = book.xf_list[source.cell_xf_index(row, column)].font_index
                runs = [(0, font), *source.rich_text_runlist_map.get((row, column), ())]
                ends = [start for start, _font in runs[1:]] + [len(text)]
                pieces = (
                    text[start:end] if book.font_list[index].struck_out else " "
                    for (start, index), end in zip(runs, ends, strict=True)
                )
                _strike(sheet, row, column, "".join(pieces))
