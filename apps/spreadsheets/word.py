"""A Word file's paragraphs and tables as one sheet. Tabs part a paragraph into cells."""

import io
from collections import Counter
from functools import cache
from typing import Any

import docx
from docx.oxml.ns import nsmap, qn
from lxml import etree

from apps.spreadsheets.flow import Cell, Flow
from apps.spreadsheets.limits import MAX_COLUMNS

_TEXTS = {qn("w:t"), qn("w:delText")}
_SIGNS = {qn("w:tab"): "\t", qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:noBreakHyphen"): "-"}


def read_word(data: bytes) -> dict[str, Any]:
    document = docx.Document(io.BytesIO(data))
    reader = _Reader(document)
    reader.walk(document.element.body)
    return reader.flow.sheet()


def _find(element: Any, path: str, **values: str) -> Any:
    """Unlike python-docx's own `xpath`, this works on elements that it has no class for."""
    return _compiled(path)(element, **values)


@cache
def _compiled(path: str) -> Any:
    return etree.XPath(path, namespaces={"w": nsmap["w"]})


class _Reader:
    def __init__(self, document: Any) -> None:
        self.flow = Flow()
        self.styles = {style.style_id: style.element for style in document.styles}
        parts = (link.target_part for link in document.part.rels.values() if not link.is_external)
        self.numbering = next((p.element for p in parts if "numbering" in p.content_type), None)
        self.counts: Counter[tuple[str, str]] = Counter()

    def walk(self, parent: Any) -> None:
        for element in parent:
            if element.tag == qn("w:p"):
                for cells in self._lines(element):
                    self.flow.add(cells)
            elif element.tag == qn("w:tr") and not _find(element, ".//w:tbl"):
                self.flow.add(self._row(element))
            else:
                self.walk(element)

    def _row(self, row: Any) -> list[Cell]:
        cells = _blanks(_find(row, "number(w:trPr/w:gridBefore/@w:val)"))
        for element in row.iter(qn("w:tc")):
            cell = Cell()
            for paragraph in element.iter(qn("w:p")):
                for part in (part for line in self._lines(paragraph) for part in line):
                    cell.text += f" {part.text}"
                    cell.struck += f" {part.struck}"
                    cell.hidden += part.hidden
            cells += [cell, *_blanks(_find(element, "number(w:tcPr/w:gridSpan/@w:val)") - 1)]
        return cells

    def _lines(self, paragraph: Any) -> list[list[Cell]]:
        lines = [[Cell(self._number(paragraph))]]
        style = self._style(paragraph, "w:pPr/w:pStyle")
        # A text box is stored twice, the second time for older programs.
        for run in _find(paragraph, ".//w:r[not(ancestor::*[local-name()='Fallback'])]"):
            if run.getparent().tag == qn("w:moveFrom"):
                continue
            sources = [run, *self._style(run, "w:rPr/w:rStyle"), *style]
            deleted = run.getparent().tag == qn("w:del")
            struck = deleted or _is_on(sources, "strike") or _is_on(sources, "dstrike")
            hidden = _is_on(sources, "vanish")
            for piece in run:
                text = piece.text or "" if piece.tag in _TEXTS else _SIGNS.get(piece.tag, "")
                if text == "\n":
                    lines.append([Cell()])
                elif text == "\t":
                    lines[-1].append(Cell())
                else:
                    lines[-1][-1].add(text, struck, hidden)
        return lines

    def _style(self, element: Any, path: str) -> list[Any]:
        """The element's style, if it has one."""
        names = _find(element, f"{path}/@w:val")
        return [self.styles[name] for name in names if name in self.styles]

    def _number(self, paragraph: Any) -> str:
        """The number that Word shows before an item of a list, though the text lacks it."""
        sources = [paragraph, *self._style(paragraph, "w:pPr/w:pStyle")]
        found = [one for source in sources for one in _find(source, "w:pPr/w:numPr")]
        if not found or self.numbering is None:
            return ""
        key = _find(found[0], "string(w:numId/@w:val)")
        depth = _find(found[0], "string(w:ilvl/@w:val)") or "0"
        levels = _find(
            self.numbering,
            "w:abstractNum[@w:abstractNumId=../w:num[@w:numId=$key]/w:abstractNumId/@w:val]"
            "/w:lvl[@w:ilvl=$depth][w:numFmt/@w:val='decimal']",
            key=key,
            depth=depth,
        )
        for deeper in [one for one in self.counts if one[0] == key and one[1] > depth]:
            del self.counts[deeper]
        if not levels:
            return ""
        self.counts[key, depth] += 1
        start = int(_find(levels[0], "string(w:start/@w:val)") or 1)
        return f"{start + self.counts[key, depth] - 1}. "


def _is_on(sources: list[Any], name: str) -> bool:
    """The first of a run and its styles that sets a property decides it."""
    for source in sources:
        if (found := source.find(f"{qn('w:rPr')}/{qn(f'w:{name}')}")) is not None:
            return found.get(qn("w:val")) not in ("0", "false", "off")
    return False


def _blanks(count: float) -> list[Cell]:
    """XPath gives NaN for an absent count."""
    return [Cell() for _place in range(int(min(count, MAX_COLUMNS)))] if count > 0 else []
