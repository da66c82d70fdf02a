"""Numbers rounded for a report. Pages keep their digits."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from apps.figures.numbers import POSITIONAL_POWERS, SUPERSCRIPTS, number_tex, number_text
from apps.tasks.presentation.tables import Cell, Row, Table

DIGITS = 4
NEGLIGIBLE = 1e-12  # As a share of the column's largest value, or of 1 for a probability.
ALMOST_CERTAIN = 1e-6  # Nearer to 1 than this, the nines cannot be counted by eye.
WIDEST_EVEN_COLUMN = 2  # In powers of ten.
COARSEST = 0.025  # The share by which a column's decimals may change its least value.
ABOUT_ZERO = "≈\N{NO-BREAK SPACE}0"
ABOUT_ONE = "≈\N{NO-BREAK SPACE}1"
TIMES_TEN = "·10"
DASH = Cell("—")
MANY_ZEROS = re.compile(r"0[.,]00\d{4,}")

PRINTING: ContextVar[bool] = ContextVar("printing", default=False)


@contextmanager
def printing() -> Iterator[None]:
    """Meanwhile workings round their operands for print, those of tasks' own functions too."""
    token = PRINTING.set(True)
    try:
        yield
    finally:
        PRINTING.reset(token)


def half_up(value: float) -> float:
    """So that 3.0375 is rounded as on paper, though its float lies just below the tie."""
    return value if value % 1 == 0 else value * (1 + 1e-14)


def print_tex(value: float, *, probability: bool = False) -> str:
    if probability and 0 < 1 - value < ALMOST_CERTAIN:
        return f"1 - {number_tex(1 - value, DIGITS - 1)}"
    return number_tex(half_up(value), DIGITS, probability=probability)


def print_text(value: float, *, probability: bool = False) -> str:
    if probability and 0 < value < NEGLIGIBLE:
        return ABOUT_ZERO
    if probability and 0 < 1 - value < NEGLIGIBLE:
        return ABOUT_ONE
    if probability and 0 < 1 - value < ALMOST_CERTAIN:
        return f"1 − {number_text(1 - value, DIGITS - 1)}".replace(" ", "\N{NO-BREAK SPACE}")
    return number_text(half_up(value), DIGITS, probability=probability)


def print_table(table: Table, *, even: bool = True, decimals: int | None = None) -> Table:
    """Rounds the cells that have a value. Columns of unlike quantities should not be `even`."""
    if len({len(row.cells) for row in table.rows}) != 1:
        return table
    columns = zip(*(row.cells for row in table.rows), strict=True)
    rounded = [_column(one, even) if decimals is None else _fixed(one, decimals) for one in columns]
    if even and decimals is None and any(TIMES_TEN in c.text for one in rounded for c in one):
        rounded = list(map(_with_powers, rounded))
    rounded = list(map(_vanishing, rounded))
    rows = [Row(row.label, [one[n] for one in rounded]) for n, row in enumerate(table.rows)]
    return Table(table.title, table.header, rows)


def print_matrix(table: Table) -> Table:
    """For a table of one quantity: four decimals for shares, otherwise four digits throughout."""
    whole = [cell for row in table.rows for cell in row.cells]
    if all(0.01 <= cell.value <= 1 for cell in whole if cell.value is not None):
        return to_decimals(table, DIGITS)
    known = [cell.value for cell in whole if cell.value is not None and math.isfinite(cell.value)]
    texts = dict(zip(known, _same_digits(known), strict=True))
    cells = (Cell(texts[one.value], one.value) if one.value in texts else one for one in whole)
    rows = [Row(row.label, [next(cells) for _cell in row.cells]) for row in table.rows]
    return Table(table.title, table.header, rows)


def rounded_cell(value: float, places: int) -> Cell:
    """Columns of such cells are printed to the same decimals, whatever their least values."""
    near = round(float(value), places)
    return Cell(ABOUT_ZERO) if value and not near else Cell.of(near)


def _times_ten(power: int) -> str:
    return TIMES_TEN + str(power).translate(SUPERSCRIPTS)


def _with_powers(cells: list[Cell]) -> list[Cell]:
    """A column of long small decimals, in the notation of its neighbours."""
    numbers = [cell for cell in cells if cell.value and cell.text != ABOUT_ZERO]
    if not all(MANY_ZEROS.fullmatch(cell.text) and not cell.probability for cell in numbers):
        return cells

    def rewritten(cell: Cell) -> Cell:
        mantissa, power = f"{cell.value:.{DIGITS - 1}e}".split("e")
        ending = _times_ten(int(power))
        return Cell(number_text(float(mantissa), decimals=DIGITS - 1) + ending, cell.value)

    return [rewritten(cell) if cell in numbers else cell for cell in cells]


def _vanishing(cells: list[Cell]) -> list[Cell]:
    """The zeros that end a column after ≈ 0 are underflow, and so are the ones after ≈ 1."""
    for exact, about in (("0", ABOUT_ZERO), ("1", ABOUT_ONE)):
        last = max((n for n, cell in enumerate(cells) if cell.text != exact), default=None)
        if last and cells[last].text == about:
            return cells[:last] + [Cell(about, cell.value) for cell in cells[last:]]
    return cells


def to_decimals(table: Table, places: int) -> Table:
    """Its cells keep only their text, so that `print_table` leaves them alone."""
    values = [cell.value for row in table.rows for cell in row.cells if cell.value]
    # A student's shorter numbers are not padded with zeros that they never found.
    while places > 1 and values and all(_ends_by(one, places - 1) for one in values):
        places -= 1

    def rounded(cell: Cell) -> Cell:
        if cell.value is None or not math.isfinite(cell.value):
            return cell
        if cell.value == 0 or (cell.probability and cell.value == 1):
            return Cell(number_text(cell.value))
        near = round(cell.value, places)
        if near == 0 and cell.value:
            return Cell(ABOUT_ZERO)
        if cell.probability and near == 1:
            return Cell("≈\N{NO-BREAK SPACE}1")
        return Cell(number_text(cell.value, decimals=places))

    rows = [Row(row.label, list(map(rounded, row.cells))) for row in table.rows]
    return Table(table.title, table.header, rows)


def _ends_by(value: float, places: int) -> bool:
    return math.isclose(round(value, places), value, rel_tol=NEGLIGIBLE)


def data_table(table: Table) -> Table:
    """Given data are never rounded, so their columns are evened only if that loses no digit."""
    table = dashed(table)
    if not table.header:
        return _padded(table)
    values = [cell.value for row in table.rows for cell in row.cells if cell.value]
    short = all(v == float(f"{v:.3g}") or v % 1 == 0 and abs(v) < 1e9 for v in values)
    plain = all(abs(value) > NEGLIGIBLE**0.75 for value in values)
    return print_table(table) if len(table.header) > 2 and short and plain else table


def dashed(table: Table) -> Table:
    rows = [Row(r.label, [cell if cell.text else DASH for cell in r.cells]) for r in table.rows]
    return Table(table.title, table.header, rows)


def _padded(table: Table) -> Table:
    """A list holds one quantity, so all its values get the decimals of the longest."""
    cells = [cell for row in table.rows for cell in row.cells if cell.value]
    ends = (n for n in range(DIGITS + 1) if all(_ends_by(one.value or 0, n) for one in cells))
    places = next(ends, 0)
    if not places or any(TIMES_TEN in cell.text for cell in cells):
        return table
    rows = [Row(row.label, _fixed(row.cells, places)) for row in table.rows]
    return Table(table.title, table.header, rows)


def _fixed(cells: Sequence[Cell], decimals: int) -> list[Cell]:
    """For a step that asks for so many decimals."""
    return [
        Cell(number_text(cell.value, decimals=decimals), cell.value)
        if cell.value and math.isfinite(cell.value)
        else cell
        for cell in cells
    ]


def _column(cells: Sequence[Cell], even: bool) -> list[Cell]:
    values = {
        place: cell.value
        for place, cell in enumerate(cells)
        if cell.value is not None and math.isfinite(cell.value)
    }
    floor = NEGLIGIBLE * max(map(abs, values.values()), default=0) * even
    texts = {place: ABOUT_ZERO for place, value in values.items() if 0 < abs(value) < floor}
    kept = {place: value for place, value in values.items() if place not in texts}
    alike = _even(list(kept.values()), any(c.probability for c in cells)) if even else None
    near_one = any(cells[n].probability and 0.9 < value < 1 for n, value in kept.items())
    if even and not alike and not near_one:
        alike = _unlike(list(kept.values()))
    apart = (print_text(value, probability=cells[n].probability) for n, value in kept.items())
    texts |= dict(zip(kept, alike or apart, strict=True))
    return [Cell(texts[n], cell.value) if n in texts else cell for n, cell in enumerate(cells)]


def _unlike(values: list[float]) -> list[str]:
    """Far apart, yet in one notation: to the decimals that they have, or to the same digits."""
    for places in range(DIGITS + 1):
        if all(_ends_by(one, places) and abs(one) < 10 ** (DIGITS + 3 - places) for one in values):
            return [number_text(one, decimals=places) if one else "0" for one in values]
    return _same_digits(values)


def _same_digits(values: list[float]) -> list[str]:
    parts = [f"{value:.{DIGITS - 1}e}".split("e") for value in values]
    if all(mantissa.endswith("0") for mantissa, _power in parts):
        return list(map(print_text, values))  # A student's shorter numbers.
    with_powers = any(int(power) not in POSITIONAL_POWERS for _mantissa, power in parts)
    texts = []
    for value, (mantissa, power) in zip(values, parts, strict=True):
        if with_powers and not -1 <= int(power) < DIGITS:
            ending = _times_ten(int(power))
            texts.append(number_text(float(mantissa), decimals=DIGITS - 1) + ending)
        else:
            places = max(DIGITS - 1 - int(power), 0) if value else 0
            texts.append(number_text(value, decimals=places))
    return texts


def _is_rounded(values: list[float]) -> bool:
    """To four digits, as by a student. A fifth would be a zero that they never found."""
    largest = max(values, key=abs)
    short = all(one == float(f"{one:.{DIGITS}g}") for one in values)
    return short and largest != float(f"{largest:.{DIGITS - 1}g}")


def _even(values: list[float], probability: bool) -> list[str] | None:
    """With one number of decimals, or one power of ten; None where the values are too unlike."""
    powers = [int(f"{value:.{DIGITS - 1}e}".split("e")[1]) for value in values if value]
    if not powers or max(powers) - min(powers) > WIDEST_EVEN_COLUMN or max(powers) > 8:
        return None
    power = max(powers) if max(powers) < -3 else 0
    scaled = [value / 10.0**power for value in values]
    places = max(DIGITS - 1 - max(powers) + power, 0)
    exact = all(_ends_by(one, places + 1) for one in scaled) and not _is_rounded(values)
    coarse = any(abs(round(one, places) - one) > COARSEST * abs(one) for one in scaled)
    complements = probability and max(values) > 0.9  # The least may be 1 less the largest.
    if max(powers) > min(powers) and (exact or coarse or complements):
        places += 1
    if all(_ends_by(2 * one, places) for one in scaled):
        places += 1  # Midpoints, whose last 5 would be rounded away.
    if probability and (gaps := [1 - value for value in values if 0.9 < value < 1]):
        if min(gaps) < ALMOST_CERTAIN:
            return None
        places = max(places, 2 - math.floor(math.log10(min(gaps))))
    while places and all(round(one, places - 1) == round(one, places) for one in scaled):
        places -= 1
    ending = _times_ten(power) if power else ""
    return [number_text(half_up(one), decimals=places) + ending if one else "0" for one in scaled]
