"""Signs that a variant of lab 4 will not show its effect."""

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.quantities import Array


def table_misses_the_transient(transient_time: float, times: Array) -> str | None:
    if transient_time > 2 * times.max():
        return _(
            "The table ends before half the transient is over, so availability does not settle "
            "in it. Use later times."
        )
    if transient_time < times[times > 0].min(initial=np.inf):
        return _(
            "The transient is over before the table’s first time, so every row is the same. Use "
            "earlier times."
        )
    return None


def bounds_too_close(availability: float) -> str | None:
    if availability <= 0.995:
        return None
    return _(
        "The bounds of the risk differ by less than 0.5%, so one number passes for both and for "
        "their mean. Lower the repair rates, or tighten the tolerance."
    )


def allowed_risk_between_bounds(
    risk_low: float, allowed_risk: float, risk_high: float
) -> str | None:
    if not risk_low < allowed_risk < risk_high:
        return None
    return _(
        "The allowed risk lies between the bounds, so their mean and the exact risk may give "
        "opposite answers. Move it outside them."
    )


CAUTIONS = (
    table_misses_the_transient,
    bounds_too_close,
    allowed_risk_between_bounds,
)
