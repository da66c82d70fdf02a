"""A web page as one sheet. Dean's office programs often save one and call it .xls."""

import re
from typing import Any

from apps.spreadsheets.delimited import decode
from apps.spreadsheets.flow import Cell, Flow
from apps.spreadsheets.limits import MAX_COLUMNS, MAX_ROWS, Refusal

_START = re.compile(r"\s*<(?:[?!]|(?:html|head|meta|body|table|style|div|h\d|p)\b)", re.I)
_CHARSET = re.compile(rb"""charset=["']?([\w-]+)""", re.I)
_STRUCK = re.compile(r"line-through", re.I)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)", re.I)
_BLOCKS = {"p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "center"}


def is_web_page(data: bytes) -> bool:
    # Dropping all but ASCII finds the first tag in UTF-16 and after a byte-order mark too.
    start = data[:400].decode("ascii", "ignore").replace("\0", "")
    return bool(_START.match(start))


def read_web_page(data: bytes) -> dict[str, Any]:
    from lxml import html

    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = html.document_fromstring(_text(data).encode(), parser)
    # Excel's XML has rows of its own kind, and a page of frames keeps its data in other files.
    if root.xpath("//row | //frameset"):
        raise Refusal("markup")
    page = _Page(" ".join(root.xpath("//style/text()")))
    page.walk(root, False, False)
    page.end_line()
    return page.flow.sheet()


def _text(data: bytes) -> str:
    """Programs often declare UTF-8 and write otherwise, so the bytes are asked first."""
    try:
        return decode(data)
    except Refusal:
        declared = _CHARSET.search(data[:2000])
        try:
            return data.decode(declared[1].decode() if declared else "utf-8")
        except (LookupError, UnicodeError):
            raise Refusal("encoding") from None


class _Page:
    def __init__(self, styles: str) -> None:
        self.flow, self.line, self.in_cell = Flow(), Cell(), False
        self.classes: dict[str, str] = {}
        for rule in styles.split("}"):
            selectors, _brace, body = rule.partition("{")
            for name in re.findall(r"\.([\w-]+)", selectors):
                self.classes[name] = self.classes.get(name, "") + body
        self.covered: dict[int, int] = {}
        """For a column, how many more rows a cell from above spans."""

    def walk(self, element: Any, struck: bool, hidden: bool) -> None:
        if element.tag in ("head", "script", "style"):
            return
        struck, hidden = self._look(element, struck, hidden)
        if element.tag == "tr" and element.find(".//table") is None:
            self._row(element, struck, hidden)
            return
        if element.tag == "table":
            self.covered = {}
        if element.tag in _BLOCKS:
            self.end_line()
        self.line.add(element.text or "", struck, hidden)
        for child in element:
            self.walk(child, struck, hidden)
            self.line.add(child.tail or "", struck, hidden)
        if element.tag in _BLOCKS | {"td"}:
            self.end_line()

    def end_line(self) -> None:
        if self.in_cell:
            self.line.add(" ")
            return
        if self.line.text.strip():
            self.flow.add([self.line])
        self.line = Cell()

    def _row(self, row: Any, struck: bool, hidden: bool) -> None:
        self.end_line()
        cells: list[Cell] = []
        above = {column for column, left in self.covered.items() if left}
        self.covered = {column: self.covered[column] - 1 for column in above}
        for element in row.iter("td", "th"):
            while len(cells) in above:
                cells.append(Cell())
            self.line, self.in_cell = Cell(), True
            self.walk(element, struck, hidden)
            self.in_cell = False
            for place in range(_span(element, "colspan", MAX_COLUMNS)):
                self.covered[len(cells)] = _span(element, "rowspan", MAX_ROWS) - 1
                cells.append(Cell() if place else self.line)
        self.line = Cell()
        self.flow.add(cells)

    def _look(self, element: Any, struck: bool, hidden: bool) -> tuple[bool, bool]:
        named = (self.classes.get(name, "") for name in element.get("class", "").split())
        style = ";".join([element.get("style", ""), *named])
        return (
            struck or element.tag in ("s", "strike", "del") or bool(_STRUCK.search(style)),
            hidden or "hidden" in element.attrib or bool(_HIDDEN.search(style)),
        )


def _span(element: Any, name: str, most: int) -> int:
    value = element.get(name, "").strip()
    return min(int(value), most) or 1 if re.fullmatch("[0-9]{1,9}", value) else 1
