"""The order that fills the pages: a figure or table that does not fit shrinks, or waits.

No page break is forced, so a height that is a little off costs at worst a gap.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

SPARE = 14  # Points left under a figure or a table, since heights are estimates.
SMALL_GAP = 0.12  # The share of a page that may stay blank rather than part a figure from its text.
LARGE_GAP = 0.2  # The share that may not, even at the end of a section.
SCALES = (95, 90, 85, 80)  # Per cent; report.css has a class for each.
LAST_SCALES = (*SCALES, 75, 70)  # For one that cannot wait, since its section ends.
FEWEST_LINES = 2
FEWEST_ROWS_TO_SPLIT = 6
FARTHEST_PARTNER = 0.6  # In pages.


@dataclass
class Slab:
    """A block as it is printed: its template's name and `item`, and its lines' or rows' heights."""

    kind: str
    item: dict[str, Any]
    lines: Sequence[float]
    above: float = 0
    below: float = 0
    splits: bool = False
    repeated: float = 0
    """The height of a table's header."""
    leads: bool = False
    series: frozenset[str] = field(default_factory=frozenset)
    """For figures and tables, which keep their order within a series."""
    picture: float = 0
    """The part of its height that can shrink."""
    narrow: bool = False
    """Whether it needs only half the page's width."""
    closes: bool = False
    """Whether everything that waits must come before it."""
    lenient: bool = False
    """Whether, though it closes, it may pass a figure that would leave a large gap."""
    continues: bool = False
    """Whether nothing that waits may come just before it."""

    @property
    def height(self) -> float:
        return sum(self.lines)

    @property
    def head(self) -> float:
        """The least of it that can end a page."""
        splits = self.splits and len(self.lines) >= 2 * FEWEST_LINES
        return sum(self.lines[:FEWEST_LINES]) if splits else self.height


def paired(slabs: Sequence[Slab], page: float) -> list[Slab]:
    """Each narrow figure or table moves down to stand beside the next, if that is near."""
    placed: list[Slab] = []
    alone, distance = None, 0.0
    for slab in slabs:
        first = None if alone is None else placed[alone]
        if first and alone is not None and slab.narrow and distance < FARTHEST_PARTNER * page:
            del placed[alone]
            halves = {"halves": [(template_of(one), one.item) for one in (first, slab)]}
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


def template_of(slab: Slab) -> str:
    return f"reports/blocks/{slab.kind}.html"


def planned(slabs: Sequence[Slab], page: float, used: float = 0) -> list[Slab]:
    """`used` is how much of the first page is taken."""
    pages = _Pages(page, used)
    for group in _groups(slabs):
        pages.add(group)
    pages.place_waiting(everything=True)
    return pages.placed


def _groups(slabs: Sequence[Slab]) -> Iterator[list[Slab]]:
    """Those that stay on one page."""
    group = []
    for slab in slabs:
        group.append(slab)
        if not slab.leads:
            yield group
            group = []
    if group:
        yield group


class _Pages:
    def __init__(self, page: float, used: float) -> None:
        self.page, self.used, self.margin, self.number = page, used, 0.0, 0
        self.placed: list[Slab] = []
        self.waiting: list[Slab] = []
        self.pictures: list[Slab] = []  # Those on this page that can still shrink.
        self.missed = 0  # The last page on which one of those did not fit.

    def add(self, group: list[Slab]) -> None:
        first, last = group[0], group[-1]
        if not first.continues and self.number > self.missed:
            while self.waiting and self._made_to_fit(self.waiting[0]):
                self._place([self.waiting.pop(0)])
            self.missed = self.number
        behind = any(last.series & one.series for one in self.waiting)
        if len(group) == 1 and last.series and not last.splits:
            small_gap = self.page - self.used < SMALL_GAP * self.page
            if behind or not self._made_to_fit(last):
                self.waiting.append(last)
                self.missed = self.number
                if small_gap:
                    self.place_waiting()
            else:
                self._place(group)
            return
        while self.waiting and (behind or (first.closes and not self._may_pass(group))):
            self.place_waiting()
        while self.waiting and not first.continues and not self._fits(group):
            self.place_waiting()
        self._place(group)

    def _may_pass(self, group: list[Slab]) -> bool:
        """Whether a section may start in the gap, with the last one's figures overleaf."""
        return (
            group[0].lenient
            and self._has_large_gap()
            and all(slab.series == {"figures"} for slab in self.waiting)
            and self._fits(group)
            and not self._squeezed_in(self.waiting[0])
        )

    def _has_large_gap(self) -> bool:
        return self.page - self.used > LARGE_GAP * self.page

    def place_waiting(self, everything: bool = False) -> None:
        """The first in any case, and then those that fit under it."""
        while self.waiting:
            slab = self.waiting.pop(0)
            gap = self._has_large_gap()
            long = slab.kind == "grid" and len(slab.lines) >= FEWEST_ROWS_TO_SPLIT
            fits = self._squeezed_in(slab) if gap else self._made_to_fit(slab)
            if not fits and gap and long:
                slab.splits, slab.item["short"] = True, False
            self._place([slab])
            self.missed = self.number
            if not (everything or (self.waiting and self._made_to_fit(self.waiting[0]))):
                return

    def _squeezed_in(self, slab: Slab) -> bool:
        """The last resort before a large gap: the page's other pictures shrink with it."""
        others = [one for one in self.pictures if one.picture]
        return self._made_to_fit(slab, LAST_SCALES, others)

    def _made_to_fit(
        self, slab: Slab, scales: Sequence[int] = SCALES, others: Sequence[Slab] = ()
    ) -> bool:
        lacking = self.used + max(self.margin, slab.above) + slab.height + SPARE - self.page
        if lacking <= 0 or not self.used:
            return True
        pictures = [one for one in (slab, *others) if one.picture]
        for scale in scales:
            share = (100 - scale) / 100
            if share * sum(one.picture for one in pictures) >= lacking:
                self.used -= share * sum(one.picture for one in others)
                for one in pictures:
                    one.item["scale"], one.lines = scale, [one.height - share * one.picture]
                    one.picture = 0
                return True
        return False

    def _fits(self, group: list[Slab]) -> bool:
        used, margin = self.used, self.margin
        for slab in group:
            used += max(margin, slab.above) + (slab.head if slab is group[-1] else slab.height)
            margin = slab.below
        return used <= self.page

    def _place(self, group: list[Slab]) -> None:
        if self.used and not self._fits(group):
            self._turn(0)
        for slab in group:
            if self.used:
                self.used += max(self.margin, slab.above)
            self._fill(slab)
            self.margin = slab.below
            if slab.picture:
                self.pictures.append(slab)
        self.placed += group

    def _fill(self, slab: Slab) -> None:
        lines = list(slab.lines) if slab.splits else [slab.height]
        for index, line in enumerate(lines):
            # The last lines go over together.
            needed = sum(lines[index:]) if index == len(lines) - FEWEST_LINES else line
            if index and self.used + needed > self.page:
                self._turn(slab.repeated)
            self.used += line

    def _turn(self, used: float) -> None:
        self.used, self.margin, self.number = used, 0, self.number + 1
        self.pictures = []
