"""The texts that stand around a cell: beside it, above it, and at the head of its block."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from apps.authoring.importer.captions import is_unit, read_caption
from apps.authoring.importer.contents import Cell, Place, Rectangle, Sheet

UP, LEFT, RIGHT = (-1, 0), (0, -1), (0, 1)
_FARTHEST = 300
_WIDEST_GAP = {UP: 3, LEFT: 5, RIGHT: 3}
_MOST_MERGED_CELLS = 200_000
_LONGEST_HEADING = 120
_NOTE = re.compile(r"[-–—*]|(?:note|примітка|примечание|увага|внимание|если|якщо|if)\b", re.I)
_WORD = re.compile(r"[^\W\d_]{4}")
_VARIANT = re.compile(r"(?:вар[иі]ант|variant)\W*\d+", re.I)
_COPY = re.compile(r"=(?:[^!()]+!)?\$?[A-Z]+\$?\d+|=\".*&.*")


@dataclass(frozen=True)
class Text:
    words: str
    area: Rectangle
    """More than a cell, if it is merged."""
    bold: bool


@dataclass(frozen=True)
class Sighting:
    """The first texts in one direction, the nearest first."""

    texts: tuple[Text, ...] = ()
    blanks: int = 0
    values: int = 0
    """Passed on the way."""
    is_remote: bool = False
    """There is a gap, and beyond it other values that the texts belong to."""

    def __bool__(self) -> bool:
        return bool(self.texts)

    @property
    def distance(self) -> float:
        if not self.texts:
            return float("inf")
        return self.blanks + (2.5 if self.values else 0) + (2 if self.values and self.blanks else 0)


def _wording(cell: Cell) -> str:
    """A dash for “none” is no label, and neither is a verdict that a formula gives."""
    if not isinstance(cell.value, str) or not re.search(r"[^\W\d_]|[%№°$€₴]", cell.value):
        return ""
    if cell.is_calculated and not _COPY.fullmatch(cell.formula[:200]):
        return ""
    return " ".join((cell.scripted or cell.value)[:1000].split())


class Surroundings:
    def __init__(self, sheet: Sheet) -> None:
        self.texts: dict[Place, Text] = {}
        self.values: set[Place] = set()
        self.areas: dict[Place, Rectangle] = {}
        room = _MOST_MERGED_CELLS
        for area in sheet.merged:
            if area[:2] in sheet.cells and area.height * area.width <= room:
                room -= area.height * area.width
                self.areas.update(dict.fromkeys(area.places(), area))
        for place, cell in sheet.cells.items():
            if (area := self.area(place))[:2] != place:
                continue
            if words := _wording(cell):
                self.texts.update(dict.fromkeys(area.places(), Text(words, area, cell.bold)))
            elif cell.is_calculated or str(cell.value).strip():
                self.values.update(area.places())
        self.headings = sorted(
            filter(self._is_heading, set(self.texts.values())), key=lambda text: text.area
        )

    def area(self, place: Place) -> Rectangle:
        return self.areas.get(place) or Rectangle(*place, *place)

    def is_filled(self, place: Place) -> bool:
        return place in self.values or place in self.texts

    def look(self, start: Place, way: Place) -> Sighting:
        (row, column), own = start, self.area(start)
        blanks = values = gap = 0
        is_remote = False
        for _step in range(_FARTHEST):
            row, column = place = row + way[0], column + way[1]
            if min(place) < 1 or gap > _WIDEST_GAP[way]:
                break
            if own.holds(row, column):
                continue
            if place in self.texts:
                return Sighting(self._run(self.texts[place], place, way), blanks, values, is_remote)
            if place not in self.values:
                blanks, gap = blanks + 1, gap + 1
            else:
                values, gap, is_remote = values + 1, 0, is_remote or bool(gap)
        return Sighting()

    def _run(self, text: Text, place: Place, way: Place) -> tuple[Text, ...]:
        run, (row, column) = [text], place
        while len(run) < 3:
            area = run[-1].area
            row = area.top - 1 if way == UP else row
            column = {UP: column, LEFT: area.left - 1, RIGHT: area.right + 1}[way]
            # A long title spills over the empty cells between itself and “λ =”.
            if way == LEFT and not read_caption(run[-1].words).title:
                near = range(column, column - 3, -1)
                far = next((one for one in near if self.is_filled((row, one))), column)
                if (row, far) in self.texts and _WORD.search(self.texts[row, far].words):
                    column = far
            if (row, column) not in self.texts:
                break
            run.append(self.texts[row, column])
        return tuple(run)

    def has_value_beside(self, text: Text, reach: int = 1) -> bool:
        """On its right."""
        places = ((text.area.top, text.area.right + step) for step in range(1, reach + 1))
        return next(filter(self.is_filled, places), None) in self.values

    def has_value_under(self, text: Text) -> bool:
        return (text.area.bottom + 1, text.area.left) in self.values

    def _is_heading(self, text: Text) -> bool:
        top, left, bottom, right = text.area
        words = text.words
        if not 4 <= len(words) <= _LONGEST_HEADING or _NOTE.match(words) or is_unit(words):
            return False
        if (
            not _WORD.search(read_caption(words).title)
            or _VARIANT.fullmatch(words)
            or words.endswith("=")
        ):
            return False
        beside = [(top, left - 1), *((top, right + step) for step in (1, 2))]
        if any(map(self.is_filled, beside)) or self.has_value_beside(text, 3):
            return False
        if self.has_value_under(text):
            return (bottom + 1, self.area((bottom + 1, left)).right + 1) in self.values
        below = (bottom + step for step in (1, 2, 3))
        return any(self.is_filled((row, left + step)) for row in below for step in (0, 1))

    def heading(self, rectangle: Rectangle) -> Text | None:
        """The nearest above that is not over another block."""
        edge = rectangle.left
        while nearer := [n for n in (1, 2) if self.is_filled((rectangle.top, edge - n))]:
            edge -= nearer[-1]
        end = bisect_left(self.headings, rectangle.top, key=lambda text: text.area.top)
        for text in reversed(self.headings[max(end - _FARTHEST, 0) : end]):
            if text.area.left <= rectangle.right and text.area.right >= edge - 1:
                return text
        return None


_known: WeakKeyDictionary[Sheet, Surroundings] = WeakKeyDictionary()


def surroundings_of(sheet: Sheet) -> Surroundings:
    if sheet not in _known:
        _known[sheet] = Surroundings(sheet)
    return _known[sheet]
