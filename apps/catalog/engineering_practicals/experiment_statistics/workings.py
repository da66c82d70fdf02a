"""The report's substitutions, which use the sums found on the way."""

import math

from apps.figures.numbers import number_text
from apps.marking.quantities import Array
from apps.tasks.presentation.print_numbers import DIGITS, half_up
from apps.tasks.presentation.worked_formulas import datum, operand

MOST_DIGITS = 12


def digits(sample: Array) -> int:
    """A mean needs the decimals of the largest deviations, or they would not add up."""
    powers = [math.floor(math.log10(one)) for one in (abs(sample).max(), 3 * sample.std())]
    return min(DIGITS + max(powers[0] - powers[1], 0), MOST_DIGITS)


def centre_text(value: float, sample: Array) -> str:
    return number_text(half_up(value), digits(sample))


def _centre(mean: float, sample: Array) -> str:
    return datum(half_up(mean), digits(sample))


def sd(sample_squares: float, size: int) -> list[str]:
    return [rf"\sqrt{{\frac{{{operand(sample_squares)}}}{{{size} - 1}}}}"]


def bounds(mean: float, t_value: float, sd: float, sample: Array) -> list[tuple[str, str]]:
    half_width = rf"{operand(t_value)} \cdot \frac{{{operand(sd)}}}{{\sqrt{{{len(sample)}}}}}"
    ends = ((r"a_\tr[lower]{l}", "-"), (r"a_\tr[upper]{u}", "+"))
    return [(symbol, f"{_centre(mean, sample)} {sign} {half_width}") for symbol, sign in ends]


def tau(farthest: float, mean: float, sd: float, sample: Array) -> list[str]:
    deviation, n = f"|{datum(farthest, MOST_DIGITS)} - {_centre(mean, sample)}|", len(sample)
    return [rf"\frac{{{deviation}}}{{{operand(sd)} \cdot \sqrt{{({n} - 1)/{n}}}}}"]


def variances(
    group_squares: Array, first_group: Array, second_group: Array
) -> list[tuple[str, str]]:
    groups = zip(group_squares, (first_group, second_group), strict=True)
    return [
        (f"s_{number}^2", rf"\frac{{{operand(squares)}}}{{{len(group)} - 1}}")
        for number, (squares, group) in enumerate(groups, 1)
    ]


def correlation(products: float, x_squares: float, y_squares: float) -> list[str]:
    root = rf"\sqrt{{{operand(x_squares)} \cdot {operand(y_squares)}}}"
    return [rf"\frac{{{operand(products).strip('()')}}}{{{root}}}"]
