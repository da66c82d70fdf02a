"""An input's figures, brought from the unit and the power of ten of their heading to its own."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import zip_longest

from django.utils.translation import gettext as _

from apps.figures.numbers import number_plain
from apps.marking.numbers import Unreadable, quoted, read_number, tidy
from apps.marking.units import HOURS, THOUSAND_HOURS
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import read_heading
from apps.spreadsheets.record_shapes import has_survivors, survivors_message
from apps.spreadsheets.scales import ONE, choose_factor, thousands_marks, times, ungrouped
from apps.tasks.inputs.fields import InputField, Kind
from apps.tasks.inputs.pasted_values import Pasted, read_pasted
from apps.tasks.task import Task
from apps.tasks.usual_ranges import usual_range


def factor_for(
    task: Task, field: InputField, title: str, cells: Iterable[str], choices: Choices, key: str
) -> Fraction:
    heading = read_heading(title)
    words = {"heading": " ".join(title.split())[:80], "unit": field.datum.unit}
    if field.kind not in (Kind.PLAIN, Kind.INTERVAL):
        if field.kind is Kind.LAW and (
            heading.power or heading.measure and heading.measure.size != 1
        ):
            text = _("The scale in “%(heading)s” cannot be applied to a law’s parameters.")
            choices.ask(key, text % words, {"1": _("Read them as written, in hours")})
        return ONE
    values = list(map(_number, cells)) if heading.has_scale else []
    usual = partial(usual_range, task, field.name)
    return choose_factor(heading, field.datum.unit, values, usual, choices, key)


def scaled(text: str, factor: Fraction) -> str:
    """What is not a number stays as it is, for the form to name."""
    value = math.nan if factor == 1 else _number(text)
    return number_plain(times(value, factor)) if math.isfinite(value) else text


def read_list(task: Task, field: InputField, text: str, choices: Choices | None = None) -> Pasted:
    """`read_pasted` with the headings applied. Raises Unreadable."""
    pasted, choices = read_pasted(text), choices or Choices()
    is_times = field.datum.unit in (HOURS, THOUSAND_HOURS)
    if is_times and field.depth == 1 and field.kind is Kind.PLAIN and len(pasted.rows) > 1:
        columns = list(zip_longest(*pasted.rows, fillvalue=""))
        if has_survivors(columns) or has_survivors([re.split(r"[\n\t]", text.strip())]):
            raise Unreadable(survivors_message())
    # The editor itself writes 1,125, so plain decimals are not remarked upon.
    doubts = Choices()
    if (marks := thousands_marks(pasted.values, doubts)) or doubts.questions:
        choices.made |= doubts.made
        pasted = replace(pasted, rows=[[ungrouped(c, marks) for c in row] for row in pasted.rows])
    if doubts.questions:
        advice = _("Write the values without marks between thousands.")
        raise Unreadable(f"{doubts.questions[0]} {advice}")
    titles = [title for title in pasted.headings if read_heading(title).has_scale]
    if len({(h.measure, h.power) for h in map(read_heading, titles)}) > 1:
        message = _("“%(first)s” and “%(last)s” give different units. Paste one column.")
        raise Unreadable(message % {"first": quoted(titles[0]), "last": quoted(titles[-1])})
    common = (titles or pasted.headings or [""])[-1]
    labels = pasted.labels or [""] * len(pasted.rows)
    owners = [label if read_heading(label).has_scale else common for label in labels]
    factors = {}
    for title in filter(tidy, dict.fromkeys(owners)):
        rows = (row for row, owner in zip(pasted.rows, owners, strict=True) if owner == title)
        cells = [cell for row in rows for cell in row]
        factors[title] = factor_for(task, field, title, cells, choices, title)
    if choices.questions:
        advice = _("Remove the heading and give the values in full, in the unit of this field.")
        raise Unreadable(f"{choices.questions[0]} {advice}")
    lines = zip(pasted.rows, owners, strict=True)
    return replace(
        pasted,
        rows=[[scaled(cell, factors.get(title, ONE)) for cell in row] for row, title in lines],
    )


def _number(text: str) -> float:
    try:
        return read_number(text).value
    except Unreadable:
        return math.nan
