"""The order, the sections and the tables of a draft, after the look of its workbook."""

from collections import Counter
from collections.abc import Mapping
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import override

from apps.authoring import limits
from apps.authoring.building.axes import is_axis
from apps.authoring.building.calculation import Calculation, rules_of
from apps.authoring.definition import Definition, Input, Section, Step
from apps.authoring.importer.areas import ACROSS, DOWN, Area
from apps.authoring.importer.draft import Draft, shape_of
from apps.formulas.parser import parse
from apps.formulas.tree import names_in
from apps.formulas.values import Value, cells_of


def working_order(definition: Definition) -> list[Step]:
    """As they are read in the workbook, except that each comes after what it needs."""
    stages = Calculation(definition).stages
    numbers = {rule.step.key: n for n, stage in enumerate(stages) for rule in rules_of(stage)}
    places = {step.key: place for place, step in enumerate(definition.steps)}
    done: dict[int, None] = {}
    for step in definition.steps:
        waiting = [numbers[step.key]]
        while waiting:
            needs = sorted(
                filter(places.__contains__, stages[waiting[-1]].needs), key=places.__getitem__
            )
            if missing := [numbers[key] for key in needs if numbers[key] not in done]:
                waiting += reversed(missing)
            else:
                done.setdefault(waiting.pop())
    return [rule.step for number in done for rule in rules_of(stages[number])]


def set_tables(draft: Draft, definition: Definition, values: Mapping[str, Value]) -> None:
    """Lists that stand side by side are one table, and an axis at its start heads the rows."""
    by_area = {draft.areas[one.key]: one for one in definition.quantities()}
    titles: Counter[str] = Counter()
    heads: list[Area] = []
    for table in _tables(draft, [area for area in by_area if len(shape_of(area)) == 1]):
        members = [by_area[area] for area in table]
        if len(table) > 1:
            own = {one.key: _table_title(draft, table[0], one) for one in members}
            titles.update(set(own.values()))
            for one in members:
                title = own[one.key]
                one.table = draft.words(
                    f"{title} ({titles[title]})" if titles[title] > 1 else title
                )
        if _can_head(members[0], values):
            heads.append(table[0])
            for step in (one for one in members if isinstance(one, Step)):
                step.row_labels = members[0].key
    for area, one in by_area.items():
        if isinstance(one, Step) and len(one.shape) == 1 and not one.row_labels:
            draft.book.spend(len(heads))
            found = ((head, _skipped(draft, head, area)) for head in heads)
            if fit := [(head, start) for head, start in found if start is not None]:
                head, one.skipped_labels = max(fit, key=lambda pair: pair[0].left + pair[0].top)
                one.row_labels = by_area[head].key
        if isinstance(one, Step) and len(one.shape) == 2:
            left = by_area.get(area.lines(DOWN)[0].moved(ACROSS, -1))
            above = by_area.get(area.lines(ACROSS)[0].moved(DOWN, -1))
            one.row_labels = left.key if left and _can_head(left, values) else None
            one.column_labels = above.key if above and _can_head(above, values) else None


def _skipped(draft: Draft, head: Area, area: Area) -> int | None:
    """The rows of `head` above it, if it stands beside most of them with no empty cell between."""
    way, side = (DOWN, ACROSS) if area.width == 1 else (ACROSS, DOWN)
    apart = area.left - head.left if way == DOWN else area.top - head.top
    level = area.moved(side, -apart)
    if apart < 1 or not head.holds(level) or 2 * area.size <= head.size:
        return None
    draft.book.spend(apart)
    middle = level.first.moved(way, area.size // 2)
    if all(middle.moved(side, n) in draft.book.cells for n in range(1, apart)):
        return level.top - head.top + level.left - head.left
    return None


def _table_title(draft: Draft, first: Area, member: Input | Step) -> str:
    """The heading above it. A sheet's name means nothing to a student."""
    heading = draft.labels[first].heading
    if heading and heading != draft.book.contents.sheets[first.sheet].name:
        return heading
    with override(draft.language):
        return _("Source data") if isinstance(member, Input) else _("Calculated values")


def _tables(draft: Draft, lists: list[Area]) -> list[list[Area]]:
    """Only an empty line parts two tables: copies and unread columns may stand between lists."""
    tables: list[list[Area]] = []
    latest: dict[tuple[int, ...], list[Area]] = {}
    for area in sorted(lists):
        side = ACROSS if area.width == 1 else DOWN
        ends = (area.top, area.bottom) if side == ACROSS else (area.left, area.right)
        table = latest.get(key := (area.sheet, *side, *ends))
        cell = table[-1].last.moved(side) if table else None
        while cell and cell != area.last and cell in draft.book.cells:
            cell = cell.moved(side)
        if table is None or cell != area.last:
            tables.append(table := [])
        table.append(area)
        latest[key] = table
    return tables


def _can_head(one: Input | Step, values: Mapping[str, Value]) -> bool:
    return isinstance(one, Input) and is_axis(cells_of(values[one.key]))


def sections(draft: Draft, definition: Definition) -> list[Section]:
    """One for each heading in turn, or for each sheet. A chart follows the last step it shows."""
    areas = [draft.areas[step.key] for step in definition.steps]
    by_sheet = [(area.sheet, draft.book.contents.sheets[area.sheet].name) for area in areas]
    by_heading: list[tuple[int, str]] = []
    several = len(set(by_sheet)) > 1
    for area, (sheet, name) in zip(areas, by_sheet, strict=True):
        heading = draft.labels[area].heading
        if heading in ("", name) and by_heading and by_heading[-1][0] == sheet:
            heading = by_heading[-1][1]
        if draft.words(heading) == definition.texts.title:
            heading = ""
        by_heading.append((sheet, heading or (name if several else "")))
    places = {step.key: place for place, step in enumerate(definition.steps)}
    items = [[step.key] for step in definition.steps]
    for chart in definition.charts if items else ():
        texts = [text for one in chart.series for text in (one.x, one.y) if text]
        shown = [places.get(name, 0) for text in texts for name in names_in(parse(text))]
        items[max(shown, default=-1)].append(chart.key)
    for headings in (by_heading, by_sheet):
        found = [
            Section(title=draft.words(title), items=[key for _heading, own in group for key in own])
            for (_sheet, title), group in groupby(zip(headings, items, strict=True), lambda p: p[0])
        ]
        # Steps that go back and forth between blocks would give many sections of the same title.
        if len(found) <= min(limits.MAX_SECTIONS, 2 * len(set(headings))):
            return found
    return [Section(items=[key for own in items for key in own])]
