"""Lab 5's formulas with the numbers put in."""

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
        rf"+ ({period} - {end} + {start}) \sum_{{k=1}}^{{\infty}} "
        rf"P(k \cdot {operand(schedule.lengths[0])})",
    ]


def _structure_tex(scheme: Structure, values: list[str]) -> list[str]:
    """A piece for each of the outermost parts, so that a line may break between them."""
    if isinstance(scheme, Element):
        return [values[scheme.number - 1]]
    factors = ["".join(_structure_tex(part, values)) for part in scheme.parts]
    if isinstance(scheme, Series):
        pairs = zip(scheme.parts, factors, strict=True)
        factors = [tex if isinstance(part, Element) else f"[{tex}]" for part, tex in pairs]
    else:
        factors = [f"1 - (1 - {factors[0]})", *(f"(1 - {tex})" for tex in factors[1:])]
    return [factors[0], *(rf"\cdot {tex}" for tex in factors[1:])]


def p_working(scheme: Structure, times: Array) -> list[str]:
    count = len(element_numbers(scheme))
    first = [f"P({operand(times[0])})"] * count
    return _structure_tex(scheme, first) if count <= MOST_WORKED else []


def idle_p_working(scheme: Structure, idle_element_p: Array) -> list[str]:
    first = [operand(value, probability=True) for value in idle_element_p[0]]
    return _structure_tex(scheme, first) if len(first) <= MOST_WORKED else []
