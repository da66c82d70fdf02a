"""An author's chart as a figure that gives away no step before it is answered."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.authoring.definition import Chart, Definition, Series
from apps.authoring.texts.markup import lazy_words, safe_line
from apps.figures import chart as charts
from apps.figures.numbers import number_text
from apps.formulas.evaluator import Scope, evaluate
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import Binary, Call, Indexed, Name, Node, names_in, walk
from apps.formulas.values import Cell, cells_of, from_json
from apps.marking.quantities import Array
from apps.marking.steps import Formula
from apps.marking.units import Text
from apps.tasks.task import Figure, Layer, Task

MOST_POINTS, MOST_COLUMNS, MOST_MARKED = 2000, 100, 40
LONGEST_LABEL = 40
STACKING = {"VSTACK", "HSTACK", "TRANSPOSE"}


@dataclass(frozen=True)
class _Line:
    """The values of one series, the student's or the key's."""

    place: int
    name: Text
    x: list[Cell]
    y: Array
    true: bool


def task_chart(definition: Definition, chart: Chart, task: Task) -> Figure:
    """Call it once the task has its steps. A series that cannot be computed is left out."""
    title = lazy_words(chart.title) or _("Chart")
    figure = Figure(title, lambda lines: _assembled(chart, title, lines))
    for place, series in enumerate(chart.series):
        figure.layers += _layers(definition, task, series, place)
    return figure


def chart_of(definition: Definition, chart: Chart, values: Scope) -> charts.Chart:
    """As it looks once every answer is right. Raises FormulaError."""
    titles = {one.key: one.title for one in definition.quantities()}
    lines = []
    for place, series in enumerate(chart.series):
        name = lazy_words(series.name or titles.get(series.y, {}))
        x = cells_of(evaluate(parse(series.x), values)) if series.x.strip() else []
        y = _numbers(cells_of(evaluate(parse(series.y), values)))
        lines.append(_Line(place, name, x, y, False))
    return _assembled(chart, lazy_words(chart.title) or _("Chart"), lines)


def _layers(definition: Definition, task: Task, series: Series, place: int) -> list[Layer]:
    try:
        x, y = parse(series.x) if series.x.strip() else None, parse(series.y)
    except FormulaError:
        return []
    needs = tuple(dict.fromkeys([*names_in(y), *(names_in(x) if x else ())]))
    if not {*task.inputs.model_fields, *task.steps, *task.helpers}.issuperset(needs):
        return []
    quantities = {one.key: one for one in definition.quantities()}
    name = lazy_words(series.name)
    if not name and isinstance(y, Name) and y.name in quantities:
        name = lazy_words(quantities[y.name].title)

    def layer(reveals: tuple[str, ...] | None) -> Layer:
        def draw(*values: Any) -> _Line | None:
            scope = {
                key: from_json(_plain(value), across=key in quantities and quantities[key].across)
                for key, value in zip(needs, values, strict=True)
            }
            try:
                heights = _numbers(cells_of(evaluate(y, scope)))
                places = cells_of(evaluate(x, scope)) if x else []
            except FormulaError:
                return None
            return _Line(place, name, places, heights, reveals is not None)

        return Layer(Formula.of(draw, needs), reveals)

    behind = _behind(task, needs)
    reveals = behind & set(task.steps)
    # Worked out from the data alone, it would be the key in any student's chart.
    unearned = _is_computed(task, y) and task.steps.keys().isdisjoint(_behind(task, names_in(y)))
    sources = behind if unearned else behind & set(task.helpers)
    reveals |= _after(task, sources)
    keys = tuple(key for key in task.steps if key in reveals)
    if unearned:
        return [layer(keys)]
    return [layer(None), layer(keys)] if behind & set(task.steps) else [layer(None)]


def _plain(value: Any) -> Any:
    return value[()] if isinstance(value, np.ndarray) and not value.ndim else value


def _is_computed(task: Task, node: Node) -> bool:
    whole = [node] if isinstance(node, Indexed) else walk(node)
    return not task.helpers.keys().isdisjoint(names_in(node)) or any(
        isinstance(one, Binary) or (isinstance(one, Call) and one.function not in STACKING)
        for one in whole
    )


def _needs(task: Task) -> dict[str, tuple[str, ...]]:
    formulas = task.helpers | {key: step.compute for key, step in task.steps.items()}
    return {key: formula.needs for key, formula in formulas.items()}


def _behind(task: Task, keys: Iterable[str]) -> set[str]:
    """These, and all that they are computed from."""
    needs, found, waiting = _needs(task), set(), list(keys)
    while waiting:
        if (key := waiting.pop()) not in found:
            found.add(key)
            waiting += needs.get(key, ())
    return found


def _after(task: Task, keys: set[str]) -> set[str]:
    """These, and all that is computed from them."""
    needs, found = _needs(task), set(keys)
    while more := {key for key, used in needs.items() if not found.isdisjoint(used)} - found:
        found |= more
    return found


def _numbers(cells: list[Cell]) -> Array:
    return np.array([cell if isinstance(cell, float) else np.nan for cell in cells], dtype=float)


def _assembled(chart: Chart, title: Text, lines: list[_Line]) -> charts.Chart:
    own = {line.place: line for line in lines if not line.true}
    series: list[charts.Series] = []
    worded = (line.x for line in lines if any(isinstance(cell, str) for cell in line.x))
    names = next(worded, []) if chart.kind == "line" else []
    if names := names * (len(names) <= MOST_COLUMNS):
        # Columns of no height lend their labels to the axis.
        series.append(charts.Columns("", _labels(names, len(names)), np.full(len(names), np.nan)))
    for line in lines:
        if line.true and (drawn := own.get(line.place)):
            if drawn.y.shape == line.y.shape and np.allclose(drawn.y, line.y, 0.02, 0, True):
                continue
            name = format_lazy("{} ({})", line.name, _("true values"))
            line = replace(line, name=name, place=line.place + len(chart.series))
        series.append(_series(chart, line, bool(names)))
    labels = lazy_words(chart.x_label), lazy_words(chart.y_label)
    if len(series) == 1 + bool(names) and _is_said(series[-1].name, labels[1], title):
        series[-1] = replace(series[-1], name="")
    return charts.Chart(title, *labels, series, log_y=chart.log_y, log_x=chart.log_x)


def _is_said(name: Text, *captions: object) -> bool:
    """Whether a caption has these words already, perhaps with a unit after them."""
    words = re.escape(str(name or "").casefold())
    return any(re.search(rf"(?<!\w){words}(?!\w)", str(one or "").casefold()) for one in captions)


def _series(chart: Chart, line: _Line, by_name: bool) -> charts.Series:
    worded = any(isinstance(cell, str) for cell in line.x)
    y = np.repeat(line.y, len(line.x) or 1) if line.y.size == 1 else line.y
    if chart.kind == "column" and y.size <= MOST_COLUMNS:
        return charts.Columns(line.name, _labels(line.x, y.size), y, style=line.place)
    x = _numbers(line.x) if line.x and not worded else np.arange(1.0, y.size + 1)
    x = np.arange(float(y.size)) if by_name else x
    count = min(x.size, y.size)
    kept = slice(0, count, max(1, -(-count // MOST_POINTS)))
    if chart.kind != "scatter" and count > MOST_MARKED:
        return charts.Curve(line.name, x[kept], y[kept], style=line.place)
    return charts.Points(line.name, x[kept], y[kept], chart.kind != "scatter", style=line.place)


def _labels(cells: list[Cell], count: int) -> list[str]:
    labels: list[str] = []
    for place in range(count):
        cell = cells[place] if place < len(cells) else float(place + 1)
        text = number_text(cell, 4) if isinstance(cell, float) else "—"
        label = safe_line(cell[:LONGEST_LABEL]) if isinstance(cell, str) else text
        # Columns with one label would stand on one spot.
        labels.append(f"{label} ({place + 1})" if label in labels else label)
    return labels
