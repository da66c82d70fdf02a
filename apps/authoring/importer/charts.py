"""A workbook's charts as a task's."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _

from apps.authoring import definition, limits
from apps.authoring.definition import Finding, Words
from apps.authoring.importer.contents import Chart, Contents, Rectangle, Series, Sheet
from apps.authoring.importer.labels import Label, describe, language_of
from apps.formulas.limits import MAX_LENGTH, FormulaError
from apps.formulas.parser import parse_cell
from apps.formulas.tree import Binary, Call, Matrix, Node, Reference
from apps.formulas.writer import write

ByName: TypeAlias = Callable[[str], Node | None]
"""A reference with its sheet, as a formula by names. None if the task lacks some of its cells."""
_KINDS = ("scatter", "line", "column")


class Carried(NamedTuple):
    charts: list[definition.Chart]
    """Their keys are chart_1, chart_2 and so on."""
    left_out: list[Finding]


class _LeftOut(Exception):
    """Its message is the cause."""


def carry_over(contents: Contents, by_name: ByName) -> Carried:
    carrier = _Carrier(contents, by_name)
    for sheet in contents.sheets:
        for chart in sorted(sheet.charts, key=lambda one: one.corner):
            carrier.add(sheet, chart)
    return carrier.carried


class _Carrier:
    def __init__(self, contents: Contents, by_name: ByName) -> None:
        self.contents, self.by_name = contents, by_name
        self.carried = Carried([], [])

    def add(self, sheet: Sheet, chart: Chart) -> None:
        kept: list[tuple[Series, definition.Series]] = []
        causes = []
        for series in chart.series:
            try:
                self.check_room(len(kept))
                kept.append((series, self.series(series)))
            except _LeftOut as reason:
                causes.append(str(reason))
        if kept:
            self.carried.charts.append(self.chart(chart, kept))
        if causes:
            lost = _("Part of a chart is left out.") if kept else _("A chart is left out.")
            named = f"“{chart.title[:100]}”: " if chart.title else ""
            cause = named + " ".join([lost, *list(dict.fromkeys(causes))[:5]])
            cells = f"{sheet.name}!{Rectangle(*chart.corner, *chart.corner)}"
            self.carried.left_out.append(Finding(cells=cells, cause=cause))

    def check_room(self, series: int) -> None:
        if series >= limits.MAX_SERIES or len(self.carried.charts) >= limits.MAX_CHARTS:
            message = _("A task has at most %(charts)d charts, each of up to %(series)d series.")
            raise _LeftOut(message % {"charts": limits.MAX_CHARTS, "series": limits.MAX_SERIES})

    def chart(self, chart: Chart, kept: list[tuple[Series, definition.Series]]) -> definition.Chart:
        first, made = kept[0]
        x = self.label(first.x) if made.x and not self.is_text(first.x) else None
        y = self.label(first.y) if len(kept) == 1 else None
        only_name = next(iter(made.name.values()), "") if len(kept) == 1 else ""
        return definition.Chart.model_validate(
            {
                "key": f"chart_{len(self.carried.charts) + 1}",
                "kind": first.kind,
                "title": self.words(chart.title or only_name),
                "x_label": self.words(chart.x_title or _axis_title(x)),
                "y_label": self.words(chart.y_title or _axis_title(y)),
                "log_x": chart.log_x,
                "log_y": chart.log_y,
                "series": [one for _series, one in kept],
            }
        )

    def series(self, series: Series) -> definition.Series:
        if series.kind not in _KINDS:
            raise _LeftOut(_("Only scatter, line and plain column charts are carried over."))
        y, x = self.formula(series.y), self.formula(series.x)
        # Categories only caption the points, so a chart is still right without them.
        lacks_x = series.kind == "scatter" and series.x and not x and not self.is_text(series.x)
        if not y or lacks_x:
            cells = (series.x if y else series.y).replace("$", "")[:200]
            raise _LeftOut(
                _("It shows cells that are not in the task: %(cells)s.") % {"cells": cells}
            )
        named = self.cells(series.name_reference)
        saved = named and named[0].cells.get(named[1][:2])
        label = self.label(series.y)
        name = series.name or (saved.value if saved and isinstance(saved.value, str) else "")
        return definition.Series(name=self.words(name or (label.title if label else "")), x=x, y=y)

    def formula(self, reference: str) -> str:
        try:
            node = self.named(parse_cell(reference))
        except FormulaError:
            return ""
        text = write(node) if node else ""
        return text if len(text) <= MAX_LENGTH else ""

    def named(self, node: Node) -> Node | None:
        match node:
            case Reference(text):
                # A chart writes a defined name of its own workbook as [0]!name.
                return self.by_name(text.removeprefix("[0]!"))
            case Matrix():
                return node
            case Binary(",", left, right):
                first, second = self.named(left), self.named(right)
                if first and second:
                    place = self.cells(right.text) if isinstance(right, Reference) else None
                    stack = "HSTACK" if place and place[1].width > 1 else "VSTACK"
                    return Call(stack, (first, second))
        return None

    def cells(self, reference: str) -> tuple[Sheet, Rectangle] | None:
        name, _mark, cells = reference.rpartition("!")
        sheet = self.contents.sheet(name.strip("'").replace("''", "'"))
        try:
            return (sheet, Rectangle.parse(cells)) if sheet else None
        except ValueError:
            return None

    def is_text(self, reference: str) -> bool:
        """Excel numbers the points of such a series from 1."""
        place = self.cells(reference)
        cell = place and place[0].cells.get(place[1][:2])
        return bool(cell and isinstance(cell.value, str))

    def label(self, reference: str) -> Label | None:
        place = self.cells(reference)
        label = describe(self.contents, *place) if place else None
        return label if label and label.is_found else None

    def words(self, text: str) -> Words:
        return {language_of(self.contents): text[: limits.LONGEST_LINE]} if text else {}


def _axis_title(label: Label | None) -> str:
    return ", ".join(filter(None, (label.title, label.unit))) if label else ""
