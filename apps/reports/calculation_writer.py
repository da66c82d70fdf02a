"""A script's formulas, with their symbols, substitutions and results."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.reports.blocks import Equation, Grid, Legend, Paragraph, Picture
from apps.reports.body import Body
from apps.reports.calculations import at_row, worked_cell, worked_column
from apps.reports.generated_prose import generated_script
from apps.reports.glossary import Glossary
from apps.reports.named_steps import absence, has_value
from apps.reports.sentences import Sentences
from apps.tasks.presentation.tables import (
    axis_heading,
    step_cells,
)
from apps.tasks.presentation.worked_formulas import own_equations
from apps.tasks.prose import (
    Item,
    Relation,
    Symbols,
    Work,
)


def _closed(lead: str) -> str:
    return lead[:-1] + "." if lead.endswith(":") else lead


class CalculationWriter:
    def __init__(
        self,
        body: Body,
        sentences: Sentences,
        glossary: Glossary,
        write_script: Callable[[Sequence[Item]], None],
        *,
        brief: bool,
        compact: bool,
    ) -> None:
        """`write_script` writes the script of a step's substeps."""
        self.body, self.sentences, self.visible = body, sentences, sentences.visible
        self.glossary, self.write_script = glossary, write_script
        self.brief, self.compact = brief, compact
        self.formula_numbers: dict[tuple[str, ...], int] = {}
        self.worked: set[str] = set()
        self.listed: set[str] = set()
        """Columns worked cell by cell, which need no table."""

    def relation(self, item: Relation) -> None:
        tex = self.sentences.run(item.tex, item) if callable(item.tex) else item.tex
        lead = self.sentences.text(item.lead, item, self.body.next_formula)
        lines = [tex] if isinstance(tex, str) else tex
        if tex and item.once and (earlier := self.formula_numbers.get(tuple(lines))):
            self.sentences.numbers[f"formula.{item.names.get(item.name, item.name)}"] = earlier
        elif tex and lead:
            self.body.paragraph(lead, leads=True)
            number = self._formula(lines, item.symbols)
            self.sentences.numbers[f"formula.{item.names.get(item.name, item.name)}"] = number

    def work(self, item: Work, step: Step) -> None:
        body, lines = self.body, own_equations(self.visible.solution, step)
        number = self.formula_numbers.get(tuple(lines))
        is_new = bool(item.formula and lines and number is None)
        number = body.next_formula if is_new else number
        if number:
            self.sentences.numbers[f"formula.{step.key}"] = number
        self.worked.add(step.key)
        title, start = str(step.title), len(body.blocks)
        lead = self.sentences.text(item.lead, item, number) or (
            title if title.endswith("?") else f"{title}:"
        )
        if is_new:
            body.paragraph(lead, leads=True)
            self._formula(lines, item.symbols, step)
            lead = ""
        before = len(body.blocks)
        if substeps := self.visible.solution.substeps(step):
            if (
                lead
                and number
                and item.formula
                and has_value(self.visible, step)
                and item.substeps != []
            ):
                body.paragraph(_closed(lead))
                lead = ""
            script = item.substeps
            self.write_script(
                list(generated_script(self.visible, substeps)) if script is None else script
            )
        self._result(item, step, lead, number if len(body.blocks) > before else None)
        self._keep_together(start)

    def _formula(self, lines: Sequence[str], symbols: Symbols, step: Step | None = None) -> int:
        legend = self.glossary.new_in(lines, symbols, step)
        printed = {line for formula in self.formula_numbers for line in formula[1:]}
        new = (line for line in lines[1:] if line not in printed)
        number = self.body.formula(lines[0], *new, legend=legend, run_in=self.compact)
        self.formula_numbers[tuple(lines)] = number
        return number

    def _keep_together(self, start: int) -> None:
        """A calculation, as far as its own first table or figure."""
        for place, block in enumerate(self.body.blocks[start + 1 :], start + 1):
            if isinstance(block, Grid | Picture):
                return
            if isinstance(block, Paragraph):
                self.body.blocks[place] = replace(block, continues=True)

    def _result(self, item: Work, step: Step, lead: str, far_formula: int | None) -> None:
        """`lead` is empty if it has been printed, above the formula."""
        body, many = self.body, self.visible.solution.cells[step.key].ndim
        closed = _closed(lead)
        if not has_value(self.visible, step):
            if not (many and step.optional):
                body.paragraph(absence(self.visible, step))
            return
        if not many and not self._is_read(step):
            body.paragraph(
                _("The answer to “%(title)s” could not be read.") % {"title": step.title}
            )
            return
        row = self.visible.solution.cells[step.key].size - 1 if item.last_row else 0
        pieces = [] if many and self.compact else worked_cell(self.sentences, item, step, row)
        if lines := worked_column(self.sentences, item, step):
            body.paragraph(lead or _("Substituting the values:"), leads=True)
            body.workings(lines, step.unit)
            self.listed.add(step.key)
        elif pieces:
            value = step_cells(self.visible, step)[row].value
            unit = step.unit if value is not None and math.isfinite(value) else None
            bare = not step.quantity.options and len(pieces) == 1 + bool(step.symbol)
            if not (lead or far_formula or many) and self._runs_on(step):
                body.run_on(pieces[1:], unit)
                return
            if link := self._link(step, lead, far_formula, row, bare):
                body.paragraph(link, leads=True)
            body.working(at_row(self.visible.solution, step, row, pieces), unit)
        elif closed:
            body.paragraph(closed)
        if step.quantity.options and not many:
            answer = _("Answer: %(choice)s.") % {"choice": step_cells(self.visible, step)[0].text}
            body.say(self.sentences.text(item.verdict or "", item) or answer, joins=True)

    def _runs_on(self, step: Step) -> bool:
        given = self.visible.answers is not None and self.visible.rules.provides(step)
        plain = bool(step.symbol) and not (step.quantity.options or step.own_formula)
        follows_formula = isinstance(self.body.blocks[-1], Equation | Legend)
        return self.brief and plain and follows_formula and not given

    def _is_read(self, step: Step) -> bool:
        answer = self.visible.own_answer(step)
        return answer is None or bool(answer.filled.all())

    def _link(self, step: Step, lead: str, far_formula: int | None, row: int, bare: bool) -> str:
        """The words before a step's numbers, or before its `bare` result."""
        closed = _closed(lead)
        if self.visible.solution.cells[step.key].ndim:
            return f"{closed} {self._example(step, row)}".strip()
        if self.visible.answers is not None and self.visible.rules.provides(step):
            return f"{closed} {_('This value is given:')}".strip()
        if lead:
            return lead
        if far_formula and np.isinf(self.visible.cells(step)).all():
            return _("Hence:")  # The formula has no value then.
        if far_formula:
            return _("Formula (%(number)d) then gives:") % {"number": far_formula}
        if self.compact:
            return ""
        if bare:
            return _("The result is:")
        links = _("Substituting the values:"), _("For the given data:"), _("Hence:")
        return links[1] if step.quantity.options else links[self.body.next_formula % len(links)]

    def _example(self, step: Step, row: int) -> str:
        solution = self.visible.solution
        axes = zip((step.rows, step.columns), solution.cells[step.key].shape, strict=False)
        unnamed = [axis for axis in (step.rows, step.columns) if axis and not axis.symbol]
        indexed = len(unnamed) == 1 and re.search(r"_i\b", step.symbol)
        places = [
            axis_heading(axis, solution.axis_values(axis, size)[row]).replace(" ", "\u00a0")
            if axis and axis.symbol
            else f"$i$\u00a0=\u00a0{row + 1}"
            for axis, size in axes
            if (axis and axis.symbol) or indexed
        ]
        if len(places) < solution.cells[step.key].ndim:
            return _("For example, the first value is:")
        return _("For example, at %(place)s:") % {"place": ", ".join(places)}
