"""One task in a report: its statement, then its script and summary, with the viewer's numbers."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from apps.figures.illustration import Illustration
from apps.marking.results import Result
from apps.reports.body import Body
from apps.reports.calculation_writer import CalculationWriter
from apps.reports.exhibit_writer import ExhibitWriter
from apps.reports.generated_prose import generated_prose
from apps.reports.glossary import Glossary
from apps.reports.named_steps import steps_of
from apps.reports.sentences import Sentences
from apps.reports.summary import with_stand_ins
from apps.tasks.presentation.print_numbers import (
    data_table,
    printing,
)
from apps.tasks.presentation.substep_values import with_working
from apps.tasks.presentation.tables import (
    Row,
    Table,
    input_tables,
)
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import (
    Illustrate,
    Item,
    Part,
    Relation,
    Say,
    Show,
    Tabulate,
    Work,
    prose_of,
)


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
        self.calculations = CalculationWriter(
            body,
            self.sentences,
            self.glossary,
            self._script,
            brief=self.prose.brief,
            compact=compact,
        )
        self.exhibits = ExhibitWriter(body, self.sentences)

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
                    text = self.sentences.text(item.sentence, item)
                    self.body.say(text, joins=item.joins or self.compact)
                case Relation():
                    self.calculations.relation(item)
                case Work():
                    for step in steps_of(self.sentences, item, [item.step]):
                        self.calculations.work(item, step)
                case Tabulate():
                    self.exhibits.tabulate(item, self.calculations.worked, self.calculations.listed)
                case Show():
                    self.exhibits.show(item)
                case Illustrate():
                    self._illustrate(item.picture)

    def _illustrate(self, picture: Illustration) -> None:
        self.body.picture(picture.title or _("Illustration"), picture)
