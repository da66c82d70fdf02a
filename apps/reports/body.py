"""The pages after the title page, written block by block, with everything numbered in turn."""

from collections.abc import Callable, Sequence
from typing import Any

from django.utils.safestring import mark_safe

from apps.catalog.display import Table
from apps.figures.chart import Chart
from apps.figures.formulas import formula_lines_html
from apps.figures.svg import chart_svg
from apps.marking.units import Text, Unit
from apps.reports.blocks import Block, Equation, Heading, Paragraph, Picture
from apps.reports.fitting import formula_lines, grids

SVG_DRAWERS: dict[type, Callable[[Any], str]] = {Chart: chart_svg}


class Body:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.next_table = self.next_picture = self._next_formula = 1
        self._headings: list[int] = []

    def heading(self, text: Text, level: int = 1) -> None:
        counts = [*self._headings, 0][:level]
        self._headings = [*counts[:-1], counts[-1] + 1]
        self.blocks.append(Heading(str(text), ".".join(map(str, self._headings)), level))

    def paragraph(self, text: Text, *, leads: bool = False) -> None:
        self.blocks.append(Paragraph(str(text), leads))

    def formula(self, tex: str) -> int:
        """Adds a numbered formula, and returns its number."""
        number = self._next_formula
        self._next_formula += 1
        self.blocks.append(Equation([formula_lines_html([tex])], ".", number))
        return number

    def working(self, pieces: Sequence[str], unit: Unit | None = None) -> None:
        ending = f" {unit}".replace(" ", "\N{NO-BREAK SPACE}") if unit else ""
        ending = ending.removesuffix(".") + "."
        self.blocks.append(Equation(formula_lines(pieces, ending), ending))

    def table(self, table: Table) -> None:
        self.blocks += grids(table, self.next_table)
        self.next_table += 1

    def picture(self, title: Text, content: object) -> None:
        svg = mark_safe(SVG_DRAWERS[type(content)](content))
        self.blocks.append(Picture(svg, str(title), self.next_picture))
        self.next_picture += 1
