from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from apps.figures.diagram import Block, BlockDiagram, InParallel, InSeries
from apps.marking.quantities import Array
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared.reserve_diagrams import abridged, chain, numbered
from apps.tasks.task import figure

series_scheme = figure(_("Block diagram of the series system"))
parallel_scheme = figure(_("Block diagram of the parallel system"))
combined_scheme = figure(_("Block diagram of the combined system"))

series_scheme.own(lambda rates: BlockDiagram(series_scheme.title, chain(len(rates))))


@parallel_scheme.own
def _parallel(parallel_rates: Array) -> BlockDiagram:
    return BlockDiagram(parallel_scheme.title, InParallel(abridged(numbered(len(parallel_rates)))))


@combined_scheme.own
def _combined(groups: Sequence[Array]) -> BlockDiagram:
    drawn = [
        InParallel(abridged([Block(f"{number}.{place + 1}") for place in range(len(group))]))
        for number, group in enumerate(groups, start=1)
    ]
    return BlockDiagram(combined_scheme.title, InSeries(abridged(drawn)))


def groups_table(groups: Sequence[Sequence[float]]) -> Table:
    width = max(map(len, groups))
    rows = [
        Row(str(number), [*map(Cell.of, group), *[Cell("")] * (width - len(group))])
        for number, group in enumerate(groups, start=1)
    ]
    header = [str(_("Parallel group")), *(f"$p_{{g{place + 1}}}$" for place in range(width))]
    return Table(_("Survival probabilities of the elements of the combined system"), header, rows)
