"""A block as the page plan sees it. Lengths are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

FARTHEST_PARTNER = 0.6  # In pages.


@dataclass(eq=False)
class Slab:
    kind: str
    item: dict[str, Any]
    """Whatever the format needs to print it."""
    lines: Sequence[float]
    """The heights of its lines or rows."""
    above: float = 0
    below: float = 0
    splits: bool = False
    """Whether it may go on overleaf. For a table this is a wish, which the plan may overrule."""
    repeated: float = 0
    """The height of a table's header."""
    leads: bool = False
    """Whether it stays on one page with the next."""
    series: frozenset[str] = field(default_factory=frozenset)
    """For figures and tables, which keep their order within a series."""
    picture: float = 0
    """The part of its height that can shrink."""
    narrow: bool = False
    """Whether it needs only half the page's width."""
    closes: bool = False
    """Whether everything that waits must come before it."""
    lenient: bool = False
    """Whether, though it closes, it may pass what would leave a large gap."""
    continues: bool = False
    """Whether nothing that waits may come just before it."""
    together: int = 2
    """The fewest of its lines that the format leaves on either side of a break."""
    scale: float = 1
    """Of its picture, as planned."""

    @property
    def height(self) -> float:
        return sum(self.lines)


def mark_lenient(slabs: Sequence[Slab]) -> None:
    """Every section's heading is, but not a summary's, the conclusions' or a bundled task's."""
    headings = [(slab, slab.item["block"]) for slab in slabs if slab.kind == "heading"]
    bundle = any(heading.level == 2 and heading.number for _slab, heading in headings)
    for slab, heading in headings:
        opens_task = bundle and heading.level == 1
        slab.lenient = bool(heading.number) and not (heading.summary or opens_task)


def paired(slabs: Sequence[Slab], page: float) -> list[Slab]:
    """Each narrow figure or table moves down to stand beside the next, if that is near."""
    placed: list[Slab] = []
    alone, distance = None, 0.0
    for slab in slabs:
        first = None if alone is None else placed[alone]
        if first and alone is not None and slab.narrow and distance < FARTHEST_PARTNER * page:
            del placed[alone]
            halves = {"halves": [first, slab]}
            lines, series = [max(first.height, slab.height)], first.series | slab.series
            slab, alone = Slab("pair", halves, lines, slab.above, slab.below, series=series), None
        elif slab.narrow:
            alone, distance = len(placed), 0
        elif slab.closes or (first and first.series & slab.series):
            alone = None
        else:
            distance += slab.height
        placed.append(slab)
    return placed
