"""What reports say of the steps in `grouped_steps`."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import Array
from apps.marking.units import Text
from apps.reliability.histogram import AtRisk, class_counts, class_hazard
from apps.tasks.prose import Item, Relation, Say, Show, Tabulate, Work
from apps.tasks.shared import grouped_figures
from apps.tasks.shared.sample import Sample

AT_RISK = {
    AtRisk.START: (
        _("The units counted as working are those at the start of the class:"),
        r"N_i = N P_{i-1}, \quad P_0 = 1",
    ),
    AtRisk.MEAN: (
        _("The number working is averaged between the start and the end of the class:"),
        r"N_i = N \, \frac{P_{i-1} + P_i}{2}, \quad P_0 = 1",
    ),
    AtRisk.END: (
        _("The units counted as working are those at the end of the class:"),
        "N_i = N P_i",
    ),
}
SYMBOLS: dict[str, Text] = {
    "N": _("size of the sample"),
    "i": _("number of a class"),
    "n_i": _("number of failures in class $i$"),
    "N_i": _("number of units working in class $i$"),
    "P_i": _("survival probability at the end of class $i$"),
    "Q_i": _("failure probability at the end of class $i$"),
}


def of_sample(sample: Sample, items: Sequence[Item]) -> list[Item]:
    """The items under the sample's own names."""
    named = [replace(item, names=sample.names) for item in items]
    return [
        replace(item, substeps=of_sample(sample, item.substeps))
        if isinstance(item, Work) and item.substeps
        else item
        for item in named
    ]


def _divided_by_n(values: Array, mean: float, sd: float) -> bool:
    over_n = np.sqrt(((values - mean) ** 2).mean())
    usual = over_n * np.sqrt(len(values) / (len(values) - 1))
    return bool(abs(sd - over_n) < abs(sd - usual) / 4)


MEAN = Work(
    _("The mean time to failure is estimated by the average of the sample:"),
    "mean",
    again=_("By formula (%(formula)s), the sample mean is:"),
)
DEVIATION = [
    Work(
        _("The scatter about the mean is measured by the standard deviation:"),
        "sd",
        again=_("By formula (%(formula)s), the standard deviation is:"),
    ),
    Say(
        _("In this value, the sum of the squares is divided by $N$ rather than $N - 1$."),
        when=_divided_by_n,
    ),
]


def _edge_rule(values: Array, edges: Array, counts: Array) -> Text:
    left, right = (class_counts(values, edges, left_closed=way) for way in (True, False))
    if np.array_equal(left, right):
        return _("The failures $n_i$ are counted in each class.")
    if np.array_equal(counts, left):
        return _(
            "The failures $n_i$ are counted in each class; a value on an edge goes to the "
            "class on its right."
        )
    return _(
        "The failures $n_i$ are counted in each class; a value on an edge goes to the "
        "class on its left."
    )


COUNTING = Say(_edge_rule, again="")


def classes(sample: Sample) -> Show:
    return Show(
        _("The edges and the midpoints of the classes are given in Table %(table)s."),
        grouped_figures.classes_table(sample),
    )


def _hazard(preferred: AtRisk) -> list[Item]:
    """The numbers put in are those of the preferred N_i, so another reading goes without them."""

    def used(counts: Array, size: float, width: float, hazard: Array) -> AtRisk:
        def matches(way: AtRisk) -> bool:
            rates = class_hazard(counts, size, width, way)
            finite = np.isfinite(rates)
            return np.allclose(hazard[finite], rates[finite], rtol=0.02, atol=0)

        return next(filter(matches, (preferred, *AtRisk)), preferred)

    return [
        Relation(
            _("The failure rate relates the same failures to the units that are still working:"),
            r"\lambda_i = \frac{n_i}{N_i h}",
            name="hazard",
            once=True,
        ),
        Relation(
            lambda counts, size, width, hazard: AT_RISK[used(counts, size, width, hazard)][0],
            lambda counts, size, width, hazard: AT_RISK[used(counts, size, width, hazard)][1],
            once=True,
        ),
        Work(
            _("The failure rate is calculated by formula (%(formula.hazard)s):"),
            "hazard",
            formula=False,
            again="",
            when=lambda counts, size, width, hazard: used(counts, size, width, hazard) is preferred,
        ),
    ]


def indices(sample: Sample, at_risk: AtRisk = AtRisk.START) -> list[Item]:
    """P, Q, the density and the failure rate, with their table."""
    counted = ["counts"] if sample.names["counts"] in sample.task.steps else []
    return [
        Work(
            _(
                "The survival probability is estimated by the share of units that outlive "
                "the class:"
            ),
            "p",
            again="",
        ),
        Work(
            _("The failure probability is the share of units that have failed by that time:"),
            "q",
            again="",
        ),
        Work(
            _("The density is the share of all the units that fail per unit of time:"),
            "density",
            again="",
        ),
        *_hazard(at_risk),
        Tabulate(
            _("The indices of all the classes are given in Table %(table)s."),
            sample.titled(_("Reliability indices by classes")),
            [*counted, "p", "q", "density", "hazard"],
            decimals={sample.names["p"]: 4, sample.names["q"]: 4},
            again=_("The indices, found by the same formulas, are given in Table %(table)s."),
        ),
    ]


def observed_charts(sample: Sample) -> tuple[Show, Show, Show]:
    """P(t), Q(t) and λ(t), without a law."""
    return (
        Show(
            _("Figure %(figure)s shows how the survival probability falls with time."),
            grouped_figures.probability_chart(sample, ("p",), with_law=False),
        ),
        Show(
            _("The failure probability, which is its complement, is shown in Figure %(figure)s."),
            grouped_figures.probability_chart(sample, ("q",), with_law=False),
        ),
        Show(
            _(
                "The failure rate is shown in Figure %(figure)s. Few units are left in the"
                " last classes, so it is least certain there."
            ),
            grouped_figures.hazard_chart(sample, with_law=False),
        ),
    )
