"""Signs that a variant of lab 5 will not show what idle time does."""

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.quantities import Array


def system_hardly_fails(idle_p: Array) -> str | None:
    if idle_p.min() <= 0.95:
        return None
    return _(
        "With idle time the system hardly fails within the table: its survival probability stays "
        "above 0.95. Use later times."
    )


def fall_between_rows(p: Array) -> str | None:
    if p.min() > 0.01 or np.count_nonzero((p > 0.01) & (p < 0.99)) >= 2:
        return None
    return _(
        "Without a break the system’s survival probability falls to zero within a row or two of "
        "the table, so a sum over it is rough. Use a smaller step of time."
    )


def little_idle_time(gain: float) -> str | None:
    if gain >= 1.1:
        return None
    return _("Idle time lengthens the system’s life by less than 10%. Shorten the windows.")


CAUTIONS = (system_hardly_fails, fall_between_rows, little_idle_time)
