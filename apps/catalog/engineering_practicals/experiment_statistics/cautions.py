"""Signs that a variant on an experiment's results makes little sense."""

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text


def true_value_is_elsewhere(true_value: float, mean: float, sd: float) -> "Text | None":
    if abs(mean - true_value) > 5 * sd:
        return _("The true value lies far from all the measurements. Check it and its unit.")
    return None


def no_scatter(correlation: float) -> "Text | None":
    if abs(correlation) > 0.9995:
        return _(
            "The paired observations lie on a straight line, so the correlation can be guessed."
        )
    return None
