"""A script's tables and figures, each after the sentence that names it."""

from dataclasses import replace

from django.utils.translation import gettext as _

from apps.marking.steps import Step
from apps.reports.body import Body
from apps.reports.named_steps import absence, has_value, steps_of
from apps.reports.sentences import Sentences
from apps.tasks.presentation.print_numbers import (
    dashed,
    print_matrix,
    print_table,
    to_decimals,
)
from apps.tasks.presentation.tables import (
    Row,
    Table,
    step_cells,
    step_heading,
    step_table,
)
from apps.tasks.prose import (
    Show,
    Tabulate,
)


class ExhibitWriter:
    def __init__(self, body: Body, sentences: Sentences) -> None:
        self.body, self.sentences, self.visible = body, sentences, sentences.visible

    def tabulate(self, item: Tabulate, worked: set[str], listed: set[str]) -> None:
        """A calculation has spoken of the `worked` steps, and given every cell of the `listed`."""
        steps = [
            step for step in steps_of(self.sentences, item, item.steps) if step.key not in listed
        ]
        filled = [step for step in steps if has_value(self.visible, step)]
        singles = not any(self.visible.solution.cells[step.key].ndim for step in steps)
        if not singles:
            for step in (one for one in steps if one not in filled and one.key not in worked):
                self.body.paragraph(absence(self.visible, step))
        if not filled:
            if item.beside:
                self.show(Show("", item.beside))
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

    def show(self, item: Show) -> None:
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
