"""Which formula cells make one step: a run filled down or across, a block, or an array."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass

from apps.authoring.importer.areas import ACROSS, DOWN, Area, Book, Way, hull, rectangles
from apps.authoring.importer.cell_formulas import CellFormula


@dataclass
class Run:
    area: Area
    core: Area
    """The part that was filled, without a first or a last cell of another kind."""
    way: Way = DOWN
    is_array: bool = False
    is_filler: bool = False


class Runs:
    def __init__(self, book: Book, formulas: Mapping[Area, CellFormula], loose: Container[Area]):
        """The `loose` arrays are taken cell by cell."""
        self.book, self.formulas = book, formulas
        self.copies: dict[Area, Area] = {}
        """The cells that are folded, and where their values come from in the end."""
        self._free = set(formulas)
        self.steps = self._arrays(loose)
        # A copy of an empty cell is 0, which is not the same.
        copies = {
            cell
            for cell in self._free
            if formulas[cell].copied in book.cells and not formulas[cell].array
        }
        lines = self._lines(self._free - copies)
        for run in lines:
            self._take_edges(run)
        self.steps += self._blocks(self._bridged(lines))
        self.steps += [Run(cell, cell) for cell in sorted(self._free - copies)]
        for cell, formula in formulas.items():
            if cell in copies and cell in self._free and (source := formula.copied):
                self.copies[cell] = self.copies.get(source, source)
        self.copied_lines = self._lines(set(self.copies))

    def extended(self, cell: Area, way: Way, times: int) -> Iterator[Area]:
        """What the moving references of a run would be, `times` cells on from its `cell`."""
        inward = cell.moved(way, -1 if times > 0 else 1)
        for use, other in zip(self.formulas[cell].uses, self.formulas[inward].uses, strict=True):
            if use.area != other.area:
                edges = zip(use.area, other.area, strict=True)
                yield Area(*(own + (own - before) * abs(times) for own, before in edges))

    def read_at_breaks(self) -> Iterator[Area]:
        """The data on both sides of a cell that breaks a run, with those that it should read."""
        firsts = {run.core.first for run in self.steps if run.core.size > 1}
        for run in self.steps:
            last, way = run.core.last, run.way
            if (first := last.moved(way, 2)) in firsts and self._shifts(last, first, way):
                pairs = zip(self.formulas[last].uses, self.formulas[first].uses, strict=True)
                for area in (hull([one.area, other.area]) for one, other in pairs):
                    if area.size == 3 and all(map(self.book.is_number, area.cells())):
                        yield area

    def _arrays(self, loose: Container[Area]) -> list[Run]:
        runs = []
        for array in sorted({one.array for one in self.formulas.values() if one.array}):
            if array not in loose and self._free.issuperset(array.cells()):
                self._free.difference_update(array.cells())
                runs.append(Run(array, array, is_array=True))
        return runs

    def _shifts(self, one: Area, other: Area, way: Way) -> tuple[int, ...] | None:
        """How the edges of the references move, if filling `one` could have given `other`."""
        first, second = self.formulas[one], self.formulas[other]
        if first.array != second.array or first.skeleton != second.skeleton:
            return None
        distance = other.top - one.top + other.left - one.left
        allowed = (0, way.rows, way.columns, way.rows, way.columns)
        shifts = []
        for use, moved in zip(first.uses, second.uses, strict=True):
            for edge, later, step in zip(use.area, moved.area, allowed, strict=True):
                if later - edge not in (0, step * distance):
                    return None
                shifts.append(int(later != edge))
        return tuple(shifts) if first.uses or first.places else None

    def _is_true_fill(self, one: Area, other: Area, way: Way) -> bool:
        """Two like formulas may be a coincidence, unless what stays in place has its $."""
        pairs = zip(self.formulas[one].uses, self.formulas[other].uses, strict=True)
        return all(use.area != moved.area or use.anchored[way == ACROSS] for use, moved in pairs)

    def _is_total(self, cell: Area, way: Way) -> bool:
        """Whether it gathers the cells that lead up to it, as their own formulas do not."""
        if not (formula := self.formulas.get(cell)):
            return False
        before = hull([cell.moved(way, -2), cell.moved(way, -1)])
        read = [use.area for use in formula.uses]
        gathers = any(area.holds(before) for area in read) or {*before.cells()} <= {*read}
        previous = self.formulas.get(before.last)
        return gathers and not (previous and previous.skeleton == formula.skeleton)

    def _reads_totals(self, cell: Area, previous: Area, way: Way) -> bool:
        pairs = zip(self.formulas[cell].uses, self.formulas[previous].uses, strict=True)
        return any(
            use.area != other.area and self._is_total(use.area, way) for use, other in pairs
        ) and not (cell.moved(way) in self.formulas and self._shifts(cell, cell.moved(way), way))

    def _stretches(self, cells: set[Area], way: Way) -> Iterator[Run]:
        seen: set[Area] = set()
        for first in sorted(cells):
            last, pattern = first, None
            while first not in seen and (following := last.moved(way)) in cells:
                shifts = self._shifts(last, following, way)
                if shifts is None or pattern not in (None, shifts):
                    break
                if pattern is not None and self._reads_totals(following, last, way):
                    break
                last, pattern = following, shifts
            area = hull([first, last])
            if area.size > 2 or (area.size == 2 and self._is_true_fill(first, last, way)):
                seen.update(area.cells())
                yield Run(area, area, way)

    def _lines(self, cells: set[Area]) -> list[Run]:
        """Where a cell could belong to a row or to a column, the longer has it."""
        found = [*self._stretches(cells, DOWN), *self._stretches(cells, ACROSS)]
        runs = []
        for run in sorted(found, key=lambda run: -run.area.size):
            for area in rectangles(filter(self._free.__contains__, run.area.cells())):
                if area.size > 1:
                    self._free.difference_update(area.cells())
                    runs.append(Run(area, area, run.way))
        return sorted(runs, key=lambda run: run.area)

    def _take_edges(self, run: Run) -> None:
        for end, side in ((run.core.first, -1), (run.core.last, 1)):
            cell = end.moved(run.way, side)
            if cell in self._free and self._belongs(cell, end, run, side):
                self._free.remove(cell)
                run.area = hull([run.area, cell])

    def _belongs(self, cell: Area, end: Area, run: Run, side: int) -> bool:
        formula, way = self.formulas[cell], run.way
        read = [use.area for use in formula.uses]
        if formula.array or self._is_total(cell, way):
            return False
        if side < 0 and any(area.holds(end) or run.core.holds(area) for area in read):
            return False
        expected = list(self.extended(end, way, side))
        if side < 0 and any(area.holds(cell) for area in self.extended(end, way, 0)):
            return True
        totals = [area for area in expected if self._is_total(area, way)]
        shared = [area for area in expected if area in read and not run.core.holds(area)]
        if shared or totals:
            return bool(shared) and {*shared}.isdisjoint(totals)
        # Or else it stands in a row of the same table, and under the run's heading.
        beside = cell.moved(way.turned(), -1)
        in_table = all(self._is_entry(one, way) for one in (beside, beside.moved(way, -side)))
        is_outermost = cell.moved(way, side) not in self.formulas
        return in_table and is_outermost and not formula.copied

    def _is_entry(self, cell: Area, way: Way) -> bool:
        return self.book.is_number(cell) or cell in self.formulas and not self._is_total(cell, way)

    def _bridged(self, lines: list[Run]) -> list[Run]:
        """A run goes on past one cell that was typed over with another formula."""
        by_next: dict[tuple[Area, Way], Run] = {}
        runs = []
        for run in lines:
            way, before = run.way, by_next.get((run.area.first, run.way))
            if (
                before
                and hull([before.core.last, run.core.first]).size == 3
                and self._shifts(before.core.last, run.core.first, way) is not None
            ):
                before.area, before.core = (
                    hull([before.area, run.area]),
                    hull([before.core, run.core]),
                )
                run = before
            else:
                runs.append(run)
            by_next[run.area.last.moved(way), way] = run
        return runs

    def _blocks(self, lines: list[Run]) -> list[Run]:
        groups: list[list[Run]] = []
        by_next: dict[Area, list[Run]] = {}
        for run in lines:
            side = run.way.turned()
            group = by_next.get(run.area)
            if not group or self._shifts(group[-1].core.last, run.core.last, side) is None:
                groups.append(group := [])
            group.append(run)
            by_next[run.area.moved(side)] = group
        runs = []
        for group in groups:
            if len(group) == 2 and self._are_apart(*group):
                runs += group
            else:
                area, core = hull(one.area for one in group), hull(one.core for one in group)
                runs.append(Run(area, core, group[0].way))
        return runs

    def _are_apart(self, one: Run, other: Run) -> bool:
        """Like x² beside y²: each has its own heading, and they share no row or column of data."""
        way, cell = one.way, one.core.last
        headed = all(self.book.is_text(run.area.first.moved(way, -1)) for run in (one, other))
        along = self.formulas[cell.moved(way, -1)].uses
        beside = self.formulas[other.core.last].uses
        crossed = any(
            (use.area == before.area) != (use.area == aside.area)
            for use, before, aside in zip(self.formulas[cell].uses, along, beside, strict=False)
        )
        return headed and not crossed
