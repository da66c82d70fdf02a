"""The workbook of one variant: its data, and an answer sheet that holds no asked value."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.worksheet.datavalidation import DataValidation

from apps.marking.inputs import Inputs
from apps.marking.steps import Step
from apps.reliability.laws import Law
from apps.spreadsheets.writer import Value, add_sheet, book_bytes, new_book, put
from apps.submissions.workbooks import hidden_labels
from apps.submissions.workbooks.worksheet import (
    ANSWER,
    GIVEN,
    NOTE,
    RECIPE,
    SECTION,
    STRONG,
    TITLE,
    Page,
    plain,
)
from apps.tasks.inputs.laws import NOTATIONS, parameters
from apps.tasks.presentation.explanations import held_back_text, precision_text
from apps.tasks.presentation.tables import (
    Cell,
    datum_heading,
    heading,
    input_tables,
    layout,
    step_cells,
)
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import own_equations


def workbook_title(visible: VisibleValues, variant_number: int) -> str:
    variant = _("Variant %(number)s") % {"number": variant_number}
    name = _("Practice") if variant_number == hidden_labels.PRACTICE else variant
    return f"{visible.task.title}. {name}"


def write_workbook(visible: VisibleValues, variant_number: int) -> bytes:
    book = new_book()
    title = workbook_title(visible, variant_number)
    _write_data(book, visible, title)
    _AnswerSheet(book, visible).write(title, hidden_labels.Stamp.of(visible, variant_number))
    return book_bytes(book)


def _value(cell: Cell) -> Value:
    return cell.value if cell.value is not None and math.isfinite(cell.value) else cell.text or None


def _write_data(book: Workbook, visible: VisibleValues, title: str) -> None:
    tables = input_tables(visible.solution.inputs)
    width = max((len(row.cells) for table in tables for row in table.rows), default=1)
    page = Page(book, pgettext("worksheet", "Data"), width)
    page.text(title, TITLE)
    page.text(plain(visible.task.texts.statement), NOTE)
    for table in tables:
        page.skip()
        page.text(plain(table.title), STRONG)
        if table.header:
            page.header(table.header)
        for row in table.rows:
            label = plain(row.label)
            page.line(int(label) if label.isdecimal() else label, list(map(_value, row.cells)))
    _spell_out(page, visible.solution.inputs)


def _spell_out(page: Page, inputs: Inputs) -> None:
    """Where the tables show several numbers as one text, gives each a cell for formulas to use."""
    for name, datum in inputs.data().items():
        lines = getattr(inputs, name)
        if name in inputs.measured_fields:
            continue
        if datum.table and lines and isinstance(lines[0], list | tuple):
            page.skip()
            page.text(plain(datum_heading(datum)), STRONG)
            for number, line in enumerate(lines, start=1):
                page.line(number, line)
    if laws := list(_laws(inputs)):
        page.skip()
        page.text(_("The laws’ parameters, as numbers for your formulas"), STRONG)
    for label, law in laws:
        notation = NOTATIONS[law.name]
        pairs = zip(notation.symbols, parameters(law).values(), strict=True)
        page.line(label, [notation.label, *(v for sign, n in pairs for v in (f"{sign} =", n))])


def _laws(inputs: Inputs) -> Iterator[tuple[str, Law]]:
    for name, datum in inputs.data().items():
        value, label = getattr(inputs, name), plain(datum_heading(datum))
        if isinstance(value, Law):
            yield label, value
        elif isinstance(value, list | tuple):
            numbered = enumerate(value, start=1)
            yield from ((f"{label} ({n})", one) for n, one in numbered if isinstance(one, Law))


class _AnswerSheet:
    def __init__(self, book: Workbook, visible: VisibleValues) -> None:
        self.book, self.visible = book, visible
        cells = (visible.solution.cells[step.key] for step in visible.steps)
        self.width = max((one.shape[1] for one in cells if one.ndim > 1), default=1)
        self.page = Page(book, pgettext("worksheet", "Answers"), self.width, start=2)
        self.lists = add_sheet(book, "Lists")
        self.lists.sheet_state = "hidden"

    def write(self, title: str, stamp: hidden_labels.Stamp) -> None:
        page, sheet = self.page, self.page.sheet
        hidden = [stamp, hidden_labels.LABELS, *map(hidden_labels.column_mark, range(self.width))]
        for column, mark in enumerate(hidden, start=1):
            put(sheet, 1, column, mark)
        sheet.row_dimensions[1].hidden = sheet.column_dimensions["A"].hidden = True
        sheet.sheet_view.selection[0].activeCell = sheet.sheet_view.selection[0].sqref = "B2"
        page.text(title, TITLE)
        advice = _(
            "Fill the yellow cells with numbers or formulas; there is no need to round. You may "
            "add sheets, and insert whole rows and columns. Then save the file and upload it on "
            "the task’s page."
        )
        page.text(advice, NOTE)
        numbers = {step: number for number, step in enumerate(self.visible.steps, start=1)}
        for section in self.visible.sections:
            if steps := [item for item in section.items if isinstance(item, Step)]:
                page.skip()
                page.text(plain(section.title), SECTION)
            for step in steps:
                self._write_step(step, numbers[step])

    def _write_step(self, step: Step, number: int) -> None:
        page, solution, rules = self.page, self.visible.solution, self.visible.rules
        asked, shape = rules.asks(step), solution.cells[step.key].shape
        page.text(f"{number}. {plain(heading(step.title, step.symbol, step.unit))}", STRONG)
        if waiting := held_back_text(self.visible, step):
            page.text(plain(waiting), NOTE)
            page.skip()
            return
        if step.own_formula:
            for equation in own_equations(solution, step):
                page.text(plain(f"${equation}$"), NOTE)
        given = _("Given to you: use it in the steps that follow.")
        notes = (step.note, precision_text(step, rules) if asked else given)
        page.text(" ".join(plain(note) for note in notes if note), NOTE)
        if asked and step.recipe:
            # Its addresses would fall on this sheet's hidden labels and answers.
            page.text(_("How to do it on a working sheet of your own"), RECIPE)
            page.recipe(str(step.recipe))
        labels: list[Value] = [
            plain(heading("" if step.symbol else _("Answer"), step.symbol, step.unit))
        ]
        if shape:
            headings = layout(solution, step)
            page.header([headings.corner, *headings.columns])
            values = map(Cell.of, solution.axis_values(step.rows, shape[0]))
            labels = [plain(v.text) if v.value is None else _value(v) for v in values]
        width, cells = math.prod(shape[1:]), []
        contents = [None] * math.prod(shape) if asked else self._provided(step)
        for index, label in enumerate(labels):
            if asked:
                put(page.sheet, page.row, 1, hidden_labels.row_mark(step.key, index, label))
            line = contents[index * width : (index + 1) * width]
            cells += page.line(label, line, ANSWER if asked else GIVEN)
        if asked and step.quantity.options:
            self._offer_choices(step, number, cells)
        page.skip()

    def _provided(self, step: Step) -> list[Value]:
        cells = step_cells(self.visible, step)
        return [plain(cell.text) if cell.value is None else _value(cell) for cell in cells]

    def _offer_choices(self, step: Step, row: int, cells: list[SheetCell]) -> None:
        """The list stands in cells, since one written into the rule cannot hold a comma."""
        labels = enumerate(step.quantity.options.values(), start=1)
        listed = [put(self.lists, row, column, plain(label)) for column, label in labels]
        source = f"{self.lists.title}!$A${row}:${listed[-1].column_letter}${row}"
        rule = DataValidation(type="list", formula1=source, allow_blank=True)
        for cell in cells:
            rule.add(cell)
        self.page.sheet.add_data_validation(rule)
