"""A script's sentences, filled in with the viewer's values and the numbers of what is printed."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from apps.marking.results import Result, Verdict
from apps.marking.steps import Formula
from apps.reports.body import Body
from apps.tasks.presentation.print_numbers import print_text
from apps.tasks.presentation.tables import Cell, step_cells
from apps.tasks.presentation.visible_values import NotShown, VisibleValues
from apps.tasks.prose import Item, Say, Sentence, Show, Tabulate, Work

PLACEHOLDER = re.compile(r"%\(([\w.]+)\)[sd]")
NUMBERED = re.compile(r" (\(?%\((?:formula|table|figure)[.)])")


class Sentences:
    def __init__(self, body: Body, visible: VisibleValues, result: Result | None) -> None:
        self.body, self.visible, self.result = body, visible, result
        self.numbers: dict[str, int] = {}
        """By "formula.KEY" and "table.KEY"."""
        self.unknown: set[str] = set()
        """Names that the task lacks. They fail a test, never a student's report."""
        self.said: set[str] = set()

    def applies(self, item: Item) -> bool:
        about = (item.names.get(key, key) for key in (*item.about, *item.if_right))
        return (
            all(self.visible.value(name) is not None for name in item.given)
            and f"table.{item.instead_of}" not in self.numbers
            and all(map(self.has, about))
            and all(self._is_right(item.names.get(key, key)) for key in item.if_right)
            and (item.when is None or bool(self.run(item.when, item)))
            and not (item.unless and self.run(item.unless, item))
        )

    def unrepeated(self, item: Item) -> Item | None:
        """The item, with its `again` if its words have been said."""
        if item.again is None or not isinstance(item, Say | Work | Tabulate | Show):
            return item
        sentence = item.sentence if isinstance(item, Say) else item.lead
        words = str(self.run(sentence, item) if callable(sentence) else sentence)
        if words not in self.said:
            self.said.add(words)
            return item
        if not str(item.again):
            return None
        if isinstance(item, Say):
            return replace(item, sentence=item.again)
        return replace(item, lead=item.again)

    def has(self, key: str) -> bool:
        if key not in self.visible.task.steps and key not in self.visible.task.substeps:
            self.unknown.add(key)
        step = self.visible.solution.steps.get(key)
        return step is not None and self.visible.rules.shows(step)

    def _is_right(self, key: str) -> bool:
        if self.visible.own_answer(self.visible.solution.steps[key]) is None:
            return key in self.visible.trusted
        return self.result is not None and key in self.result.keys_with(Verdict.RIGHT)

    def run(self, function: Callable[..., Any], item: Item) -> Any:
        """None unless the viewer has the whole of every value that it needs."""
        formula = Formula(function, **item.names)
        try:
            for name in formula.needs:
                self._whole(name)
            return self.visible.run(formula)
        except NotShown:
            return None

    def lacks(self, name: str) -> bool:
        try:
            self._whole(name)
        except NotShown:
            return True
        return False

    def _whole(self, name: str) -> Any:
        task = self.visible.task
        if name in task.steps or name in task.substeps:
            if not self.has(name):
                raise NotShown(name)
            step = self.visible.solution.steps[name]
            gaps = np.isnan(self.visible.cells(step)) & ~np.isnan(self.visible.solution.cells[name])
            if gaps.any() and not (step.optional and gaps.ndim):
                raise NotShown(name)
        elif name not in task.helpers and name not in task.inputs.model_fields:
            self.unknown.add(name)
            raise NotShown(name)
        return self.visible.value(name)

    def text(self, sentence: Sentence, item: Item, formula: int | None = None) -> str:
        """Empty where it cannot be said."""
        said = self.run(sentence, item) if callable(sentence) else sentence
        own = {"formula": formula, "table": self.body.next_table, "figure": self.body.next_picture}

        def fill(found: re.Match[str]) -> str:
            kind, _dot, key = found[1].rpartition(".")
            key = item.names.get(key, key)
            if kind == "value" or (not kind and found[1] not in own):
                text = self._value(key)
                return text.removesuffix(".") if found.string.startswith(".", found.end()) else text
            number = self.numbers.get(f"{kind}.{key}") if kind else own[found[1]]
            if number is None:
                raise NotShown(found[1])
            return str(number)

        try:
            return PLACEHOLDER.sub(fill, NUMBERED.sub("\N{NO-BREAK SPACE}\\1", str(said or "")))
        except NotShown:
            return ""

    def _value(self, name: str) -> str:
        value, unit = self._whole(name), None
        if step := self.visible.solution.steps.get(name):
            if step.quantity.options:
                return step_cells(self.visible, step)[0].text
            text = print_text(float(value), probability=step.quantity.probability)
            unit = step.unit if np.isfinite(value) else None
        elif datum := self.visible.task.inputs.data().get(name):
            text, unit = Cell.of(value).text, datum.unit
        else:
            text = print_text(value) if isinstance(value, float) else str(value)
        # A value may be a user's text, which must not open a formula.
        text = text.replace("$", "\N{FULLWIDTH DOLLAR SIGN}")
        return f"{text}\N{NO-BREAK SPACE}{unit}" if unit else text
