"""Pieces that the charts of many tasks share."""

from collections.abc import Iterable

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.figures.chart import Points, Series
from apps.marking.quantities import Array
from apps.marking.units import Text

TIME_LABEL = _("Time $t$, h")
CURVE_POINTS = 81


def span_to(*ends: float) -> Array:
    """The abscissas of a smooth curve, from 0 to the last finite end."""
    return np.linspace(0, max(end for end in ends if np.isfinite(end)), CURVE_POINTS)


def computed(name: Text) -> str:
    """A name for points that need an entry of their own beside the curve called `name`."""
    return _("%(name)s, computed") % {"name": name}


def own_columns(names: Iterable[Text], x: Array, table: Array) -> list[Series]:
    """Each column of a student's table as points, in one entry with the curve in that position."""
    return [
        Points(name, x, column, style=style)
        for style, (name, column) in enumerate(zip(names, table.T, strict=True))
    ]
