"""The pages after the title page, written block by block, with everything numbered in turn."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from django.utils.translation import gettext_lazy, pgettext

from apps.figures.chart import Chart
from apps.figures.diagram import BlockDiagram, StateGraph, diagram_svg
from apps.figures.illustration import Illustration, illustration_html
from apps.figures.svg import chart_svg
from apps.marking.units import Text, Unit
from apps.reports.blocks import Block, Equation, Grid, Heading, Legend, Paragraph, Picture
from apps.tasks.presentation.tables import Table

SHOWS_DIAGRAM = gettext_lazy("The diagram is shown in Figure %(number)d.")
# For each kind of picture: what draws it, and the sentence that refers to it.
PICTURES: dict[type, tuple[Callable[..., str], Text]] = {
    Chart: (chart_svg, gettext_lazy("The chart is shown in Figure %(number)d.")),
    BlockDiagram: (diagram_svg, SHOWS_DIAGRAM),
    StateGraph: (diagram_svg, SHOWS_DIAGRAM),
    Illustration: (illustration_html, gettext_lazy("See Figure %(number)d.")),
}


def _ending(unit: Unit | None, stop: str) -> str:
    ending = f" {unit}".replace(" ", "\N{NO-BREAK SPACE}") if unit else ""
    return ending.removesuffix(stop) + stop


class Body:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.next_table = self.next_picture = self.next_formula = 1
        self._headings: list[int] = []

    def heading(self, text: Text, level: int = 1, *, summary: bool = False) -> None:
        counts = [*self._headings, 0][:level]
        self._headings = [*counts[:-1], counts[-1] + 1]
        number = ".".join(map(str, self._headings))
        self.blocks.append(Heading(str(text), number, level, summary=summary))

    def drop_empty_heading(self, level: int) -> None:
        last = self.blocks[-1] if self.blocks else None
        if isinstance(last, Heading) and last.level == level:
            self.blocks.pop()
            self._headings[-1] -= 1

    def paragraph(self, text: Text, *, leads: bool = False, label: str = "") -> None:
        self.blocks.append(Paragraph(str(text), leads, label))

    def say(self, text: str, *, joins: bool) -> None:
        """Adds a sentence, if there is one. It `joins` a paragraph that it follows."""
        last = self.blocks[-1] if self.blocks else None
        if text and joins and isinstance(last, Paragraph) and not last.leads:
            self.blocks[-1] = replace(last, text=f"{last.text} {text}")
        elif text:
            self.paragraph(text)

    def formula(
        self, tex: str, *more: str, legend: Sequence[tuple[str, str]] = (), run_in: bool = False
    ) -> int:
        """Adds a numbered formula, with any more equations under it, and returns its number."""
        number = self.next_formula
        self.next_formula += 1
        *first, last = tex, *more
        lines = [[one] for one in (*(f"{line}," for line in first), last)]
        self.blocks.append(Equation(lines, "," if legend else ".", number, leads=bool(legend)))
        if legend:
            self.blocks.append(Legend(pgettext("before symbols", "where"), legend, run_in))
        return number

    def working(
        self, pieces: Sequence[str], unit: Unit | None = None, *, leads: bool = False
    ) -> None:
        self.blocks.append(Equation([pieces], _ending(unit, "."), leads=leads))

    def workings(self, lines: Sequence[Sequence[str]], unit: Unit | None) -> None:
        self.blocks += [Equation([pieces], _ending(unit, ";"), leads=True) for pieces in lines[:-1]]
        self.working(lines[-1], unit)

    def run_on(self, pieces: Sequence[str], unit: Unit | None) -> None:
        """Carries the formula just added on into its numbers."""
        place = -2 if isinstance(self.blocks[-1], Legend) else -1
        formula = self.blocks[place]
        assert isinstance(formula, Equation)
        *line, result = *formula.lines[-1], *pieces
        # Inside the TeX, the unit is measured with the line and keeps clear of the number.
        if unit:
            result += r"\;\%" if str(unit) == "%" else rf"\;\text{{{unit}}}"
        self.blocks[place] = replace(formula, lines=[*formula.lines[:-1], [*line, result]])

    def table(self, table: Table) -> None:
        self.blocks.append(Grid(table, self.next_table))
        self.next_table += 1

    def picture(self, title: Text, content: object, remark: str = "", *, lead: str = "") -> None:
        """Adds a picture, after the sentence that refers to it: `lead`, or its kind's usual one."""
        lead = lead or PICTURES[type(content)][1] % {"title": title, "number": self.next_picture}
        self.paragraph(f"{lead} {remark}".strip(), leads=True)
        self.blocks.append(Picture(content, str(title), self.next_picture))
        self.next_picture += 1
