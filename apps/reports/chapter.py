"""One task in a report: its statement, its formulas, and its sections worked through."""

import math
from collections.abc import Sequence
from itertools import groupby, takewhile

from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.reports.body import Body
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
from apps.tasks.presentation.worked_formulas import own_equations, variant_formula, worked_formula
from apps.tasks.task import Figure

FEWEST_TO_SUMMARISE = 2


class ChapterWriter:
    def __init__(self, body: Body, visible: VisibleValues, level: int) -> None:
        self.body, self.visible, self.level = body, visible, level
        self.formula_numbers: dict[str, int] = {}

    def write(self) -> None:
        self._statement()
        self._formulas()
        for section in self.visible.sections:
            self.body.heading(section.title, self.level)
            for _key, run in groupby(_figures_last(section.items), self._table_shared_by):
                items = list(run)
                if isinstance(items[0], Figure):
                    self._figure(items[0])
                else:
                    self._steps([item for item in items if isinstance(item, Step)])
        self._summary()

    def _statement(self) -> None:
        body, texts = self.body, self.visible.task.texts
        body.heading(_("Aim and statement of the problem"), self.level)
        body.paragraph(texts.aim, label=_("Aim of the work"))
        body.paragraph(texts.statement, label=_("Statement of the problem"))
        tables = input_tables(self.visible.solution.inputs)
        numbers = {"first": body.next_table, "last": body.next_table + len(tables) - 1}
        if len(tables) == 1:
            body.paragraph(_("The data of the variant are in Table %(first)d.") % numbers)
        elif tables:
            body.paragraph(_("The data of the variant are in Tables %(first)d–%(last)d.") % numbers)
        for table in tables:
            body.table(table)

    def _formulas(self) -> None:
        smaller = (
            self.visible.solution.working if self.visible.answers is None else lambda _step: []
        )
        steps = [
            one for step in self.visible.steps for one in (*smaller(step), step) if one.formula
        ]
        if steps:
            self.body.heading(_("Formulas for the calculation"), self.level)
        for step in steps:
            if (tex := variant_formula(self.visible.solution, step)) in self.formula_numbers:
                continue
            lead = _("%(question)s The condition is:") if _is_question(step) else "%(question)s:"
            self.body.paragraph(lead % {"question": step.title}, leads=True)
            self.formula_numbers[tex] = self.body.formula(
                *own_equations(self.visible.solution, step)
            )
            if step.note:
                self.body.paragraph(step.note)

    def _summary(self) -> None:
        """The single values together. Here, unlike in formulas, they can be searched and copied."""
        rows = [
            Row(step_heading(step), cells)
            for step in self.visible.steps
            if not self.visible.solution.cells[step.key].ndim
            and (cells := step_cells(self.visible, step))[0].text
        ]
        if len(rows) < FEWEST_TO_SUMMARISE:
            return
        self.body.heading(_("Summary of the results"), self.level)
        sentence = _("The values found are gathered in Table %(number)d.")
        self.body.paragraph(sentence % {"number": self.body.next_table}, leads=True)
        self.body.table(Table(_("Results of the calculation"), [_("Quantity"), _("Value")], rows))

    def _table_shared_by(self, item: Step | Figure) -> object:
        """A grouping key: neighbouring steps with the same key are printed as one table."""
        if isinstance(item, Step) and item.rows:
            shape = self.visible.solution.cells[item.key].shape
            if len(shape) == 1:
                return item.rows, shape
        return item

    def _steps(self, steps: Sequence[Step]) -> None:
        tables = {}
        for step in steps:
            if self.visible.answers is None:
                self._substeps(step)
            if self.visible.awaited_by(step):
                text = _(
                    "The value is left out until the answers that it would give away are right."
                )
                self.body.paragraph(_then(step, text))
            elif not any(cell.text for cell in step_cells(self.visible, step)):
                self.body.paragraph(_then(step, _("No answer has been given.")))
            elif table := step_table(self.visible, step):
                self._first_cell(step)
                tables[step] = table
            elif step.quantity.options:
                self._choice(step)
            else:
                self._number(step)
        if tables:
            sentence = _("The results are in Table %(number)d.")
            self.body.paragraph(sentence % {"number": self.body.next_table})
            self.body.table(_merged(tables))

    def _substeps(self, step: Step) -> None:
        """The working of a hard step, in the worked solution."""
        for _shared, group in groupby(self.visible.solution.working(step), self._table_shared_by):
            self._steps(list(group))

    def _number(self, step: Step) -> None:
        self.body.paragraph(f"{self._introduction(step)}:", leads=True)
        value = step_cells(self.visible, step)[0].value
        has_unit = value is not None and math.isfinite(value)
        self.body.working(worked_formula(self.visible, step), step.unit if has_unit else None)

    def _choice(self, step: Step) -> None:
        answer = _("Answer: %(choice)s.") % {"choice": step_cells(self.visible, step)[0].text}
        if pieces := worked_formula(self.visible, step):
            self.body.paragraph(f"{self._introduction(step)}:", leads=True)
            self.body.working(pieces, leads=True)
            self.body.paragraph(answer)
        else:
            self.body.paragraph(_then(step, answer))

    def _first_cell(self, step: Step) -> None:
        if pieces := worked_formula(self.visible, step):
            words = {"step": self._introduction(step), "place": self._first_place(step)}
            self.body.paragraph(_("%(step)s, for example for %(place)s:") % words, leads=True)
            self.body.working(pieces, None if step.quantity.options else step.unit)
        else:
            self.body.paragraph(f"{self._introduction(step)}.")

    def _first_place(self, step: Step) -> str:
        """Such as "t = 1000 h, k = 8"."""
        solution = self.visible.solution
        axes = zip((step.rows, step.columns), solution.cells[step.key].shape, strict=False)
        places = [
            axis_heading(axis, solution.axis_values(axis, size)[0])
            for axis, size in axes
            if axis and axis.symbol
        ]
        whole = len(places) == solution.cells[step.key].ndim
        unbroken = (place.replace(" ", "\N{NO-BREAK SPACE}") for place in places)
        return ", ".join(unbroken) if whole else _("the first cell of the table")

    def _introduction(self, step: Step) -> str:
        """The step's name, and where its value comes from."""
        number = self.formula_numbers.get(variant_formula(self.visible.solution, step))
        if self.visible.answers is not None and self.visible.rules.provides(step):
            text = _("%(step)s (given)")
        elif _is_question(step):
            text = _("%(step)s By condition (%(number)d)") if number else _("%(step)s Compare")
        else:
            text = _("%(step)s, by formula (%(number)d)") if number else "%(step)s"
        unbroken = text.replace(" (%(number)d)", "\N{NO-BREAK SPACE}(%(number)d)")
        return unbroken % {"step": step.title, "number": number}

    def _figure(self, figure: Figure) -> None:
        body, drawn = self.body, self.visible.draw(figure)
        if drawn.content is None:
            sentence = _("“%(title)s” is left out until the values that it needs are found.")
            body.paragraph(sentence % {"title": drawn.title})
        elif isinstance(drawn.content, Table):
            sentence = _("Table %(number)d gives “%(title)s”.")
            body.paragraph(sentence % {"title": drawn.title, "number": body.next_table}, leads=True)
            body.table(drawn.content)
        else:
            remark = _("Curves that rest on values not yet right are left out.")
            body.picture(drawn.title, drawn.content, remark if drawn.withheld else "")


def _figures_last(items: Sequence[Step | Figure]) -> list[Step | Figure]:
    """A figure amid the calculation would often leave a gap at the foot of a page.

    Those that open a section, such as a scheme to work from, stay there.
    """
    opening = list(takewhile(lambda item: isinstance(item, Figure), items))
    return opening + sorted(items[len(opening) :], key=lambda item: isinstance(item, Figure))


def _is_question(step: Step) -> bool:
    return str(step.title).endswith("?")


def _then(step: Step, sentence: str) -> str:
    return f"{step.title}{'' if _is_question(step) else '.'} {sentence}"


def _merged(tables: dict[Step, Table]) -> Table:
    first, *others = tables.values()
    if not others:
        return first
    names = ", ".join(f"${step.symbol}$" if step.symbol else str(step.title) for step in tables)
    header = [*first.header, *(table.header[1] for table in others)]
    rows = [
        Row(line[0].label, [row.cells[0] for row in line])
        for line in zip(*(table.rows for table in tables.values()), strict=True)
    ]
    return Table(_("Values of %(names)s") % {"names": names}, header, rows)
