"""A chart in words, for those who cannot see it."""

import numpy as np
from django.utils.translation import gettext as _

from apps.figures.chart import Chart
from apps.figures.formulas import plain_text
from apps.figures.marks import Area, Boxes, Mark, Plot, Rule, Values, plot_of
from apps.figures.numbers import number_text

MOST_LISTED = 24
NEGLIGIBLE = 1e-12  # As a share of the series' largest value.


def chart_description(chart: Chart, plot: Plot | None = None) -> list[str]:
    """A sentence on the axes, then one for each series that has something to show."""
    plot = plot or plot_of(chart)
    axes = [
        template % {"label": plain_text(label).rstrip(".")}
        for template, label in (
            (_("Horizontal axis: %(label)s."), chart.x_label),
            (_("Vertical axis: %(label)s."), chart.y_label),
        )
        if str(label)
    ]
    series = [
        ": ".join(filter(None, [plain_text(mark.name), _values(mark, plot)])) + "."
        for mark in plot.marks
    ]
    return axes + (series or [_("The chart has no values to show.")])


def _number(value: float) -> str:
    return number_text(value, 4, probability=True)


def _values(mark: Mark, plot: Plot) -> str:
    if isinstance(mark, Rule):
        wording = _("a vertical line at %(value)s") if mark.x.size else _("a level of %(value)s")
        return wording % {"value": _number([*mark.x, *mark.y][0])}
    if isinstance(mark, Boxes):
        return _boxes(mark, plot)
    if isinstance(mark, Area):
        bounds = {"low": _course(mark.x, mark.y[0]), "high": _course(mark.x, mark.y[1])}
        return _("the lower bound runs %(low)s; the upper runs %(high)s") % bounds
    shown = ~np.isnan(mark.x)
    x, y = mark.x[shown], mark.y[shown]
    if plot.x.categorical and set(x.tolist()) <= set(range(len(plot.x.labels))):
        named = zip((plot.x.labels[int(place)] for place in x), y.tolist(), strict=True)
        return "; ".join(f"{plain_text(name)} → {_number(value)}" for name, value in named)
    if mark.points and len(x) <= MOST_LISTED:
        return ", ".join(_points(x, y))
    return _course(x, y)


def _points(x: Values, y: Values) -> list[str]:
    floor = NEGLIGIBLE * np.abs(y[np.isfinite(y)]).max(initial=0)
    return [
        f"({_number(across)}; {'≈ 0' if 0 < abs(up) < floor else _number(up)})"
        for across, up in zip(x.tolist(), y.tolist(), strict=True)
    ]


def _course(x: Values, y: Values) -> str:
    places = np.array([0, -1, y.argmax(), y.argmin()])
    first, last, highest, lowest = _points(x[places], y[places])
    parts = [_("from %(first)s to %(last)s") % {"first": first, "last": last}]
    if y.max() > max(y[0], y[-1]):
        parts.append(_("highest at %(point)s") % {"point": highest})
    if y.min() < min(y[0], y[-1]):
        parts.append(_("lowest at %(point)s") % {"point": lowest})
    return ", ".join(parts)


def _boxes(mark: Boxes, plot: Plot) -> str:
    parts = []
    for left, right, bottom, top in zip(*mark.x, *mark.y, strict=True):
        place, value = f"{_number(left)}…{_number(right)}", _number(top)
        if mark.lying:
            place, value = plot.y.labels[round((bottom + top) / 2)], _number(right)
        elif plot.y.categorical:
            place, value = plot.y.labels[round((bottom + top) / 2)], place
        elif plot.x.categorical:
            place = plot.x.labels[round((left + right) / 2)]
        parts.append(f"{plain_text(place)} → {value}")
    return "; ".join(parts)
