"""WordprocessingML as strings, which is many times faster than building it element by element."""

import re
from collections.abc import Iterable
from html import escape

from apps.figures.tex import Run

# XML cannot hold most of these at all.
UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
SCRIPTS = {
    "": "",
    "sub": '<w:vertAlign w:val="subscript"/>',
    "sup": '<w:vertAlign w:val="superscript"/>',
}
TAB = "<w:r><w:tab/></w:r>"
BOLD = "<w:b/>"
KEEP_WITH_NEXT = "<w:keepNext/>"
TWIPS_PER_POINT = 20


def writable(text: object) -> str:
    return UNWRITABLE.sub(" ", str(text))


def escaped(text: object) -> str:
    return escape(writable(text))


def run(text: object, look: str = "") -> str:
    properties = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


def runs(parts: Iterable[Run]) -> str:
    return "".join(run(one.text, "<w:i/>" * one.italic + SCRIPTS[one.script]) for one in parts)


def paragraph(style: str, content: str = "", look: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{look}</w:pPr>{content}</w:p>'


def kept(place: int, count: int) -> bool:
    """Whether a line or row holds the next, so that two stay on either side of a page's end."""
    return place < count - 1 and place in (0, count - 2)


def field(code: str, shown: object) -> str:
    return field_start(code) + run(shown) + field_mark("end")


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def cell(paragraphs: str, width: float, align: str = "center") -> str:
    size = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}<w:vAlign w:val="{align}"/></w:tcPr>{paragraphs}</w:tc>'


def row(cells: Iterable[str], *, header: bool = False, whole: bool = True) -> str:
    look = "<w:cantSplit/>" * whole + "<w:tblHeader/>" * header
    return f"<w:tr><w:trPr>{look}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: list[float], rows: Iterable[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/>'
        f'<w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def twips(points: float) -> int:
    return round(points * TWIPS_PER_POINT)
