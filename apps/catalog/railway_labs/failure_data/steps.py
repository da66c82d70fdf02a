"""Lab 1: indices of an element from test data."""

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.catalog.railway_labs import SYLLABUS
from apps.catalog.railway_labs.failure_data import inputs
from apps.catalog.railway_labs.failure_data.figures import flow_chart
from apps.catalog.railway_labs.failure_data.inputs import FailureDataInputs
from apps.catalog.railway_labs.failure_data.texts import TEXTS
from apps.marking.quantities import COUNT, NON_NEGATIVE, Array
from apps.marking.steps import Axis
from apps.marking.units import HOURS, PER_HOUR, Text
from apps.reliability.histogram import class_counts, class_edges, renewal_gaps
from apps.reliability.law_fit import CANDIDATES
from apps.tasks.inputs.laws import NOTATIONS
from apps.tasks.presentation.worked_formulas import operand
from apps.tasks.shared import fit_tables, grouped_figures, grouped_steps
from apps.tasks.shared.law_choice_steps import (
    Candidate,
    declare_law_choice,
)
from apps.tasks.shared.sample import Sample
from apps.tasks.task import GeneratorOption, Task

task = Task("failure-data", SYLLABUS, 1, FailureDataInputs, TEXTS, version=2)
FIRST = Sample(
    task, "first_", _("sample 1"), {"values": "times"}, when=lambda times: times is not None
)
GAPS = Sample(
    task,
    "gaps_",
    _("sample 2"),
    when=lambda renewal_times: renewal_times is not None,
    range_name="gaps",
    naming=_(
        "Paste the moments of failure at B1 of a sheet of their own, a row to a unit, and leave "
        'column A empty. Below them, in column B, type `=IF(B1="","",ROUND(B1-A1,9))` and fill a '
        "block of the same size. Select that block and type `gaps` in the Name Box, left of the "
        "formula bar."
    ),
)


@task.helper
def gaps_values(renewal_times: list[Array]) -> Array:
    return renewal_gaps(renewal_times)


def _width_working(values: Array, groups: int) -> str:
    return rf"\frac{{{operand(values.max())} - {operand(values.min())}}}{{{groups}}}"


def _declare_sample(sample: Sample, position: int, grouping: Text, choosing: Text) -> None:
    @sample.helper
    def size(values: Array) -> int:
        return len(values)

    mean, sd = grouped_steps.declare_mean(sample), grouped_steps.declare_sd(sample)

    @sample.step(
        _("Width of a class"),
        symbol="h",
        formula=r"\frac{t_{\max} - t_{\min}}{k}",
        working=_width_working,
        unit=HOURS,
        note=_(r"The first class starts at $t_{\min}$."),
    )
    def width(values: Array, groups: int) -> float:
        return np.ptp(values) / groups

    @sample.helper
    def edges(values: Array, width: float, groups: int) -> Array:
        return class_edges(values.min(), width, groups)

    counts, indices = grouped_steps.declare_counts(sample), grouped_steps.declare_indices(sample)
    law, *test = declare_law_choice(sample)
    stated = _("A law that your variant names for this sample is always accepted.")
    law.note = format_lazy("{} {}", law.note, stated)

    @law.allows(
        "stated", _("The statement names this law, so it is accepted whatever the test says.")
    )
    def _stated(answer: str, stated_laws: list[Candidate] | None, times: Array | None) -> bool:
        named = stated_laws or []
        only_sample = times is None and len(named) == 1
        return Candidate(answer) in (named if only_sample else named[position : position + 1])

    # Test this reason first: if the task states the law, the feedback should say so.
    law.allowances.insert(0, law.allowances.pop())
    task.section(
        grouping,
        *(mean, sd, width),
        grouped_figures.classes_table(sample),
        *(counts, *indices),
        grouped_figures.density_chart(sample),
    )
    task.section(
        choosing,
        grouped_figures.candidates_table(sample),
        fit_tables.small_sample_table(sample),
        *(law, *test),
        fit_tables.ranking_table(sample),
        *grouped_figures.comparison_tables(sample),
        grouped_figures.probability_chart(sample),
        grouped_figures.hazard_chart(sample),
    )


_declare_sample(
    FIRST,
    0,
    _("Sample 1, times to failure: grouping and histogram"),
    _("Sample 1: the law of distribution"),
)
_declare_sample(
    GAPS,
    1,
    _("Sample 2, times between failures: grouping and histogram"),
    _("Sample 2: the law of distribution"),
)
task.steps["gaps_mean"].note = _(
    "Sample 2 is the times between each unit's successive failures, the first counted from 0."
)


@task.helper
def failure_moments(renewal_times: list[Array] | None, renewal_moments: Array | None) -> Array:
    return np.asarray(renewal_moments) if renewal_times is None else np.concatenate(renewal_times)


@task.helper
def unit_count(renewal_times: list[Array], units: int | None) -> int:
    return units or len(renewal_times)


@task.helper
def flow_edges(period: float, groups: int) -> Array:
    return class_edges(0, period / groups, groups)


@task.steps["gaps_mean"].mistake(
    "moments-for-gaps",
    _("The moments of failure in place of the times between them"),
    _("A new element starts at each failure, so subtract the unit's previous moment of failure."),
)
def _mean_moment(failure_moments: Array, renewal_times: Array) -> float | None:
    repeated = any(len(moments) > 1 for moments in renewal_times)
    return failure_moments.mean() if repeated else None


@task.helper
def has_flow(renewal_times: list[Array] | None, renewal_moments: Array | None) -> bool:
    return renewal_times is not None or renewal_moments is not None


PARTS = Axis(_("End of the interval"), lambda flow_edges: flow_edges[1:], "t", HOURS)


@task.step(
    _("Failures in each part of the period"),
    COUNT,
    symbol="m_i",
    when=lambda has_flow: has_flow,
    recipe=_(
        "Select the moments of failure themselves and type `moments` in the Name Box. On a new "
        "sheet put $T$ in B1 and $k$ in B2, and number the parts from D2 down. Type "
        "`=ROUND(D2*$B$1/$B$2,9)` in E2 and fill down.\n"
        "For ten parts, select F2:F11, type `=FREQUENCY(moments,E2:E10)`, without the last edge, "
        "and press Ctrl+Shift+Enter. The counts must add up to `=COUNT(moments)`."
    ),
    rows=PARTS,
    note=_(
        r"Cut the period into $k$ equal parts of length $\Delta t = T/k$ and count the failures "
        r"of all the units together. A moment on an edge belongs to the part on its left."
    ),
)
def flow_counts(failure_moments: Array, flow_edges: Array) -> Array:
    return class_counts(failure_moments, flow_edges)


flow_counts.adds_up_to(lambda failure_moments: len(failure_moments))


@flow_counts.reading(*grouped_steps.LEFT_CLOSED)
def _left_closed(failure_moments: Array, flow_edges: Array) -> Array:
    return class_counts(failure_moments, flow_edges, left_closed=True)


@flow_counts.mistake(*grouped_steps.RUNNING_TOTAL)
def _running_total(failure_moments: Array, flow_edges: Array) -> Array:
    return class_counts(failure_moments, flow_edges).cumsum()


@task.step(
    _("Failure flow"),
    NON_NEGATIVE,
    symbol=r"\omega_i",
    when=lambda has_flow: has_flow,
    formula=r"\frac{m_i}{M \, \Delta t}",
    working=r"\frac{$flow_counts}{$unit_count \cdot $period / $groups}",
    unit=PER_HOUR,
    rows=PARTS,
    note=_("$M$ is the number of units under observation."),
)
def flow(flow_counts: Array, unit_count: int, period: float, groups: int) -> Array:
    return flow_counts / (unit_count * period / groups)


@task.helper
def mean_flow(flow: Array) -> float:
    return float(flow.mean())


@flow.mistake(
    "failures-for-units",
    _("Divided by the number of failures"),
    _(
        "Failed elements are replaced, so the same number of units works all the time. "
        "Divide by it."
    ),
)
def _failures_for_units(flow_counts: Array, period: float, groups: int) -> Array:
    return flow_counts / (flow_counts.sum() * period / groups)


@task.step(
    _("Mean time between failures"),
    symbol="T_0",
    formula=r"\frac{M \, T}{\sum m_i}",
    working=lambda unit_count, period, flow_counts: (
        rf"\frac{{{unit_count} \cdot {operand(period)}}}{{{operand(flow_counts.sum())}}}"
    ),
    unit=HOURS,
    when=lambda renewal_moments: renewal_moments is not None,
)
def mtbf(unit_count: int, period: float, flow_counts: Array) -> float:
    return unit_count * period / flow_counts.sum()


mtbf.route(lambda flow: 1 / flow.mean())
flow_chart.when = flow.when
task.section(_("Failure flow of the replaced units"), flow_counts, flow, flow_chart, mtbf)


@task.caution
def _period_outlasts_the_record(
    renewal_times: list[Array] | None, renewal_moments: Array | None, period: float
) -> str | None:
    if not has_flow(renewal_times, renewal_moments):
        return None
    moments = failure_moments(renewal_times, renewal_moments)
    # Were the flow steady, so long a silence at the end would have a chance below 1%.
    if (moments.max() / period) ** len(moments) >= 0.01:
        return None
    return gettext(
        "The failures stop well before the end of the period, so the flow seems to die away. "
        "Check the period of observation."
    )


task.generator_options["laws"] = GeneratorOption(
    [_("Law of sample 1"), _("Law of sample 2")],
    {name: NOTATIONS[name].label for name in CANDIDATES},
)
task.generator_options["stated"] = GeneratorOption(
    [_("State both laws in each variant")], {"yes": _("Yes"), "no": _("No")}
)


draw = task.generator(inputs.draw)
