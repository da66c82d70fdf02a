"""What reports say of the steps in `series_steps`."""

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text
from apps.tasks.prose import Work

SYMBOLS: dict[str, Text] = {
    "n": _("number of elements in the system"),
    r"\lambda_i": _("failure rate of element $i$, 1/h"),
    "r_i": _("loss on the failure of element $i$, units"),
}
SYSTEM_RATE = Work(
    _(
        "The failure of any element stops the system, so its failure rate is the sum of"
        " the elements’ rates:"
    ),
    "rate",
)
RISK_RATE = Work(
    _(
        "The expected loss per hour is the sum of the elements’ losses, weighted by "
        "their failure rates:"
    ),
    "risk_rate",
)
