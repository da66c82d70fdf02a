"""Which cells a formula needs, in what order they are calculated, and which are left out."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Finding
from apps.authoring.importer.areas import Area, Book, rectangles
from apps.authoring.importer.cell_formulas import CellFormula, read_cell
from apps.authoring.importer.references import References
from apps.formulas.limits import FormulaError
from apps.formulas.values import Error


class Dependencies:
    """A range needs its two halves, so a running sum down n rows costs n log n, not n²."""

    def __init__(self, book: Book, references: References) -> None:
        self.book = book
        self.formulas: dict[Area, CellFormula] = {}
        """Of the cells that are kept, each after those that it needs."""
        self._causes: dict[Area, str] = {}
        self._culprits: dict[Area, Area] = {}
        """For what is left out, the cell that it all began with."""
        self._needs: dict[Area, tuple[Area, ...]] = {}
        self._users: dict[Area, list[Area]] = defaultdict(list)
        self._subtotals = {
            at for at, one in book.cells.items() if "SUBTOTAL(" in one.formula.upper()
        }
        self._read(references)
        self._link()
        self._order = self._sorted()
        self.formulas = {one: self.formulas[one] for one in self._order if one in self.formulas}
        self.leave_out(self._causes)

    def is_read(self, cell: Area) -> bool:
        return bool(self._users.get(cell))

    def leading_to(self, cells: set[Area]) -> set[Area]:
        """These, with all that they are calculated from."""
        self.book.spend(len(self._order) // 4)
        found = set(cells)
        for area in reversed(self._order):
            if area in found:
                found.update(self._needs.get(area, ()))
        return found

    def leave_out(self, causes: Mapping[Area, str]) -> None:
        """With all that depends on them. Of a chain of faults, only the first keeps its cause."""
        causes = dict(causes)
        self.book.spend(len(self._order) // 4)
        for area in self._order:
            if area in self._culprits:
                continue
            needs = self._needs.get(area, ())
            culprit = next((self._culprits[one] for one in needs if one in self._culprits), None)
            if culprit is None and area in causes:
                culprit, self._causes[area] = area, causes[area]
            if culprit:
                self._culprits[area] = culprit
                self.formulas.pop(area, None)

    def left_out(self) -> list[Finding]:
        """The causes first, and then what follows from them."""
        found = self._grouped(self._causes.items())
        places = {cell: area for area, _cause in found for cell in area.cells()}
        message = _("It depends on %(cells)s, which is left out.")
        found += self._grouped(
            (cell, message % {"cells": self.book.address(places[culprit])})
            for cell, culprit in self._culprits.items()
            if cell.size == 1 and cell not in self._causes
        )
        return [Finding(cells=self.book.address(area), cause=cause) for area, cause in found]

    def _grouped(self, causes: Iterable[tuple[Area, str]]) -> list[tuple[Area, str]]:
        by_cause = defaultdict(list)
        for cell, cause in causes:
            by_cause[cause].append(cell)
        return sorted((area, why) for why, cells in by_cause.items() for area in rectangles(cells))

    def _read_cell(self, references: References, cell: Area) -> None:
        self.book.spend(len(self.book[cell].formula) // 4)
        try:
            formulas = read_cell(references, cell)
            _check_ranges(formulas[cell])
            self._check_subtotals(cell, formulas[cell])
        except FormulaError as error:
            self._causes[cell] = str(error)
        else:
            self.formulas |= formulas

    def _read(self, references: References) -> None:
        for cell, source in self.book.cells.items():
            if source.formula and not source.data_table:
                self._read_cell(references, cell)
        # Empty cells that other formulas read become inputs, so SUM(A:A) must take them in too.
        read = (
            use.area
            for cell, formula in self.formulas.items()
            if (formula.array or cell).first not in references.open_ended
            for use in formula.uses
            if not use.numbers_only
        )
        if references.open_ended and references.make_room(read):
            for cell in sorted(references.open_ended):
                self._read_cell(references, cell)
        for cell, source in self.book.cells.items():
            if isinstance(source.value, Error) and not source.is_calculated:
                self._causes[cell] = _("It holds the error %(error)s.") % {
                    "error": source.value.value
                }
            elif source.is_calculated and cell not in self.formulas and cell not in self._causes:
                first = Area(cell.sheet, *source.array).first if source.array else cell
                what_if = _("A what-if data table is not supported.")
                self._causes[cell] = self._causes.get(first, what_if)

    def _check_subtotals(self, cell: Area, formula: CellFormula) -> None:
        """SUBTOTAL skips the cells that hold another, and values by name cannot show which do."""
        if cell in self._subtotals:
            self.book.spend(len(self._subtotals) * len(formula.uses))
            if any(use.area.holds(other) for use in formula.uses for other in self._subtotals):
                raise FormulaError(_("A SUBTOTAL of other subtotals is not supported. Use SUM."))

    def _link(self) -> None:
        waiting = [*self.formulas, *self._causes]
        while waiting:
            if (area := waiting.pop()) in self._needs:
                continue
            needs: tuple[Area, ...] = ()
            if formula := self.formulas.get(area):
                needs = tuple(dict.fromkeys(use.area for use in formula.uses))
            elif area.size > 1:
                needs = area.halves()
            self.book.spend(1 + len(needs))
            self._needs[area] = needs
            waiting += needs
            for need in needs:
                self._users[need].append(area)

    def _sorted(self) -> list[Area]:
        """Everything, with the cells of true circles given their cause."""
        missing = {area: len(needs) for area, needs in self._needs.items()}
        order = [area for area, count in missing.items() if not count]
        self._release(order, missing, self._users)
        stuck = {area for area, count in missing.items() if count}
        # Peeling from the other end leaves the circles without what merely follows from them.
        users = {area: sum(user in stuck for user in self._users[area]) for area in stuck}
        followers = [area for area, count in users.items() if not count]
        self._release(followers, users, self._needs)
        circles = sorted(stuck.difference(followers), key=lambda area: (area.size, area))
        for cell in filter(self.formulas.__contains__, circles):
            self._causes[cell] = _("It is part of a circle of formulas that need one another.")
        return order + circles + followers[::-1]

    def _release(
        self, ready: list[Area], counts: dict[Area, int], links: Mapping[Area, Iterable[Area]]
    ) -> None:
        for area in ready:
            for other in filter(counts.__contains__, links.get(area, ())):
                counts[other] -= 1
                if not counts[other]:
                    ready.append(other)


def _check_ranges(formula: CellFormula) -> None:
    if any(use.area.size > limits.MAX_CELLS for use in formula.uses):
        message = _("It reads a range of more than %(limit)d cells.")
        raise FormulaError(message % {"limit": limits.MAX_CELLS})
