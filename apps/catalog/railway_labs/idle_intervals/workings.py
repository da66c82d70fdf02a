"""Lab 5's formulas for a variant: its scheme's own, and those with the numbers put in."""

import re

from apps.marking.quantities import Array
from apps.reliability.idle_time import Schedule
from apps.reliability.structures import Element, Series, Structure, element_numbers
from apps.tasks.presentation.worked_formulas import operand

MOST_WORKED = 6
"""With more elements the numbers of a scheme's formula overrun the line."""


def calendar_life_working(element_mttf: float, schedule: Schedule) -> list[str]:
    start, end, period = map(operand, (schedule.starts[0], schedule.ends[0], schedule.period))
    return [
        f"{operand(element_mttf)} + {start}",
        rf"+ ({period} - {end} + {start}) \sum_{{j=1}}^{{\infty}} "
        rf"P(j \cdot {operand(schedule.lengths[0])})",
    ]


def _opposite(tex: str) -> str:
    """A probability that is nearly 1 is already written as 1 − q."""
    nearly_one = re.fullmatch(r"\(1 - ([^()]*)\)", tex)
    return f"({nearly_one[1]})" if nearly_one else f"(1 - {tex})"


def _structure_tex(scheme: Structure, values: list[str]) -> list[str]:
    """A piece for each of the outermost parts, so that a line may break between them."""
    if isinstance(scheme, Element):
        return [values[scheme.number - 1]]
    factors = ["".join(_structure_tex(part, values)) for part in scheme.parts]
    if isinstance(scheme, Series):
        pairs = zip(scheme.parts, factors, strict=True)
        factors = [tex if isinstance(part, Element) else f"[{tex}]" for part, tex in pairs]
    else:
        factors = [f"1 - {_opposite(factors[0])}", *map(_opposite, factors[1:])]
    return [factors[0], *(rf"\cdot {tex}" for tex in factors[1:])]


def scheme_equations(scheme: Structure) -> list[str]:
    """The scheme's formula in letters. A long one is cut into groups, each with an equation."""
    names = [f"P_{{{number}}}" for number in sorted(element_numbers(scheme))]
    groups: list[str] = []

    def as_element(part: Structure) -> Structure:
        if isinstance(part, Element):
            return part
        tex = "".join(_structure_tex(shortened(part), names))
        names.append(f"F_{{{len(groups) + 1}}}")
        groups.append(f"{names[-1]} = {tex}")
        return Element(len(names))

    def shortened(part: Structure) -> Structure:
        if isinstance(part, Element) or len(element_numbers(part)) <= MOST_WORKED:
            return part
        parts = [as_element(one) for one in part.parts]
        while len(parts) > MOST_WORKED:
            parts = [as_element(type(part)(tuple(parts[:MOST_WORKED]))), *parts[MOST_WORKED:]]
        return type(part)(tuple(parts))

    whole = "".join(_structure_tex(shortened(scheme), names))
    return [*groups, f"P_c = {whole}"]


def p_working(scheme: Structure, times: Array) -> list[str]:
    count = len(element_numbers(scheme))
    first = [f"P({operand(times[0])})"] * count
    return _structure_tex(scheme, first) if count <= MOST_WORKED else []


def idle_p_working(scheme: Structure, idle_element_p: Array) -> list[str]:
    first = [operand(value, probability=True) for value in idle_element_p[0]]
    return _structure_tex(scheme, first) if len(first) <= MOST_WORKED else []
