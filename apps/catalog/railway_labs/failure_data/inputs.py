"""The data of lab 1, and how to draw new ones."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.figures.numbers import number_text
from apps.marking.inputs import Datum, Inputs, NonNegative, Positive, Whole, invalid
from apps.marking.quantities import Array
from apps.marking.units import HOURS
from apps.reliability.histogram import Histogram, class_counts, renewal_gaps
from apps.reliability.law_fit import CANDIDATES, Moments, fit, is_plausible, pearson
from apps.tasks.generator import log_uniform
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared import grouped_steps
from apps.tasks.shared.law_choice_steps import (
    Candidate,
    CandidateInput,
    Significance,
    is_doubtful,
    read_candidate,
)

MOST_VALUES = 10_000
GROUPS, SIGNIFICANCE = 10, 0.05


STATED = _("Laws assumed for the first and the second sample")


def _stated_table(laws: Sequence[Candidate]) -> Table:
    rows = [Row(str(number), [Cell(str(law))]) for number, law in enumerate(laws, start=1)]
    return Table(STATED, [_("Sample number"), _("Law of distribution")], rows)


class FailureDataInputs(Inputs):
    times: Annotated[
        list[NonNegative] | None,
        Field(min_length=2, max_length=MOST_VALUES),
        Datum(_("Times to failure of the unrepaired units"), "t_j", HOURS),
    ] = None
    renewal_times: Annotated[
        list[Annotated[list[NonNegative], Field(max_length=1000)]] | None,
        Field(min_length=1, max_length=1000),
        Datum(
            _("Moments of failure of each replaced unit"),
            unit=HOURS,
            help=_("One row for each unit, in rising order, without the unit's number."),
        ),
    ] = None
    renewal_moments: Annotated[
        list[NonNegative] | None,
        Field(min_length=1, max_length=MOST_VALUES),
        Datum(
            _("Moments of failure recorded without unit numbers"),
            unit=HOURS,
            help=_(
                "Instead of the rows by unit. Only the failure flow and the mean time between "
                "failures are asked of such data."
            ),
        ),
    ] = None
    units: Annotated[
        Whole | None,
        Field(ge=1, le=1_000_000),
        Datum(
            _("Number of replaced units"),
            "M",
            help=_("Needed for moments without unit numbers, or if some units never failed."),
        ),
    ] = None
    period: Annotated[Positive | None, Datum(_("Period of observation"), "T", HOURS)] = None
    groups: Annotated[Whole, Field(ge=1, le=200), Datum(_("Number of classes"), "k")] = GROUPS
    significance: Significance = SIGNIFICANCE
    stated_laws: Annotated[
        list[CandidateInput] | None,
        Field(min_length=1, max_length=2),
        Datum(
            STATED,
            tabulate=_stated_table,
            help=_("A student may choose such a law even if the test rejects it."),
        ),
    ] = None

    def check(self) -> None:
        if self.times is not None:
            grouped_steps.check_spread("times", np.array(self.times))
        if self.renewal_moments is None:
            if self.renewal_times is not None:
                self._check_numbered(self.renewal_times)
            elif self.times is None:
                message = gettext("give the times to failure, the moments of failure, or both")
                raise invalid("times", message)
            return
        if self.renewal_times is not None:
            message = gettext("give the moments either by unit or without unit numbers, not both")
            raise invalid("renewal_moments", message)
        if self.units is None:
            raise invalid("units", gettext("a value is required"))
        self._check_within_period("renewal_moments", self.renewal_moments)

    def _check_numbered(self, rows: list[list[float]]) -> None:
        for row, moments in enumerate(rows, start=1):
            self._check_within_period("renewal_times", moments, row)
            if (falls := np.flatnonzero(np.diff(moments) < 0)).size:
                message = gettext(
                    "earlier than the failure before it: give moments counted from the start "
                    "of the test, not the times between them"
                )
                raise invalid("renewal_times", message, row, int(falls[0]) + 2)
        if self.units is not None and self.units < len(rows):
            limit = {"limit": len(rows)}
            raise invalid("units", gettext("must be at least %(limit)s") % limit)
        grouped_steps.check_spread("renewal_times", renewal_gaps(rows))

    def _check_within_period(self, name: str, moments: list[float], *row: int) -> None:
        if self.period is None:
            raise invalid("period", gettext("a value is required"))
        for position, moment in enumerate(moments, start=1):
            if moment > self.period:
                message = gettext("%(moment)s is after the end of the period of observation")
                raise invalid(name, message % {"moment": number_text(moment)}, *row, position)


VARIATIONS = {
    "exponential": (1, 1),
    "normal": (0.1, 0.28),
    "weibull": (0.35, 0.75),
    "gamma": (0.4, 0.75),
    "uniform": (0.2, 0.5),
}


def _draw_lives(rng: np.random.Generator, name: str, mean: float, shape: tuple[int, ...]) -> Array:
    law = fit(name, Moments(mean, mean * rng.uniform(*VARIATIONS[name])))
    return np.maximum(np.round(law.sample(rng, shape)), 1)


def _bears_out(name: str, values: Array) -> bool:
    """Whether the test clearly accepts the law that the values were drawn from."""
    edges = np.linspace(values.min(), values.max(), GROUPS + 1)
    histogram = Histogram(edges, class_counts(values, edges), len(values))
    moments = Moments(values.mean(), values.std(ddof=1))
    test = pearson(name, histogram, moments)
    return is_plausible(name, histogram, moments) and not is_doubtful(test, SIGNIFICANCE)


def draw(
    rng: np.random.Generator, laws: Sequence[str] | None = None, stated: Sequence[str] = ()
) -> dict[str, Any] | None:
    """`laws` names the law of each sample. The variant states them if `stated` is ["yes"]."""
    chosen = laws or rng.choice(list(CANDIDATES), 2, replace=False)
    try:
        first, second = (read_candidate(name).value for name in chosen)
    except ValueError:
        message = gettext("name two of these laws: %(laws)s")
        raise invalid("laws", message % {"laws": ", ".join(CANDIDATES)}) from None
    times = _draw_lives(rng, first, log_uniform(rng, 80, 600), (100,))
    period = 100 * int(rng.integers(5, 13))
    moments = _draw_lives(rng, second, period / rng.uniform(6, 8), (10, 40)).cumsum(axis=1)
    rows = [row[row <= period].tolist() for row in moments]
    if not all(2 <= len(row) <= 12 for row in rows):
        return None
    if not (_bears_out(first, times) and _bears_out(second, renewal_gaps(rows))):
        return None
    inputs = {"times": times.tolist(), "renewal_times": rows, "period": period}
    return inputs | {"stated_laws": [first, second]} if "yes" in stated else inputs
