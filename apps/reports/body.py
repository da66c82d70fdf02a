"""The pages after the title page, written block by block, with everything numbered in turn."""

from collections.abc import Callable, Sequence
from typing import Any

from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy

from apps.figures.chart import Chart
from apps.figures.diagram import BlockDiagram, StateGraph, diagram_svg
from apps.figures.formulas import formula_lines_html
from apps.figures.svg import chart_svg
from apps.marking.units import Text, Unit
from apps.reports.blocks import Block, Equation, Heading, Paragraph, Picture
from apps.reports.page_fit import formula_lines, grids
from apps.tasks.presentation.tables import Table

SHOWS_DIAGRAM = gettext_lazy("Figure %(number)d shows the diagram “%(title)s”.")
# For each kind of picture: what draws it, and the sentence that refers to it.
PICTURES: dict[type, tuple[Callable[[Any], str], Text]] = {
    Chart: (chart_svg, gettext_lazy("Figure %(number)d shows the chart “%(title)s”.")),
    BlockDiagram: (diagram_svg, SHOWS_DIAGRAM),
    StateGraph: (diagram_svg, SHOWS_DIAGRAM),
}


class Body:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.next_table = self._next_picture = self._next_formula = 1
        self._headings: list[int] = []

    def heading(self, text: Text, level: int = 1) -> None:
        counts = [*self._headings, 0][:level]
        self._headings = [*counts[:-1], counts[-1] + 1]
        self.blocks.append(Heading(str(text), ".".join(map(str, self._headings)), level))

    def paragraph(self, text: Text, *, leads: bool = False, label: str = "") -> None:
        self.blocks.append(Paragraph(str(text), leads, label))

    def formula(self, tex: str, *more: str) -> int:
        """Adds a numbered formula, with any more equations under it, and returns its number."""
        number = self._next_formula
        self._next_formula += 1
        *first, last = tex, *more
        lines = [formula_lines_html([one]) for one in (*(f"{line}," for line in first), last)]
        self.blocks.append(Equation(lines, ".", number))
        return number

    def working(
        self, pieces: Sequence[str], unit: Unit | None = None, *, leads: bool = False
    ) -> None:
        ending = f" {unit}".replace(" ", "\N{NO-BREAK SPACE}") if unit else ""
        ending = ending.removesuffix(".") + "."
        lines = formula_lines(pieces, ending)
        self.blocks.append(Equation(lines, ending, leads=leads))

    def table(self, table: Table) -> None:
        self.blocks += grids(table, self.next_table)
        self.next_table += 1

    def picture(self, title: Text, content: object, remark: str = "") -> None:
        """Adds a picture, after the sentence that refers to it."""
        draw, sentence = PICTURES[type(content)]
        self.paragraph(
            f"{sentence % {'title': title, 'number': self._next_picture}} {remark}", leads=True
        )
        self.blocks.append(Picture(mark_safe(draw(content)), str(title), self._next_picture))
        self._next_picture += 1
