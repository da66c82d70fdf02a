"""Tables that explain the choice of a law for a `Sample`."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.reliability import law_fit
from apps.reliability.histogram import Histogram
from apps.reliability.law_fit import CANDIDATES, Moments
from apps.tasks.inputs.laws import NOTATIONS
from apps.tasks.presentation.print_numbers import rounded_cell
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.shared.sample import Sample
from apps.tasks.task import Figure, figure

DIGITS = 4
SECRETS = ("mean", "sd", "counts", "law", "chi2", "dof", "fits", "kolmogorov")


def small_sample_table(sample: Sample) -> Figure:
    """Shown only where Pearson's test does not apply, in place of its steps."""
    title = sample.titled(gettext_lazy("Pearson's test does not apply"))
    table = figure(title)
    table.when = sample.guarded(lambda testable: not testable)

    @table.own
    def _reason() -> Table:
        rows = [
            Row(_("Why"), [Cell(_("too few classes"))]),
            Row(_("The law is chosen by"), [Cell(_("the least D"))]),
        ]
        return Table(title, [], rows)

    return table


def _plausibility(name: str, histogram: Histogram, moments: Moments) -> str:
    if law_fit.is_plausible(name, histogram, moments):
        return _("yes")
    if name == "normal":
        return _("no: m ≤ 3σ")
    if law_fit.starts_too_early(moments):
        return _("no: negative times")
    return _("no: failures beyond its ends")


def ranking_table(sample: Sample) -> Figure:
    """Why the best law beat the others. Declare it after all the steps that it would give away."""
    title = sample.titled(gettext_lazy("Candidate laws compared, the best first"))
    table = figure(title, names=sample.names, when=sample.when)

    @table.true(*(name for name in SECRETS if sample.names[name] in sample.task.steps))
    def _ranking(histogram: Histogram, moments: Moments, testable: bool) -> Table:
        def figures(name: str) -> list[Cell]:
            if not testable:
                return [Cell.of(law_fit.largest_gap(name, histogram, moments), DIGITS)]
            test = law_fit.pearson(name, histogram, moments)
            if test.dof < 1:
                return [Cell("—")] * 3
            p_value = rounded_cell(test.p_value, 3)
            if test.p_value < 0.001:
                p_value = Cell(f"< {Cell.of(0.001).text}")
            return [Cell.of(test.chi2, DIGITS), Cell.of(test.dof), p_value]

        ranked = sorted(CANDIDATES, key=law_fit.merit(histogram, moments), reverse=True)
        rows = [
            Row(NOTATIONS[one].label, [Cell(_plausibility(one, histogram, moments)), *figures(one)])
            for one in ranked
        ]
        columns = [r"$\chi^2$", r"$\nu$", _("p-value")] if testable else ["$D$"]
        return Table(title, [_("Law of distribution"), _("Physically plausible"), *columns], rows)

    return table
