"""What the variant editor understood of a pasted list or a typed scheme."""

from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.figures.diagram import BlockDiagram
from apps.figures.numbers import number_text
from apps.marking.inputs import Problem, as_number
from apps.marking.numbers import tidy
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.record_shapes import sums_up
from apps.tasks.inputs.fields import InputField, Kind
from apps.tasks.inputs.pasted_values import Pasted
from apps.tasks.inputs.scaled_values import read_list
from apps.tasks.inputs.schemes import read_scheme, scheme_diagram
from apps.tasks.task import Task

MOST_ROWS_LISTED = 30
DIGITS = 12
FEWEST_BEFORE_A_TOTAL = 4


@dataclass(frozen=True)
class Preview:
    sentences: list[str] = field(default_factory=list)
    problem: str = ""
    diagram: BlockDiagram | None = None


def has_preview(one: InputField) -> bool:
    return one.table is None and (one.kind is Kind.SCHEME or one.depth > 0)


def preview(task: Task, one: InputField, text: str) -> Preview:
    if not tidy(text):
        return Preview()
    try:
        if one.kind is Kind.SCHEME:
            return Preview(diagram=scheme_diagram(read_scheme(text)))
        choices = Choices()
        shown = _counted(read_list(task, one, text, choices), by_rows=one.depth > 1)
        return replace(shown, sentences=[*choices.sentences, *shown.sentences])
    except ValueError as error:
        return Preview(problem=str(error))


def _counted(pasted: Pasted, by_rows: bool) -> Preview:
    numbers, problems = [], []
    for down, row in enumerate(pasted.rows, start=1):
        for across, cell in enumerate(row, start=1):
            try:
                numbers.append(as_number(cell))
            except ValueError as error:
                problems.append(Problem("", str(error), (down, across)))
    read = ngettext("%(count)d value read.", "%(count)d values read.", len(numbers))
    sentences = [read % {"count": len(numbers)}]
    if len(numbers) > 1:
        ends = {"low": number_text(min(numbers), DIGITS), "high": number_text(max(numbers), DIGITS)}
        sentences.append(_("The least is %(low)s, the greatest %(high)s.") % ends)
    may_have_total = not by_rows and not problems and len(numbers) > FEWEST_BEFORE_A_TOTAL
    if may_have_total and sums_up(pasted.values[-1], numbers[:-1]):
        doubt = _(
            "The last value, %(value)s, equals the sum or the mean of the others. "
            "Remove it if it is a total."
        )
        sentences.append(doubt % {"value": pasted.values[-1]})
    if by_rows:
        counts = [str(len(row)) for row in pasted.rows]
        listed = ", ".join(counts[:MOST_ROWS_LISTED]) + "…" * (len(counts) > MOST_ROWS_LISTED)
        words = {"rows": len(counts), "counts": listed}
        sentences.append(_("Rows: %(rows)d; values in each: %(counts)s.") % words)
    if pasted.had_header:
        sentences.append(_("The first line is left out as a header."))
    if pasted.had_labels:
        sentences.append(_("The first column is left out as the rows’ numbers or names."))
    return Preview(sentences, problems[0].located_message if problems else "")
