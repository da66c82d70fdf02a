from django.utils.translation import gettext_lazy as _

from apps.catalog.traction_test.bayes_diagnosis.signs import STATES
from apps.figures.chart import Columns, HLine
from apps.tasks.task import chart

NAMES = list(STATES.values())
belief_chart = chart(
    _("Probabilities of the states before and after the test"),
    _("State of the bearing"),
    _("Probability"),
)
belief_chart.own(lambda prior: Columns(_("Prior probability"), NAMES, prior, style=0))
belief_chart.own(lambda posterior: Columns(_("Posterior probability"), NAMES, posterior, style=1))
# Needs `posterior` so that the chart does not open with this line alone.
belief_chart.own(lambda threshold, posterior: HLine(_("Decision threshold"), threshold, style=2))
