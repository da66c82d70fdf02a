"""Signs that a variant of lab 3 will not show its effect."""

from django.utils.translation import gettext as _

from apps.marking.quantities import Array


def table_misses_the_mean_life(rate: float, times: Array) -> str | None:
    if rate * times.max() < 0.5:
        return _(
            "The table ends before half the mean life, so it will not show the reserve’s gain "
            "fading. Use later times or a higher rate."
        )
    if rate * times.min() > 1:
        return _(
            "The table starts after the mean life, when the reserve has lost most of its gain. "
            "Use earlier times or a lower rate."
        )
    return None


CAUTIONS = (table_misses_the_mean_life,)
