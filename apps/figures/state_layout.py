"""Laying out a state graph. Points are complex numbers, so that multiplying rotates them."""

import cmath

from apps.figures.diagram_parts import StateGraph
from apps.figures.sketch import Point, Sketch, dot, label, line, ring, solid

MOST_SPOKES = 8
SPOKE = 104
HUB_RADIUS, STATE_RADIUS = 18, 13
LANE = 3.5
"""How far each of a spoke's two arrows runs from its axis."""
LABEL_REACH = 22


def state_sketch(graph: StateGraph) -> Sketch:
    states: list[int | None] = list(range(1, min(graph.count, MOST_SPOKES) + 1))
    if graph.count > MOST_SPOKES:
        states[-2:] = None, graph.count
    first = {1: 1, 2: -1}.get(len(states), -1j)
    ways = [first * cmath.exp(2j * cmath.pi * n / len(states)) for n in range(len(states))]
    spokes = (_spoke(state, way, graph.index) for state, way in zip(states, ways, strict=True))
    svg = ring(0, 0, HUB_RADIUS) + label("0", 0, 0) + "".join(spokes)
    ends = [SPOKE * way for way in ways]
    left = max(HUB_RADIUS, *(STATE_RADIUS - end.real for end in ends))
    right = max(HUB_RADIUS, *(STATE_RADIUS + end.real for end in ends))
    above = max(LABEL_REACH, *(STATE_RADIUS - end.imag for end in ends))
    below = max(LABEL_REACH, *(STATE_RADIUS + end.imag for end in ends))
    return Sketch(Sketch(svg, 0, 0, 0).at(left), left + right, above, below)


def _point(place: complex) -> Point:
    return place.real, place.imag


def _spoke(state: int | None, way: complex, index: str) -> str:
    if state is None:
        return "".join(dot(*_point((SPOKE - 8 + side * 1j) * way), 1.2) for side in (-8, 0, 8))
    near, far, centre = HUB_RADIUS, SPOKE - STATE_RADIUS, _point(SPOKE * way)
    # A long index needs more room beside an upright arrow than above a level one.
    aside = 12 + abs(way.imag) * 2 * len(str(state))
    return (
        ring(*centre, STATE_RADIUS)
        + label(state, *centre)
        + _arrow((near - LANE * 1j) * way, (far - LANE * 1j) * way)
        + _arrow((far + LANE * 1j) * way, (near + LANE * 1j) * way)
        + label(rf"$\lambda_{{{index or state}}}$", *_point((70 - aside * 1j) * way - 1j))
        + label(rf"$\mu_{{{index or state}}}$", *_point((70 + aside * 1j) * way - 2j))
    )


def _arrow(start: complex, tip: complex) -> str:
    way = (tip - start) / abs(tip - start)
    head = (tip, tip - (7 + 2.3j) * way, tip - (7 - 2.3j) * way)
    return line(_point(start), _point(tip - 5 * way)) + solid(*map(_point, head))
