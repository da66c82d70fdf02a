"""The strokes that diagrams are made of. Lengths are in points, and y runs downwards."""

from dataclasses import dataclass

from apps.figures.svg_text import text_svg
from apps.figures.tex import text_runs

INK = 'fill="none" stroke="#000" stroke-width="0.9"'
Point = tuple[float, float]


@dataclass(frozen=True)
class Sketch:
    """Runs from x = 0 to `width`, and reaches `above` and `below` the line y = 0."""

    svg: str
    width: float
    above: float
    below: float

    def at(self, x: float, y: float = 0) -> str:
        return f'<g transform="translate({x:.1f} {y:.1f})">{self.svg}</g>'


def _listed(points: tuple[Point, ...]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def line(*points: Point, dashed: bool = False) -> str:
    look = 'stroke-dasharray="2 1.5"' if dashed else 'stroke-linecap="square"'
    return f'<polyline points="{_listed(points)}" {INK} {look}/>'


def solid(*points: Point) -> str:
    return f'<polygon points="{_listed(points)}"/>'


def dot(x: float, y: float, radius: float = 1.6) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}"/>'


def ring(x: float, y: float, radius: float) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" {INK}/>'


def label(text: object, x: float, y: float, anchor: float = 0.5) -> str:
    """One line of text whose middle is at the height `y`."""
    return text_svg(text_runs(text), x, y + 4, anchor)
