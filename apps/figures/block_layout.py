"""Laying out a block diagram. Each part's wire enters and leaves it at y = 0."""

from collections.abc import Iterator, Sequence

from apps.figures.diagram_parts import Block, BlockDiagram, InParallel, InSeries, Omitted, Part
from apps.figures.diagram_words import quorum, spare_name
from apps.figures.sketch import INK, Sketch, dot, label, line, ring
from apps.figures.svg_text import text_width
from apps.figures.tex import text_runs

BLOCK_WIDTH, BLOCK_HEIGHT = 32, 22
LEAD = 7
GAP = 9
SWITCH_WIDTH = 26
TERMINAL = 2.5
ROW_WIDTH = 290
"""A longer chain continues on the next row."""


def block_sketch(diagram: BlockDiagram) -> Sketch:
    root = diagram.root
    links = root.parts if isinstance(root, InSeries) and not root.spare else [root]
    start = Sketch(ring(TERMINAL, 0, TERMINAL) + line((2 * TERMINAL, 0), (10, 0)), 10, 3, 3)
    end = Sketch(line((0, 0), (10 - 2 * TERMINAL, 0)) + ring(10 - TERMINAL, 0, TERMINAL), 10, 3, 3)
    rows = _rows([_part(link) for link in links])
    rows[0].insert(0, start)
    rows[-1].append(end)
    whole = _snake([_chain(row) for row in rows])
    for spare in sorted(set(_spares(root))):
        whole = _with_legend(whole, spare)
    return whole


def _part(part: Part) -> Sketch:
    if isinstance(part, Block):
        sketch = _box(part.label)
    elif isinstance(part, Omitted):
        sketch = Sketch("".join(dot(x, 0, 1) for x in (7, 12, 17)), 24, 3, 3)
    elif isinstance(part, InSeries):
        sketch = _chain([_part(one) for one in part.parts])
    else:
        sketch = _ladder(part.parts)
        if part.needed is not None:
            sketch = _chain([sketch, _box(quorum(part), rounding=BLOCK_HEIGHT / 2)])
    return _chain([_switch(part.spare), sketch]) if part.spare else sketch


def _box(text: object, rounding: float = 0) -> Sketch:
    width, half = max(BLOCK_WIDTH, text_width(text_runs(text)) + 12), BLOCK_HEIGHT / 2
    svg = (
        f'<rect x="{LEAD}" y="{-half}" width="{width:.1f}" height="{BLOCK_HEIGHT}"'
        f' rx="{rounding}" {INK}/>{label(text, LEAD + width / 2, 0)}'
    )
    leads = line((0, 0), (LEAD, 0)) + line((LEAD + width, 0), (width + 2 * LEAD, 0))
    return Sketch(svg + leads, width + 2 * LEAD, half, half)


def _switch(spare: str) -> Sketch:
    """An open switch. A warm spare's is bridged by dashes, to show its light load."""
    left, right = LEAD, SWITCH_WIDTH - 2
    svg = line((0, 0), (left, 0), (right - 1, -8)) + line((right, 0), (SWITCH_WIDTH, 0))
    bridge = line((left, 0), (right, 0), dashed=True) if spare == "warm" else ""
    return Sketch(svg + dot(left, 0) + dot(right, 0) + bridge, SWITCH_WIDTH, 9, 2)


def _chain(sketches: Sequence[Sketch]) -> Sketch:
    svg, x = "", 0.0
    for sketch in sketches:
        svg += sketch.at(x)
        x += sketch.width
    return Sketch(svg, x, max(s.above for s in sketches), max(s.below for s in sketches))


def _levels(sketches: Sequence[Sketch], gap: float) -> list[float]:
    """Where each wire runs when the sketches are stacked, the first at 0."""
    levels = [0.0]
    for upper, lower in zip(sketches, sketches[1:], strict=False):
        levels.append(levels[-1] + upper.below + gap + lower.above)
    return levels


def _ladder(parts: Sequence[Part]) -> Sketch:
    rungs = [_part(part) for part in parts]
    if len(rungs) == 1:
        return rungs[0]
    # Working parts line up with the spares, whose switches stand to their left.
    indent = SWITCH_WIDTH if any(part.spare for part in parts) else 0
    indents = [0 if part.spare else indent for part in parts]
    inner = max(rung.width + shift for rung, shift in zip(rungs, indents, strict=True))
    levels = _levels(rungs, GAP)
    middle, left, right = levels[-1] / 2, LEAD, LEAD + inner
    svg = line((0, 0), (left, 0)) + line((right, 0), (right + LEAD, 0))
    svg += "".join(line((x, -middle), (x, middle)) + dot(x, 0) for x in (left, right))
    for part, rung, shift, level in zip(parts, rungs, indents, levels, strict=True):
        x, y = left + (inner + shift - rung.width) / 2, level - middle
        svg += rung.at(x, y)
        if not isinstance(part, Omitted):
            svg += line((left, y), (x, y)) + line((x + rung.width, y), (right, y))
    return Sketch(svg, right + LEAD, middle + rungs[0].above, middle + rungs[-1].below)


def _rows(links: Sequence[Sketch]) -> list[list[Sketch]]:
    rows: list[list[Sketch]] = []
    for link in links:
        if rows and sum(one.width for one in rows[-1]) + link.width <= ROW_WIDTH:
            rows[-1].append(link)
        else:
            rows.append([link])
    return rows


def _snake(rows: Sequence[Sketch]) -> Sketch:
    """The rows one under another, with a wire from the end of each to the start of the next."""
    levels = _levels(rows, 2 * GAP)
    svg = "".join(row.at(0, y) for row, y in zip(rows, levels, strict=True))
    for row, y, next_y in zip(rows, levels, levels[1:], strict=False):
        between = y + row.below + GAP
        svg += line((row.width, y), (row.width, between), (0, between), (0, next_y))
    return Sketch(svg, max(r.width for r in rows), rows[0].above, levels[-1] + rows[-1].below)


def _spares(part: Part) -> Iterator[str]:
    if part.spare:
        yield part.spare
    if isinstance(part, InSeries | InParallel):
        for one in part.parts:
            yield from _spares(one)


def _with_legend(whole: Sketch, spare: str) -> Sketch:
    name, y = spare_name(spare), whole.below + 2 * GAP
    legend_width = SWITCH_WIDTH + LEAD + text_width(text_runs(name))
    width = max(whole.width, legend_width)
    x = (width - legend_width) / 2
    legend = _switch(spare).at(x, y) + label(name, x + SWITCH_WIDTH + LEAD, y, 0)
    return Sketch(whole.at((width - whole.width) / 2) + legend, width, whole.above, y + 7)
