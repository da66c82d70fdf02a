import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, Points, Series
from apps.figures.diagram import BlockDiagram, InSeries
from apps.figures.diagram_parts import Spare
from apps.marking.quantities import Array
from apps.reliability.redundancy import hot_survival
from apps.tasks.shared.chart_parts import TIME_LABEL, span_to
from apps.tasks.shared.reserve_diagrams import chain, numbered, with_spares
from apps.tasks.task import chart, figure

BLOCK, SUBSYSTEM, SYSTEM = "$P_b(t)$", "$P_s(t)$", "$P_c(t)$"
RATE_STEPS = ("block_rate", "subsystem_rate", "subsystem_mttf", "block_p", "subsystem_p")

subsystem_scheme = figure(_("A subsystem of blocks in series"))
system_scheme = figure(_("A system of two subsystems in parallel"))
plain_scheme = figure(_("The elements in series, without a spare"))
hot_scheme = figure(_("A hot spare, shown on element 1"))
cold_scheme = figure(_("A cold spare, shown on element 1"))
block_chart = chart(_("Survival of a block and of the subsystem"), TIME_LABEL, "$P(t)$")
system_chart = chart(_("Survival of the subsystem and of the system"), TIME_LABEL, "$P(t)$")


def _first_spared(count: int, kind: Spare) -> InSeries:
    first, *others = chain(count).parts
    return InSeries([with_spares(first, 1, kind), *others])


subsystem_scheme.own(lambda blocks: BlockDiagram(subsystem_scheme.title, chain(blocks)))
system_scheme.own(lambda blocks: BlockDiagram(system_scheme.title, with_spares(chain(blocks), 1)))
plain_scheme.own(lambda count: BlockDiagram(plain_scheme.title, InSeries(numbered(count))))
hot_scheme.own(lambda count: BlockDiagram(hot_scheme.title, _first_spared(count, "")))
cold_scheme.own(lambda count: BlockDiagram(cold_scheme.title, _first_spared(count, "cold")))


@block_chart.true(*RATE_STEPS)
def _block(block_rate: float, times: Array) -> Series:
    span = span_to(*times)
    return Curve(BLOCK, span, np.exp(-block_rate * span), style=0)


@block_chart.true(*RATE_STEPS)
@system_chart.true(*RATE_STEPS)
def _subsystem(subsystem_rate: float, times: Array) -> Series:
    span = span_to(*times)
    return Curve(SUBSYSTEM, span, np.exp(-subsystem_rate * span), style=1)


@system_chart.true(*RATE_STEPS, "system_p")
def _system(subsystem_rate: float, times: Array) -> Series:
    span = span_to(*times)
    return Curve(SYSTEM, span, hot_survival(np.exp(-subsystem_rate * span), 1), style=2)


@block_chart.own
def _own_block(times: Array, block_p: Array) -> Series:
    return Points(BLOCK, times, block_p, style=0)


@block_chart.own
@system_chart.own
def _own_subsystem(times: Array, subsystem_p: Array) -> Series:
    return Points(SUBSYSTEM, times, subsystem_p, style=1)


@system_chart.own
def _own_system(times: Array, system_p: Array) -> Series:
    return Points(SYSTEM, times, system_p, style=2)
