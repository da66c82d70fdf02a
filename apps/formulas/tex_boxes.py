"""Pieces of TeX that know how wide they are, and how tightly they hold together."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import IntEnum

# Laying out takes twice as long with each level of these, so the outer ones do not stretch.
MOST_STRETCHED = 3
SCRIPT_SIZE = 0.7
_UNSEEN = re.compile(r"\\(?:text|math\w+|operatorname|bar|hat|tr\[.*?\])|[{}^_ ]")


class Level(IntEnum):
    LOGIC = 0
    RELATION = 1
    SUM = 2
    NEGATIVE = 3
    PRODUCT = 4
    FUNCTION = 5
    """ln x, or a fraction: a factor, but no base for a power."""
    POWER = 6
    ATOM = 7


@dataclass(frozen=True)
class Box:
    pieces: tuple[str, ...]
    """A line may break between them."""
    widths: tuple[float, ...]
    """In characters, roughly."""
    level: Level = Level.ATOM
    tall: bool = False
    stretched: int = 0
    """Levels of stretching brackets in it."""
    letter_first: bool = False
    """Whether it may follow a factor without a dot."""
    letter_last: bool = False
    """Whether such a factor may follow it."""
    open_ended: bool = False
    """It ends under a Σ, which would take in a following factor."""

    @property
    def tex(self) -> str:
        return " ".join(self.pieces)

    @property
    def width(self) -> float:
        return sum(self.widths)


BREAK = Box(("", ""), (0, 0))


def plain(tex: str, level: Level = Level.ATOM, *, letter: bool = False) -> Box:
    seen = re.sub(r"\\[A-Za-z]+|\\.", "x", _UNSEEN.sub("", tex))
    width = len(seen) + sum(map(seen.count, "+-=<>"))
    return Box((tex,), (width,), level, letter_first=letter, letter_last=letter)


def row(level: Level, *parts: Box | str) -> Box:
    boxes = [plain(part) if isinstance(part, str) else part for part in parts]
    pieces, widths = [""], [0.0]
    for box in boxes:
        pieces[-1:] = [f"{pieces[-1]} {box.pieces[0]}".strip(), *box.pieces[1:]]
        widths[-1:] = [widths[-1] + box.widths[0], *box.widths[1:]]
    return Box(
        tuple(pieces),
        tuple(widths),
        level,
        any(box.tall for box in boxes),
        max(box.stretched for box in boxes),
        boxes[0].letter_first,
        boxes[-1].letter_last,
        boxes[-1].open_ended,
    )


def joined(level: Level, boxes: Iterable[Box], *between: Box | str) -> Box:
    parts = [part for box in boxes for part in (*between, box)]
    return row(level, *(parts[len(between) :] or [""]))


def around(tex: str, width: float, level: Level, *inside: Box, tall: bool = False) -> Box:
    """Something that no line may break in."""
    tall = tall or any(box.tall for box in inside)
    return Box((tex,), (width,), level, tall, max((box.stretched for box in inside), default=0))


def fenced(box: Box, opening: str = "(", closing: str = ")") -> Box:
    if box.tall and box.stretched < MOST_STRETCHED:
        tex = rf"\left{opening} {box.tex} \right{closing}"
        return Box((tex,), (box.width + 2,), tall=True, stretched=box.stretched + 1)
    whole = row(Level.ATOM, opening, box, closing)
    return whole if opening == "(" and box.width > 30 else unbroken(whole)


def unbroken(box: Box) -> Box:
    return replace(box, pieces=(box.tex,), widths=(box.width,))


def at_least(level: Level, box: Box) -> Box:
    return fenced(box) if box.level < level else box


def fraction(above: Box, below: Box) -> Box:
    tex, width = rf"\frac{{{above.tex}}}{{{below.tex}}}", max(above.width, below.width) + 1
    return around(tex, width, Level.FUNCTION, above, below, tall=True)


def scripted(base: Box, sign: str, script: Box) -> Box:
    tail = Box((f"{sign}{{{script.tex}}}",), (script.width * SCRIPT_SIZE,))
    whole = row(Level.POWER if sign == "^" else base.level, base, tail)
    stretched = max(base.stretched, script.stretched)
    return replace(whole, letter_last=base.letter_first, stretched=stretched)


def table(rows: list[list[Box]], columns: str) -> Box:
    tex = r" \\ ".join(" & ".join(box.tex for box in line) for line in rows)
    width = max(sum(box.width + 2 for box in line) for line in rows)
    tex = rf"\begin{{array}}{{{columns}}} {tex} \end{{array}}"
    return around(tex, width, Level.ATOM, *(box for line in rows for box in line), tall=True)
