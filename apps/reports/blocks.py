"""What the pages after the title page are made of: plain data, for any format.

Texts are the project's own, with `$...$` for TeX, unless a block says otherwise.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from apps.tasks.presentation.tables import Table

CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Block:
    pass


@dataclass(frozen=True)
class Heading(Block):
    text: str
    number: str = ""
    level: int = 1
    place: int = 0
    """Among the headings inside the conclusions."""
    summary: bool = False
    """Whether it heads a task's summary, which takes no figure of an earlier section."""

    @property
    def anchor(self) -> str:
        """Only the conclusions have no number."""
        return f"conclusion-{self.place}" if self.place else f"section-{self.number or 'last'}"


@dataclass(frozen=True)
class Paragraph(Block):
    text: str
    leads: bool = False
    """Whether it must stay on one page with the next block."""
    label: str = ""
    """Opens the paragraph, in bold."""
    continues: bool = False
    """Whether it carries on a calculation, which no figure or table may interrupt."""


@dataclass(frozen=True)
class Writing(Block):
    """A user's paragraphs, whose formulas `written_formulas.written_pieces` finds."""

    paragraphs: Sequence[str]

    @classmethod
    def of(cls, text: str) -> "Writing | None":
        """A paragraph for each line, less its control characters; None where nothing is written."""
        lines = (CONTROLS.sub(" ", line).strip() for line in text.splitlines())
        paragraphs = list(filter(None, lines))
        return cls(paragraphs) if paragraphs else None


@dataclass(frozen=True)
class Ruling(Block):
    """Lines to write on by hand."""

    lines: range


@dataclass(frozen=True)
class Equation(Block):
    lines: Sequence[Sequence[str]]
    """Each is TeX in pieces. It may break before any later piece, which opens with its sign."""
    ending: str
    """Plain text after the last line: the unit, and a full stop or a comma."""
    number: int | None = None
    leads: bool = False


@dataclass(frozen=True)
class Legend(Block):
    """The list "where λ – …;" under a formula."""

    opening: str
    entries: Sequence[tuple[str, str]]
    """Each symbol's TeX with its meaning."""
    run_in: bool = False

    @property
    def lines(self) -> list[str]:
        """Punctuated, to be set without an indent: a symbol to a line, or all run into one."""
        lines = [f"${tex}$\N{NO-BREAK SPACE}– {meaning};" for tex, meaning in self.entries]
        lines[0] = f"{self.opening} {lines[0]}"
        lines[-1] = lines[-1][:-1].removesuffix(".") + "."
        return [" ".join(lines)] if self.run_in else lines


@dataclass(frozen=True)
class Grid(Block):
    """A whole table, however wide."""

    table: Table
    number: int


@dataclass(frozen=True)
class Picture(Block):
    content: object
    """A Chart or a Diagram: any kind in `body.PICTURES`."""
    title: str
    number: int
