"""The cells that an OFFSET may reach, and its arguments counted from the first of them."""

from collections.abc import Sequence

from apps.authoring.importer.areas import ACROSS, DOWN, Area, Book, Way, hull
from apps.authoring.importer.contents import LAST_COLUMN, LAST_ROW
from apps.formulas.tree import Constant, Node, Unary


def typed_number(node: Node) -> int | None:
    match node:
        case Constant(float(number)) if abs(number) <= LAST_ROW:
            return int(number)
        case Unary("-", Constant(float(number))) if number <= LAST_ROW:
            return -int(number)
    return None


def in_full(base: Area, arguments: Sequence[Node]) -> list[Node]:
    """Rows, columns, height and width, with the defaults put in."""
    given = [*arguments, Constant(None), Constant(None)]
    pairs = zip(given, (0, 0, base.height, base.width), strict=False)
    return [Constant(float(usual)) if one == Constant(None) else one for one, usual in pairs]


def typed_part(base: Area, arguments: Sequence[Node]) -> Area | None:
    """Where the numbers typed into it lead; one cell along a way that is calculated.

    None if that is off the sheet.
    """
    shifts, lengths = arguments[:2], arguments[2:]
    ends = []
    for start, shift, size in zip((base.top, base.left), shifts, lengths, strict=True):
        moved, length = typed_number(shift), typed_number(size)
        if length == 0:
            return None
        length = 1 if moved is None or length is None else length
        first = start + (moved or 0) + min(length + 1, 0)
        ends.append((first, first + abs(length) - 1))
    (top, bottom), (left, right) = ends
    is_inside = min(top, left) >= 1 and bottom <= LAST_ROW and right <= LAST_COLUMN
    return Area(base.sheet, top, left, bottom, right) if is_inside else None


class Reaches:
    """A calculated OFFSET is taken to stay in the unbroken data at which it starts."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._lines: dict[tuple[Area, Way], Area] = {}

    def reach(self, start: Area, arguments: Sequence[Node], home: Area) -> Area:
        moving = {
            way: (typed_number(shift) is None, size)
            for way, shift, size in zip((DOWN, ACROSS), arguments[:2], arguments[2:], strict=True)
            if typed_number(shift) is None or typed_number(size) is None
        }
        probe = start.first
        if len(moving) == 2 and not self.book.is_number(probe):
            probe = probe.moved(DOWN).moved(ACROSS)  # The corner of a table with headings.
        area = start
        for way, (shifts, size) in moving.items():
            line = _short_of(self._line(probe, way), probe, home, way)
            if not shifts:
                backwards = isinstance(size, Unary) and size.sign == "-"
                line = hull([start.first, line.first if backwards else line.last])
            if way == DOWN:
                area = area._replace(top=line.top, bottom=line.bottom)
            else:
                area = area._replace(left=line.left, right=line.right)
        return area

    def _line(self, cell: Area, way: Way) -> Area:
        """Without the heading before the data, and the totals or notes after them."""
        filled = self.book.cells
        near = (cell, cell.moved(way), cell.moved(way, -1))
        if (first := next(filter(filled.__contains__, near), None)) is None:
            return cell
        if (known := self._lines.get((first, way))) is not None:
            return known
        while first.moved(way, -1) in filled:
            first = first.moved(way, -1)
        cells = [first]
        while (following := cells[-1].moved(way)) in filled:
            cells.append(following)
        self.book.spend(len(cells))
        kinds = [(self.book.is_text(one), self.book[one].is_calculated) for one in cells]
        usual = kinds[len(kinds) // 2]
        begin = 0 if usual[0] else next(n for n, kind in enumerate(kinds) if not kind[0])
        line = hull([cells[begin], cells[-1 - kinds[::-1].index(usual)]])
        self._lines |= {(one, way): line for one in cells}
        return line


def _short_of(line: Area, start: Area, home: Area, way: Way) -> Area:
    """A formula cannot read itself, so its own cell ends the line."""
    if not line.holds(home.first) or line.size == 1:
        return line
    if home.first == line.first or (start > home.last and home.last < line.last):
        return hull([home.last.moved(way), line.last])
    return hull([line.first, home.first.moved(way, -1)])
