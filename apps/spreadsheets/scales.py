"""By how much the figures under a heading are multiplied, and whether "1,337" has thousands."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from statistics import median

from django.utils.formats import get_format
from django.utils.translation import gettext as _

from apps.marking.numbers import quoted
from apps.marking.units import Unit
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.headings import Heading, measure_of

ONE = Fraction(1)
NEAR, CLEARLY = 2, 1
"""In powers of ten: how near the usual range a reading must be, and how much nearer than others."""
Usual = Callable[[], tuple[float, float] | None]
"""Called only for a power of ten, since finding the range solves a task's variants."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MAYBE_GROUPED = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")


def times(value: float, factor: Fraction) -> float:
    """Without the binary dust of 1.1 * 1e-5."""
    return value if factor == 1 else float(f"{value * float(factor):.12g}")


def choose_factor(
    heading: Heading,
    unit: Unit | None,
    values: Sequence[float],
    usual: Usual,
    choices: Choices,
    key: str,
) -> Fraction:
    """What turns `values` into `unit`. It is 1 while the question is open."""
    words = {"heading": " ".join(heading.text.split())[:80], "unit": unit}
    given, wanted = heading.measure, measure_of(unit)
    base, foreign = ONE, False
    if given and not given.kind:
        base = given.size
    elif given and wanted and given.kind == wanted.kind:
        base = given.size / wanted.size
    elif given:
        foreign = True
    if unit and not given and re.search(r"[,(\[] ?[^\W\d_]", heading.name):
        note = _("No known unit was found in “%(heading)s”: the values are taken in %(unit)s.")
        choices.notes.append(note % words)
    sizes = [abs(value) for value in values if value and math.isfinite(value)]
    if not sizes or (base == 1 and not heading.power and not foreign):
        return ONE
    readings = [base * Fraction(10) ** power for power in (heading.power, -heading.power)]
    best = _settled(readings, median(sizes), usual(), heading) if heading.power else base
    if foreign:
        text, best = _("The unit in “%(heading)s” does not suit this quantity."), None
    elif best is None:
        text = _("The power of ten in “%(heading)s” can be read in more than one way.")
    elif heading.power and not (heading.power_of_unit and best == readings[0]):
        text = _("The power of ten in “%(heading)s” is read by this task’s usual values.")
    else:
        text = _("The heading “%(heading)s” gives the scale of the values.")
    options = {str(factor): _option(factor, sizes[0], unit) for factor in (*readings, ONE)}
    return Fraction(choices.ask(key, text % words, options, str(best or "")) or 1)


def _settled(
    readings: list[Fraction], size: float, usual: tuple[float, float] | None, heading: Heading
) -> Fraction | None:
    if usual is None:
        return readings[0] if heading.power_of_unit else None

    def distance(factor: Fraction) -> float:
        value = math.log10(size) + math.log10(factor)
        return max(0, math.log10(usual[0]) - value, value - math.log10(usual[1]))

    best, other = sorted(readings, key=distance)
    if distance(best) - distance(ONE) >= NEAR:
        return None  # The values seem to be written in full already.
    if distance(best) <= NEAR and distance(other) - distance(best) >= CLEARLY:
        return best
    return readings[0] if heading.power_of_unit else None


def _option(factor: Fraction, example: float, unit: Unit | None) -> str:
    result = _figure(times(example, factor)) + (f" {unit}" if unit else "")
    if factor == 1:
        return _("As written: %(value)s") % {"value": result}
    power = round(math.log10(factor))
    if factor == Fraction(10) ** power and abs(power) > 1:
        action = "× 10" + str(power).translate(_RAISED)
    else:
        action = f"× {_figure(float(factor))}" if factor > 1 else f"÷ {_figure(float(1 / factor))}"
    return f"{action}: {_figure(example)} → {result}"


def _figure(value: float) -> str:
    mantissa, _e, power = f"{value:.6g}".partition("e")
    mantissa = mantissa.replace(".", get_format("DECIMAL_SEPARATOR"))
    return f"{mantissa}·10{str(int(power)).translate(_RAISED)}" if power else mantissa


def thousands_marks(cells: Iterable[str], choices: Choices) -> str:
    """The marks that part thousands in cells such as "1,337". Its neighbours tell, or the user."""
    marked, marks = [cell for cell in cells if not cell.isdigit()], ""
    for mark, other in (",.", ".,"):
        having = [cell for cell in marked if mark in cell]
        doubtful = [cell for cell in having if _MAYBE_GROUPED.fullmatch(cell)]
        if not doubtful:
            continue
        grouped = re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+[{other}]\d+")
        witnesses = [cell for cell in having if grouped.fullmatch(cell)]
        has_decimals = len(doubtful) + len(witnesses) < len(having)
        if has_decimals and not witnesses:
            continue
        words = {"text": quoted(doubtful[0]), "whole": doubtful[0].replace(mark, "")}
        options = {
            "decimals": _("Decimals, not thousands"),
            "thousands": _("Thousands: %(whole)s") % words,
        }
        text = _("“%(text)s” and the like may be decimals or thousands.") % words
        default = "decimals" if not witnesses else "" if has_decimals else "thousands"
        if choices.ask(f"mark{ord(mark)}", text, options, default) == "thousands":
            marks += mark
    return marks


def ungrouped(cell: str, marks: str) -> str:
    is_grouped = marks and _MAYBE_GROUPED.fullmatch(cell) and cell[-4] in marks
    return cell[:-4] + cell[-3:] if is_grouped else cell
