"""The rectangles of a workbook that become inputs and steps."""

from collections.abc import Container, Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.importer.areas import Area, Book
from apps.authoring.importer.cell_formulas import CellFormula
from apps.authoring.importer.given_cells import input_areas
from apps.authoring.importer.runs import Run, Runs
from apps.spreadsheets.problems import UnreadableFile

_WIDEST_TOTALS = 20


@dataclass
class Layout:
    inputs: list[Area]
    steps: list[Run]
    copies: dict[Area, Area]
    owners: dict[Area, Area]
    """For each cell of an input or a step, the whole of it."""


def lay_out(book: Book, formulas: Mapping[Area, CellFormula], loose: Container[Area]) -> Layout:
    """`formulas` are in the order of calculation. Raises UnreadableFile for too large a task."""
    book.spend(sum(formula.size for formula in formulas.values() if not formula.array))
    runs = Runs(book, formulas, loose)
    check_quantities(len(runs.steps))
    inputs = input_areas(book, runs)
    areas = [*inputs, *(run.area for run in runs.steps)]
    check_cells(sum(area.size for area in areas))
    owners = {cell: area for area in areas for cell in area.cells()}
    layout = Layout(inputs, [], runs.copies, owners)
    rank = {cell: number for number, cell in enumerate(formulas)}
    parted: set[Area] = set()
    for run in sorted(runs.steps, key=lambda run: rank[run.area.last]):
        if _is_row_of_totals(run, formulas, layout, parted):
            cells = list(run.area.cells())
            parted.update(cells)
            owners.update(zip(cells, cells, strict=True))
            layout.steps += [Run(cell, cell) for cell in cells]
        else:
            layout.steps.append(run)
    layout.steps.sort(key=lambda run: run.area)
    check_quantities(max(len(inputs), len(layout.steps)))
    return layout


def check_quantities(count: int) -> None:
    if count > limits.MAX_QUANTITIES:
        message = _("The workbook has more than %(limit)d inputs or steps. Remove unneeded sheets.")
        raise UnreadableFile(message % {"limit": limits.MAX_QUANTITIES})


def check_cells(count: int) -> None:
    if count > limits.MAX_CELLS:
        message = _(
            "The calculation has more than %(limit)d cells. Remove unneeded sheets or rows."
        )
        raise UnreadableFile(message % {"limit": limits.MAX_CELLS})


def _is_row_of_totals(
    run: Run, formulas: Mapping[Area, CellFormula], layout: Layout, parted: set[Area]
) -> bool:
    """Filled sideways, but each cell sums up another quantity, or goes on from such a total."""
    area = run.area
    if run.is_array or min(area.height, area.width) > 1 or not 1 < area.size <= _WIDEST_TOTALS:
        return False
    for uses in zip(*(formulas[cell].uses for cell in run.core.cells()), strict=False):
        ends = [layout.copies.get(use.area.last, use.area.last) for use in uses]
        starts = [layout.copies.get(use.area.first, use.area.first) for use in uses]
        owners = {
            layout.owners.get(end)
            or layout.owners.get(start)
            or layout.owners.get(_middle(use.area))
            for use, start, end in zip(uses, starts, ends, strict=True)
        }
        are_totals = all(use.area.size > 1 for use in uses) or parted.issuperset(ends)
        if are_totals and len(owners - {None, area}) == len(uses):
            return True
    return False


def _middle(area: Area) -> Area:
    return area.halves()[1].first if area.size > 1 else area
