"""What the pages after the title page are made of. Each block has a template of its own.

Texts are the project's own, with `$...$` for TeX, unless a block says otherwise.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString, mark_safe

from apps.figures.formulas import rich_text
from apps.tasks.presentation.tables import Table

LONGEST_CENTRED_LABEL = 16
CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# Cutting it here is many times faster than leaving it to CSS's overflow-wrap.
LONG_WORD = re.compile(r"[^ ]{30}(?=[^ ])")


class Block:
    @property
    def template(self) -> str:
        return f"reports/blocks/{type(self).__name__.lower()}.html"


@dataclass(frozen=True)
class Heading(Block):
    text: str
    number: str = ""
    level: int = 1
    place: int = 0
    """Among the headings inside the conclusions."""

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

    @property
    def html(self) -> SafeString:
        # WeasyPrint breaks a line after its first word if only a text's last space overflows it.
        return mark_safe(
            re.sub(r" (?=<(?:span|svg))", "<span> </span>", rich_text(self.text.strip()))
        )


@dataclass(frozen=True)
class Writing(Block):
    """A user's paragraphs, which are never typeset."""

    paragraphs: Sequence[str]

    @classmethod
    def of(cls, text: str) -> "Writing | None":
        """A paragraph for each line; None where nothing is written."""
        paragraphs = list(filter(None, map(_printable, text.splitlines())))
        return cls(paragraphs) if paragraphs else None


def _printable(line: str) -> str:
    """Control characters would print as boxes, and an endless word would run off the page."""
    return LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", CONTROLS.sub(" ", line)).strip()


@dataclass(frozen=True)
class Ruling(Block):
    """Lines to write on by hand."""

    lines: range


@dataclass(frozen=True)
class Equation(Block):
    lines: Sequence[SafeString]
    ending: str
    """The unit and the full stop."""
    number: int | None = None
    leads: bool = False


@dataclass(frozen=True)
class Grid(Block):
    """A table, or those of its columns that fit across the page."""

    table: Table
    number: int
    small: bool = False
    continued: bool = False

    @property
    def wordy(self) -> bool:
        """Whether the rows are named in words, which are set flush left."""
        return any(len(row.label) > LONGEST_CENTRED_LABEL for row in self.table.rows)


@dataclass(frozen=True)
class Picture(Block):
    svg: SafeString
    title: str
    number: int
