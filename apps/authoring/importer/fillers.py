"""The rows of a table that were filled in advance, for data that the workbook does not have."""

from collections.abc import Mapping
from dataclasses import replace

from apps.authoring.importer.areas import Area
from apps.authoring.importer.draft import Draft
from apps.authoring.importer.layout import Layout
from apps.authoring.importer.runs import Run
from apps.formulas.values import Value, cells_of

_FEWEST = 3


def without_fillers(draft: Draft, values: Mapping[str, Value]) -> Layout | None:
    """A layout in which they are steps apart, so that they are calculated but not asked.

    They are the last rows, where an input is empty and a formula beside it shows nothing.
    """
    gaps: dict[tuple[int, ...], int] = {}
    blanks: dict[tuple[int, ...], int] = {}
    for key, area in draft.areas.items():
        cells = cells_of(values[key])
        for counts, nothing in ((gaps, None), (blanks, "")):
            count = next((n for n, cell in enumerate(reversed(cells)) if cell != nothing), 0)
            if count // area.width >= _FEWEST:
                counts[_rows(area)] = min(count // area.width, counts.get(_rows(area), count))
    layout, steps = draft.layout, []
    owners = dict(layout.owners)
    for run in layout.steps:
        area = run.area
        count = min(gaps.get(_rows(area), 0), blanks.get(_rows(area), 0))
        if run.is_array or not count:
            steps.append(run)
            continue
        used = area._replace(bottom=area.bottom - count)
        spare = area._replace(top=used.bottom + 1)
        steps += [Run(used, used), Run(spare, spare, is_filler=True)]
        owners |= {cell: part for part in (used, spare) for cell in part.cells()}
    return replace(layout, steps=steps, owners=owners) if len(steps) > len(layout.steps) else None


def _rows(area: Area) -> tuple[int, ...]:
    return area.sheet, area.top, area.bottom
