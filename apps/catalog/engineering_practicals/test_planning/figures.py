from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Curve, Points, Rows, Series
from apps.tasks.references import plans
from apps.tasks.task import chart

units_chart = chart(_("Units that each plan needs"), plans.UNITS, "")
accuracy_chart = chart(
    _("The price of accuracy"), _(r"Relative error $\delta$"), plans.FAILURES, log_y=True
)


@units_chart.own
def _own_units(
    nun_normal: float, nun_weibull: float, nur: float, nut_weibull: float, nut_normal: float
) -> Series:
    labels = [plans.NUN_NORMAL.title, plans.NUN_WEIBULL.title, _("Plan [NUr]")]
    labels += [plans.NUT_WEIBULL.title, plans.NUT_NORMAL.title]
    return Rows("", labels, [nun_normal, nun_weibull, nur, nut_weibull, nut_normal])


@accuracy_chart.true("nrr")
def _exponential(confidence: float) -> Series:
    errors = [keys[0] for keys in plans.NRR.rows]
    sizes = [plans.NRR.look_up(confidence, error) for error in errors]
    return Curve(plans.NRR.title, errors, sizes, style=0)


@accuracy_chart.true("nmr")
def _availability(confidence: float, normal_variation: float) -> Series:
    errors = sorted({keys[0] for keys in plans.NMR.rows})
    sizes = [plans.NMR.look_up(confidence, error, normal_variation) for error in errors]
    return Curve(plans.NMR.title, errors, sizes, style=1)


accuracy_chart.own(lambda error, nrr: Points(plans.NRR.title, [error], [nrr], style=0))
accuracy_chart.own(lambda error, nmr: Points(plans.NMR.title, [error], [nmr], style=1))
