"""A chart's page."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Chart, Series
from apps.authoring.editing import outline
from apps.authoring.forms.base import DraftForm
from apps.authoring.keys import new_key


class ChartForm(DraftForm):
    def __init__(self, *args: Any, key: str = "") -> None:
        """Without a key, it adds one."""
        self.key, self.is_new = key, not key
        super().__init__(*args)

    def build(self) -> None:
        if self.is_new:
            self.key = new_key("chart", outline.keys_in_use(self.definition))
            self.definition.charts.append(Chart(key=self.key))
            self.definition.sections[-1].items.append(self.key)
        chart = self.chart = next(one for one in self.definition.charts if one.key == self.key)
        self.add_words("title", _("Title"), chart.title)
        kinds = [("line", _("Lines")), ("scatter", _("Separate points")), ("column", _("Bars"))]
        self.add("kind", forms.ChoiceField(label=_("Drawn with"), choices=kinds), chart.kind)
        self.add_words("x_label", _("Title of the X axis"), chart.x_label)
        self.add_words("y_label", _("Title of the Y axis"), chart.y_label)
        for name, label in (("log_x", _("Logarithmic X axis")), ("log_y", _("Logarithmic Y axis"))):
            self.add(name, forms.BooleanField(label=label, required=False), getattr(chart, name))
        self.add_rows("series", chart.series, limits.MAX_SERIES, self._add_series)

    def _add_series(self, prefix: str, series: Series | None) -> None:
        series = series or Series(y="")
        self.add_formula(prefix + "y", _("Y values"), series.y)
        hint = _("Without them, the points are numbered from 1.")
        self.add_formula(prefix + "x", _("X values"), series.x, help_text=hint)
        self.add_words(prefix + "name", _("Name in the legend"), series.name)

    def apply(self) -> None:
        chart = self.chart
        for name in ("title", "x_label", "y_label"):
            setattr(chart, name, self.words(name))
        for name in ("kind", "log_x", "log_y"):
            setattr(chart, name, self.cleaned_data.get(name, getattr(chart, name)))
        chart.series = [
            Series(
                name=self.words(row + "name"), x=self.formula(row + "x"), y=self.formula(row + "y")
            )
            for row in self.filled_rows("series", "y")
        ]
        if not chart.series:
            self.add_error("series-0-y", _("Name the list or the table to draw."))
