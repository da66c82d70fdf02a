"""Which constants the formulas read, gathered into the rectangles that become inputs."""

from collections import defaultdict
from collections.abc import Iterator

from apps.authoring.importer.areas import ACROSS, DOWN, Area, Book, Way, hull, rectangles
from apps.authoring.importer.runs import Run, Runs

_SHORTEST_UNLABELLED_LIST = 5


def input_areas(book: Book, runs: Runs) -> list[Area]:
    """Cells belong together when a range or a run reads them together."""
    given = _Given(book)
    claims = dict.fromkeys(claim for run in runs.steps for claim in _claims(runs, run))
    claims |= {(area, False, True): None for area in runs.read_at_breaks()}
    for run in runs.copied_lines:
        if book.is_number(runs.copies[run.area.last]):
            claims |= dict.fromkeys(_claims(runs, run))
    for area, numbers_only, swept in sorted(claims, key=lambda claim: not claim[2]):
        given.claim(area, numbers_only, swept)
    for copy, source in runs.copies.items():
        if not book[source].is_calculated and (book.is_number(source) or copy in given.met):
            given.read.add(source)
    return given.areas()


def _claims(runs: Runs, run: Run) -> Iterator[tuple[Area, bool, bool]]:
    """What it reads, whether only the numbers there, and whether one cell after another."""
    read = defaultdict(list)
    for cell in [run.area.first] if run.is_array else run.area.cells():
        formula = runs.formulas[cell]
        for place, use in enumerate(formula.uses):
            # The cells of a run share their skeleton, apart from the odd ones.
            is_odd = formula.skeleton != runs.formulas[run.core.last].skeleton
            read[cell if is_odd else None, place, use.numbers_only, use.area.sheet].append(use.area)
    odd = {area for key, areas in read.items() if key[0] for area in areas}
    for (_cell, _place, numbers_only, _sheet), areas in read.items():
        whole = hull(areas)
        swept = whole.size > 1 and all(area.size == 1 for area in areas)
        if whole.size > sum(area.size for area in areas):
            yield from ((area, numbers_only, False) for area in areas)
            continue
        if swept:
            ends = (whole.first.moved(run.way, -1), whole.last.moved(run.way))
            whole = hull([whole, *(end for end in ends if end in odd)])
            if _starts_in_headings(runs.book, whole, run):
                whole = hull([whole.first.moved(run.way), whole.last])
        yield whole, numbers_only, swept and min(whole.height, whole.width) == 1


def _starts_in_headings(book: Book, area: Area, run: Run) -> bool:
    """As where each row is compared with the one above, and so the first with the heading."""
    heading = run.area.first.moved(run.way, -1)
    is_level = area.top == heading.top if run.way == DOWN else area.left == heading.left
    is_line = area.length(run.way) == area.size > 2
    return is_level and is_line and book.is_text(heading) and _is_wording(book, area.first)


def _is_wording(book: Book, cell: Area) -> bool:
    """A dash or a number kept as text is data."""
    return book.is_text(cell) and any(map(str.isalpha, str(book[cell].value)))


class _Given:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.read: set[Area] = set()
        self.met: set[Area] = set()
        """The formula cells among those that are read."""
        self.joined: dict[Way, set[Area]] = {DOWN: set(), ACROSS: set()}
        """The cells that belong with their next neighbour that way."""
        self.swept: dict[Area, Way] = {}
        self.in_block: set[Area] = set()

    def claim(self, area: Area, numbers_only: bool, swept: bool) -> None:
        book = self.book
        book.spend(3 * area.size)
        cells = [cell for cell in area.cells() if not book[cell].is_calculated]
        self.met.update(cell for cell in area.cells() if book[cell].is_calculated)
        numbers = [cell for cell in cells if book.is_number(cell)]
        if numbers_only:
            if not numbers:
                return
            # Gaps in the data are part of it; its heading and the blank rows below are not.
            area = hull(numbers)
            dense = 2 * len(numbers) >= area.size
            cells = list(filter(area.holds, cells)) if dense else numbers
        elif min(area.height, area.width) == 1 and len(numbers) > 1 and not swept:
            # A heading that a range takes in, as COUNTA(A:A) does, is written into the formula.
            is_headed = cells[1] == numbers[0] and _is_wording(book, cells[0])
            cells = cells[1:] if is_headed else cells
        self.read.update(cells)
        own = set(cells)
        ways = self._ways(area, cells)
        for way in ways:
            for line in area.lines(way):
                self._join([cell for cell in line.cells() if cell in own], way)
        if swept:
            self.swept |= dict.fromkeys(cells, ways[0])
        if len(ways) == 2:
            self.in_block.update(cells)

    def _ways(self, area: Area, cells: list[Area]) -> list[Way]:
        if min(area.height, area.width) == 1:
            return [DOWN if area.width == 1 else ACROSS]
        swept = {self.swept[cell] for cell in cells if cell in self.swept}
        if DOWN in swept:
            return [DOWN]
        # Rows without names are repeated trials, and not quantities of their own.
        if swept and self.book.is_text(area.first.moved(ACROSS, -1)):
            return [ACROSS]
        for way in (DOWN, ACROSS):
            # A look-up table has a line of names beside its numbers.
            lines = area.lines(way)
            if len({all(map(self.book.is_text, line.cells())) for line in lines}) > 1:
                is_heading = way == ACROSS and area.height > area.width
                return [DOWN if is_heading else way]
        return [DOWN, ACROSS]

    def _join(self, line: list[Area], way: Way) -> None:
        numbers = [cell for cell in line if self.book.is_number(cell)]
        for cell, following in zip(line, line[1:], strict=False):
            is_heading = bool(numbers) and following == numbers[0] and self.book.is_text(cell)
            if cell.moved(way) == following and not is_heading:
                self.joined[way].add(cell)

    def areas(self) -> list[Area]:
        free, areas = set(self.read), []
        for way in (DOWN, ACROSS):
            for cell in sorted(free):
                if cell in free and cell in self.joined[way]:
                    area = self._grown(cell, way, free)
                    if cell in self.in_block:
                        area = self._grown(area, way.turned(), free)
                    if area.size > 1:
                        free.difference_update(area.cells())
                        areas.append(area)
        for way in (DOWN, ACROSS):
            lists = self._unlabelled_lists(free, way)
            free.difference_update(cell for area in lists for cell in area.cells())
            areas += lists
        return sorted([*areas, *free])

    def _grown(self, area: Area, way: Way, free: set[Area]) -> Area:
        edge = area
        while all(one in self.joined[way] and one.moved(way) in free for one in edge.cells()):
            edge = edge.moved(way)
        return hull([area, edge])

    def _unlabelled_lists(self, free: set[Area], way: Way) -> list[Area]:
        """Data that formulas read cell by cell, as in A1+A2+A3."""
        book = self.book
        cells = [
            cell
            for cell in free
            if book.is_number(cell) and not book.is_text(cell.moved(way.turned(), -1))
        ]
        by_line = defaultdict(list)
        for cell in cells:
            by_line[cell.sheet, cell.left if way == DOWN else cell.top].append(cell)
        lines = (area for line in by_line.values() for area in rectangles(line))
        return [area for area in lines if area.size >= _SHORTEST_UNLABELLED_LIST]
