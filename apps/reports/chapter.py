"""One task in a report: its statement, then its script and summary, with the viewer's numbers."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from apps.figures.illustration import Illustration
from apps.marking.results import Result
from apps.marking.steps import Step
from apps.reports.blocks import Equation, Grid, Legend, Paragraph, Picture
from apps.reports.body import Body
from apps.reports.calculations import at_row, worked_cell, worked_column
from apps.reports.generated_prose import generated_prose, generated_script
from apps.reports.glossary import Glossary
from apps.reports.sentences import Sentences
from apps.reports.summary import with_stand_ins
from apps.tasks.presentation.print_numbers import (
    dashed,
    data_table,
    print_matrix,
    print_table,
    printing,
    to_decimals,
)
from apps.tasks.presentation.substep_values import with_working
from apps.tasks.presentation.tables import (
    Row,
    Table,
    axis_heading,
    input_tables,
    step_cells,
    step_heading,
    step_table,
)
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import own_equations
from apps.tasks.prose import (
    Illustrate,
    Item,
    Part,
    Relation,
    Say,
    Show,
    Symbols,
    Tabulate,
    Work,
    prose_of,
)


def _closed(lead: str) -> str:
    return lead[:-1] + "." if lead.endswith(":") else lead


def _numbered(table: Table) -> Table:
    """A list that fits one row gets its values' numbers above it."""
    if table.header or len(table.rows) != 1:
        return table
    cells = table.rows[0].cells
    header = [_("No."), *(str(place + 1) for place in range(len(cells)))]
    return Table(table.title, header, [Row(_("Value"), cells)])


class ChapterWriter:
    def __init__(
        self,
        body: Body,
        visible: VisibleValues,
        level: int,
        result: Result | None = None,
        compact: bool = False,
    ) -> None:
        """Pass no `result` while verdicts are hidden."""
        self.body, self.level, self.compact = body, level, compact
        self.visible = with_working(visible, result)
        self.prose = prose_of(visible.task) or generated_prose(visible)
        self.sentences = Sentences(body, self.visible, result)
        self.glossary = Glossary(visible, self.prose.symbols)
        self.formula_numbers: dict[tuple[str, ...], int] = {}
        self.worked: set[str] = set()
        self.listed: set[str] = set()
        """Columns worked cell by cell, which need no table."""

    def write(self) -> None:
        self._statement()
        with printing():
            self._script(self.prose.script)
            self.body.drop_empty_heading(self.level)
            self.body.heading(_("Summary of the results"), self.level, summary=True)
            self._script(with_stand_ins(self.sentences, self.prose.summary))
        self.body.drop_empty_heading(self.level)

    def _statement(self) -> None:
        body = self.body
        stated = self.prose.aim or self.prose.statement or self.visible.task.texts.full_statement
        title = _("Aim and statement of the problem") if stated else _("The variant’s data")
        body.heading(title, self.level)
        if str(self.prose.aim):
            body.paragraph(self.prose.aim, label=_("Aim of the work"))
        label = _("Statement of the problem")
        for part in self.visible.task.texts.full_statement or [self.prose.statement]:
            if isinstance(part, Illustration):
                self._illustrate(part)
            elif str(part):
                body.paragraph(part, label=label)
                label = ""
        inputs, prose = self.visible.solution.inputs, self.prose
        tables = input_tables(inputs, prose.drawn, prose.headers, as_declared=True)
        numbers = {"first": body.next_table, "last": body.next_table + len(tables) - 1}
        if len(tables) == 1:
            body.paragraph(_("The data for the variant are given in Table %(first)d.") % numbers)
        elif len(tables) == 2:
            body.paragraph(
                _("The data for the variant are given in Tables %(first)d and %(last)d.") % numbers
            )
        elif tables:
            body.paragraph(
                _("The data for the variant are given in Tables %(first)d–%(last)d.") % numbers
            )
        for table in tables:
            body.table(_numbered(data_table(table)))

    def _script(self, items: Sequence[Item]) -> None:
        for declared in items:
            if (self.compact and declared.full_only) or not self.sentences.applies(declared):
                continue
            match item := self.sentences.unrepeated(declared):
                case Part():
                    self.body.drop_empty_heading(self.level)
                    self.body.heading(item.title, self.level)
                case Say():
                    self._say(self.sentences.text(item.sentence, item), item.joins)
                case Relation():
                    self._relation(item)
                case Work():
                    for step in self._steps(item, [item.step]):
                        self._work(item, step)
                case Tabulate():
                    self._tabulate(item)
                case Show():
                    self._show(item)
                case Illustrate():
                    self._illustrate(item.picture)

    def _illustrate(self, picture: Illustration) -> None:
        self.body.picture(picture.title or _("Illustration"), picture)

    def _say(self, text: str, joins: bool = False) -> None:
        last = self.body.blocks[-1] if self.body.blocks else None
        if text and (joins or self.compact) and isinstance(last, Paragraph) and not last.leads:
            self.body.blocks[-1] = replace(last, text=f"{last.text} {text}")
        elif text:
            self.body.paragraph(text)

    def _steps(self, item: Item, keys: Sequence[str]) -> list[Step]:
        """Those that apply. A substep must also have a value."""
        named = [item.names.get(key, key) for key in keys]
        steps = [self.visible.solution.steps[key] for key in named if self.sentences.has(key)]
        return [step for step in steps if not step.optional or self._has_value(step)]

    def _has_value(self, step: Step) -> bool:
        if step.optional:
            return not np.isnan(self.visible.cells(step)).all()
        return any(cell.text for cell in step_cells(self.visible, step))

    def _formula(self, lines: Sequence[str], symbols: Symbols, step: Step | None = None) -> int:
        legend = self.glossary.new_in(lines, symbols, step)
        printed = {line for formula in self.formula_numbers for line in formula[1:]}
        new = (line for line in lines[1:] if line not in printed)
        number = self.body.formula(lines[0], *new, legend=legend, run_in=self.compact)
        self.formula_numbers[tuple(lines)] = number
        return number

    def _relation(self, item: Relation) -> None:
        tex = self.sentences.run(item.tex, item) if callable(item.tex) else item.tex
        lead = self.sentences.text(item.lead, item, self.body.next_formula)
        lines = [tex] if isinstance(tex, str) else tex
        if tex and item.once and (earlier := self.formula_numbers.get(tuple(lines))):
            self.sentences.numbers[f"formula.{item.names.get(item.name, item.name)}"] = earlier
        elif tex and lead:
            self.body.paragraph(lead, leads=True)
            number = self._formula(lines, item.symbols)
            self.sentences.numbers[f"formula.{item.names.get(item.name, item.name)}"] = number

    def _work(self, item: Work, step: Step) -> None:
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
            if lead and number and item.formula and self._has_value(step) and item.substeps != []:
                body.paragraph(_closed(lead))
                lead = ""
            script = item.substeps
            self._script(
                list(generated_script(self.visible, substeps)) if script is None else script
            )
        self._result(item, step, lead, number if len(body.blocks) > before else None)
        self._keep_together(start)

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
        if not self._has_value(step):
            if not (many and step.optional):
                body.paragraph(self._absence(step))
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
            self._say(self.sentences.text(item.verdict or "", item) or answer, joins=True)

    def _runs_on(self, step: Step) -> bool:
        given = self.visible.answers is not None and self.visible.rules.provides(step)
        plain = bool(step.symbol) and not (step.quantity.options or step.own_formula)
        follows_formula = isinstance(self.body.blocks[-1], Equation | Legend)
        return self.prose.brief and plain and follows_formula and not given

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

    def _absence(self, step: Step) -> str:
        if self.visible.awaited_by(step):
            sentence = _(
                "The result of “%(title)s” is left out until the answers that it would give "
                "away are right."
            )
        else:
            sentence = _("No answer has been given to “%(title)s”.")
        return sentence % {"title": step.title}

    def _tabulate(self, item: Tabulate) -> None:
        steps = [step for step in self._steps(item, item.steps) if step.key not in self.listed]
        filled = list(filter(self._has_value, steps))
        singles = not any(self.visible.solution.cells[step.key].ndim for step in steps)
        if not singles:
            for step in (one for one in steps if one not in filled and one.key not in self.worked):
                self.body.paragraph(self._absence(step))
        if not filled:
            if item.beside:
                self._show(Show("", item.beside))
            return
        if singles:
            rows = [Row(step_heading(step), step_cells(self.visible, step)) for step in filled]
            table = Table(item.caption, [_("Quantity"), _("Value")], rows)
        else:
            table = self._side_by_side(item, filled)
        for step in filled:
            self.sentences.numbers[f"table.{step.key}"] = self.body.next_table
        places = {step.precision.decimals for step in filled}
        decimals = places.pop() if len(places) == 1 else None
        if not singles and len(filled) < len(steps):
            item = replace(item, lead="")  # It would speak of the missing columns too.
        if item.alike:
            self._table(item, print_matrix(table))
        else:
            self._table(item, print_table(table, even=not singles, decimals=decimals))

    def _side_by_side(self, item: Tabulate, steps: list[Step]) -> Table:
        tables = [
            to_decimals(table, item.decimals[step.key]) if step.key in item.decimals else table
            for step in steps
            if (table := step_table(self.visible, step, whole=True))
        ]
        if item.beside and isinstance(first := self.visible.draw(item.beside).content, Table):
            tables.insert(0, first)
        header = [tables[0].header[0], *(text for table in tables for text in table.header[1:])]
        rows = [
            Row(line[0].label, [cell for row in line for cell in row.cells])
            for line in zip(*(table.rows for table in tables), strict=True)
        ]
        if all(step.optional for step in steps):
            rows = [row for row in rows if any(c.text not in ("", "—") for c in row.cells)]
        return Table(item.caption, header, rows)

    def _table(self, item: Tabulate | Show, table: Table) -> None:
        usual = _("The results are in Table %(number)d.") % {"number": self.body.next_table}
        self.body.paragraph(self.sentences.text(item.lead, item) or usual, leads=True)
        self.body.table(dashed(table))

    def _show(self, item: Show) -> None:
        if item.figure.when and not item.figure.when(self.visible.solution.value):
            return
        drawn = self.visible.draw(item.figure)
        content, caption = drawn.content, item.caption or drawn.title
        if content is None:
            sentence = _("“%(title)s” is left out until the values that it needs are found.")
            self.body.paragraph(sentence % {"title": caption})
        elif isinstance(content, Table):
            if item.name:
                self.sentences.numbers[f"table.{item.name}"] = self.body.next_table
            table = Table(item.caption or content.title, content.header, content.rows)
            even = len(content.header) > 2
            self._table(item, table if item.rounded else print_table(table, even=even))
        else:
            remark = _("Curves that rest on values not yet right are left out.") * drawn.withheld
            self.body.picture(caption, content, remark, lead=self.sentences.text(item.lead, item))
