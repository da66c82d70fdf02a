"""What stops a definition from becoming a task, or would make no sense in one."""

import keyword
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.building.calculation import check_names
from apps.authoring.building.input_model import leaves, shape_of
from apps.authoring.building.step_rules import Rule, StepError
from apps.authoring.checks.value_problems import Found, value_problems
from apps.authoring.definition import (
    Around,
    Definition,
    FromTable,
    Input,
    Measured,
    OneOf,
    Range,
    Record,
    Step,
)
from apps.authoring.keys import is_reserved
from apps.authoring.texts.markup import PICTURE, tex_problem, text_problem
from apps.formulas.parser import NAME, TRUTHS
from apps.formulas.tree import COLUMN, ROW


@dataclass(frozen=True)
class Problem:
    key: str
    """Of an input, a step or a chart; empty for the task as a whole."""
    field: str
    """Its field in the definition."""
    message: str
    fatal: bool = False
    """Whether `build_task` would fail. Otherwise the task works, but should not be published."""


def problems(definition: Definition) -> list[Problem]:
    """Never raises. Values are looked at only once every step's formula can be run."""
    blocking = [*_keys(definition), *_sizes(definition)]
    known = {one.key for one in definition.quantities()}
    for step in definition.steps:
        blocking += _formulas(step, known)
    found = [*blocking, *_names(definition), *_settings(definition), *_all_texts(definition)]
    if not blocking:
        blocking, senseless = value_problems(definition)
        found = [*blocking, *found, *senseless]
    fatal = set(blocking)
    return [Problem(*one, fatal=one in fatal) for one in dict.fromkeys(found)]


def _keys(definition: Definition) -> Iterator[Found]:
    keys = [one.key for one in definition.quantities()]
    for key, uses in Counter([*keys, *(chart.key for chart in definition.charts)]).items():
        if uses > 1:
            yield key, "key", _("The key “%(key)s” is used more than once.") % {"key": key}
    for key in keys:
        if is_reserved(key) or keyword.iskeyword(key):
            yield key, "key", _("The key “%(key)s” is reserved.") % {"key": key}


def _sizes(definition: Definition) -> Iterator[Found]:
    cells = sum(math.prod(step.shape) for step in definition.steps)
    for one in definition.inputs:
        cells += math.prod(shape := shape_of(one.value))
        if 0 in shape or np.array(one.value, object).shape != shape:
            yield one.key, "value", _("Give it a value, or rows of values of one length.")
    if cells > limits.MAX_CELLS:
        message = _("The task has %(count)d cells, and may have at most %(limit)d.")
        yield "", "steps", message % {"count": cells, "limit": limits.MAX_CELLS}


def _formulas(step: Step, known: set[str]) -> Iterator[Found]:
    try:
        check_names(Rule(step), known)
    except StepError as error:
        yield step.key, "formula", error.cause
    size = (*step.shape, 1, 1)[:2]
    for piece in step.pieces:
        ends = zip((piece.rows, piece.columns), size, strict=True)
        if not step.shape or not all(first <= last <= length for (first, last), length in ends):
            yield step.key, "pieces", _("Cells with a formula of their own lie outside the table.")


def _names(definition: Definition) -> Iterator[Found]:
    names = {one.key: one.name or one.key for one in definition.quantities()}
    uses = Counter(names.values())
    for key, name in names.items():
        if uses[name] > 1:
            yield key, "name", _("The name “%(name)s” is used more than once.") % {"name": name}
        elif not re.fullmatch(NAME, name) or name in (ROW, COLUMN) or name.upper() in TRUTHS:
            yield key, "name", _("“%(name)s” cannot be a name in a formula.") % {"name": name}


def _settings(definition: Definition) -> Iterator[Found]:
    if not any(step.role == "asked" and step.weight for step in definition.steps):
        yield "", "steps", _("No step is asked for marks, so students would have nothing to do.")
    for one in definition.inputs:
        if message := _source(definition, one):
            yield one.key, "source", message
    for step in definition.steps:
        answers = {repr(option.value).casefold() for option in step.options}
        if step.role != "hidden" and step.kind == "choice" and len(answers) < 2:
            yield step.key, "options", _("A choice needs at least two different answers.")
        if len({one.key for one in step.mistakes}) < len(step.mistakes):
            yield step.key, "mistakes", _("Two of its mistakes have the same key.")
    for chart in definition.charts:
        if not chart.series:
            yield chart.key, "series", _("The chart has nothing to draw.")


def _source(definition: Definition, one: Input) -> str | None:
    source = one.source
    if isinstance(source, Range | Measured) and source.low > source.high:
        return _("The least value is greater than the greatest.")
    numbers = one.value is None or any(isinstance(cell, float) for cell in leaves(one.value))
    if isinstance(source, Range | Around | OneOf | Measured) and not numbers:
        return _("It holds no numbers, so it can only be fixed or come from a table of variants.")
    rows = definition.variants.values()
    if isinstance(source, FromTable) and not any(one.key in row for row in rows):
        return _("It should come from the table of variants, which has no values for it.")
    return None


def _all_texts(definition: Definition) -> Iterator[Found]:
    for one in definition.quantities():
        if message := tex_problem(one.symbol):
            yield one.key, "symbol", message
    keyed: list[tuple[str, Record]] = [(one.key, one) for one in definition.quantities()]
    keyed += [("", definition.texts), *((chart.key, chart) for chart in definition.charts)]
    fields = [(key, field, value) for key, record in keyed for field, value in record]
    fields += [("", "sections", definition.sections), ("", "conditions", definition.conditions)]
    for key, field, value in fields:
        for text in _texts(value) if field != "value" else ():
            if "$" in text and (message := text_problem(text)):
                yield key, field, message
            for picture in PICTURE.finditer(text):
                if picture[2] not in definition.pictures:
                    message = _("There is no picture named “%(name)s”.")
                    yield key, field, message % {"name": picture[2][:40]}


def _texts(value: Any) -> Iterator[str]:
    """An author's words are whatever is kept by language."""
    if isinstance(value, Mapping):
        yield from value.values()
    elif isinstance(value, Record):
        yield from _texts([inner for _field, inner in value])
    elif isinstance(value, list):
        for inner in value:
            yield from _texts(inner)
