"""The order that fills the pages best.

A figure or a table may wait while the text moves up, a page's pictures may shrink together, and
a table may be split or kept whole. Each has a price, as has a gap, and the cheapest plan wins.
No page break is forced, so a height that is a little off costs at worst a gap.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from apps.reports.slab import Slab

MOST_SHRINKING = 0.3
MOST_WAITING = 2
FEWEST_ROWS_TO_SPLIT = 6
PLANS_KEPT = 5  # For each list of those that wait.
HOPELESS = 45  # So much dearer than a plan that has placed everything so far.

# The prices. Leaving a quarter of a page empty costs 40, and shrinking a chart by a fifth 16.
UNSEEN_GAP, GAP, SHRINKING = 0.05, 1000, 400
NEW_PAGE = 6
WAITING, WAITING_A_PAGE, PASSING_A_HEADING = 2, 45, 40
SPLIT_LONG_TABLE, SPLIT_SHORT_TABLE, LONE_ROW = 2, 14, 30
MISPLACED = 30  # A block that goes overleaf against the plan upsets the next pages too.

Group = Sequence[Slab]


class _Step(NamedTuple):
    """A slab placed or, with none, a page's end. Plans share the steps that they have in common."""

    before: "_Step | None"
    slab: Slab | None
    splits: bool = False
    shrinking: float = 0


class _Plan(NamedTuple):
    cost: float = 0
    full_size: float = 0
    """What the last page holds, before its pictures shrink."""
    margin: float = 0
    pictures: tuple[float, ...] = ()
    shrinking: float = 0
    waiting: tuple[Slab, ...] = ()
    last: _Step | None = None

    @property
    def used(self) -> float:
        return self.full_size - self.shrinking * sum(self.pictures)

    @property
    def price(self) -> float:
        return self.cost + SHRINKING * len(self.pictures) * self.shrinking**2

    def dearer(self, cost: float) -> "_Plan":
        return self._replace(cost=self.cost + cost)


def planned(
    slabs: Sequence[Slab], page: float, used: float = 0, spare: float = 0, doubt: float = 0
) -> list[Slab]:
    """Sets each slab's `scale` and `splits`.

    `used` is how much of the first page is taken, and `spare` what shrinking leaves free.
    `doubt` is how far out the heights on a page may be: a closer fit is a risk, with a price.
    """
    for slab, following in pairwise(slabs):
        if slab.kind == "paragraph" and following.series:
            slab.leads = False  # It names the figure or table, which can then wait.
    pages, plans = _Pages(page, spare, doubt), [_Plan(full_size=used)]
    for group in _groups(slabs):
        plans = _cheapest(after for plan in plans for after in pages.with_group(plan, group))
    finished = (after for plan in plans for after in pages.with_waiting(plan) if not after.waiting)
    return _carried_out(min(finished, key=lambda plan: plan.price))


def _groups(slabs: Sequence[Slab]) -> Iterator[Group]:
    """Those that stay on one page."""
    group = []
    for slab in slabs:
        group.append(slab)
        if not slab.leads:
            yield group
            group = []
    if group:
        yield group


def _cheapest(plans: Iterable[_Plan]) -> list[_Plan]:
    """Plans are compared only where the same slabs wait, since those have yet to be paid for."""
    alike: dict[tuple[Slab, ...], dict[int, _Plan]] = defaultdict(dict)
    for plan in sorted(plans, key=lambda plan: plan.price):
        if () in alike and plan.price > next(iter(alike[()].values())).price + HOPELESS:
            break
        if len(kept := alike[plan.waiting]) < PLANS_KEPT:
            kept.setdefault(round(plan.used), plan)
    return [plan for kept in alike.values() for plan in kept.values()]


def _carried_out(plan: _Plan) -> list[Slab]:
    placed, step, shrinking = [], plan.last, plan.shrinking
    while step:
        if step.slab:
            step.slab.splits, step.slab.scale = step.splits, 1 - shrinking * bool(step.slab.picture)
            placed.append(step.slab)
        else:
            shrinking = step.shrinking
        step = step.before
    return placed[::-1]


class _Pages:
    """Each method gives every plan that can follow from one."""

    def __init__(self, height: float, spare: float, doubt: float) -> None:
        self.height, self.spare, self.doubt = height, spare, doubt

    def with_group(self, plan: _Plan, group: Group) -> Iterator[_Plan]:
        first, last = group[0], group[-1]
        must_place = any(last.series & one.series for one in plan.waiting) or first.closes
        for before in self.with_waiting(plan) if must_place or not first.continues else [plan]:
            waiting = before.waiting
            # The parts of a table wait together or not at all.
            free = not last.continues or any(last.series & one.series for one in waiting)
            if group == [last] and last.series and free and len(waiting) < MOST_WAITING:
                yield before._replace(waiting=(*waiting, last)).dearer(WAITING)
            if waiting:
                behind = any(last.series & one.series for one in waiting)
                if behind or (first.closes and not first.lenient):
                    continue
                passed = sum(slab.height for slab in group) / self.height
                price = WAITING_A_PAGE * passed + PASSING_A_HEADING * first.closes
                before = before.dearer(price * len(waiting))
            yield from self._placed(before, group)

    def with_waiting(self, plan: _Plan) -> Iterator[_Plan]:
        """With none, some or all of them placed."""
        if not (plan.waiting and plan.waiting[0].continues):
            yield plan
        if plan.waiting:
            for after in self._placed(plan._replace(waiting=plan.waiting[1:]), plan.waiting[:1]):
                yield from self.with_waiting(after)

    def _placed(self, plan: _Plan, group: Group) -> Iterator[_Plan]:
        last, whole = group[-1], _under(plan, group)
        free = self.height - whole.used
        if free >= self.doubt:
            yield whole
            return
        if free >= 0:
            # A table that may split loses only its last rows if it does not fit after all.
            splits = last.kind == "grid" and len(last.lines) >= FEWEST_ROWS_TO_SPLIT
            price = SPLIT_SHORT_TABLE if splits else self._gap_price(plan)
            risk = (MISPLACED + price) * (1 - free / self.doubt) / 2
            yield _under(plan, group, splits=splits or None).dearer(risk)
        if whole.pictures:
            lacking = whole.full_size + self.spare - self.height
            shrinking = math.ceil(100 * lacking / sum(whole.pictures)) / 100
            if shrinking <= MOST_SHRINKING:
                yield whole._replace(shrinking=shrinking)
        if free >= 0:
            return
        if last.kind != "grid":
            yield self._flowed(plan, group, splits=last.splits)
            return
        too_long = sum(slab.height for slab in group) > self.height
        if not too_long:
            yield self._flowed(plan, group, splits=False)
        if too_long or len(last.lines) >= FEWEST_ROWS_TO_SPLIT:
            price = SPLIT_LONG_TABLE if last.splits else SPLIT_SHORT_TABLE
            yield self._flowed(plan, group, splits=True).dearer(price)

    def _flowed(self, plan: _Plan, group: Group, *, splits: bool) -> _Plan:
        """As the format itself would break the page."""
        last = group[-1]
        lines, together = list(last.lines), last.together
        if not splits or len(lines) < 2 * together:
            pieces = [last.height]
        else:
            pieces = [sum(lines[:together]), *lines[together:-together], sum(lines[-together:])]
        rest = sum(pieces[1:])
        if plan.used and _under(plan, group).used - rest > self.height:
            plan = self._turned(plan, 0)
        plan = _under(plan, group, splits=splits)
        plan = plan._replace(full_size=plan.full_size - rest)
        # A row that may go overleaf is counted there, since the next page must have room for it.
        room = self.height - self.doubt * (last.kind == "grid")
        for place, piece in enumerate(pieces[1:], start=1):
            if plan.used + piece > room:
                lone = together == 1 and place in (1, len(pieces) - 1)
                plan = self._turned(plan, last.repeated).dearer(LONE_ROW * lone)
            plan = plan._replace(full_size=plan.full_size + piece)
        return plan._replace(margin=last.below)

    def _turned(self, plan: _Plan, used: float) -> _Plan:
        cost = plan.price + NEW_PAGE + self._gap_price(plan)
        end = _Step(plan.last, None, shrinking=plan.shrinking)
        return _Plan(cost, used, waiting=plan.waiting, last=end)

    def _gap_price(self, plan: _Plan) -> float:
        return GAP * max(1 - plan.used / self.height - UNSEEN_GAP, 0) ** 2


def _under(plan: _Plan, group: Group, *, splits: bool | None = None) -> _Plan:
    """With the group added to its last page, however full that gets."""
    cost, size, margin, pictures, shrinking, waiting, step = plan
    for slab in group:
        size += (max(margin, slab.above) if size else 0) + slab.height
        margin, pictures = slab.below, (*pictures, slab.picture) if slab.picture else pictures
        overruled = splits is not None and slab is group[-1]
        step = _Step(step, slab, bool(splits) if overruled else slab.splits)
    return _Plan(cost, size, margin, pictures, shrinking, waiting, step)
