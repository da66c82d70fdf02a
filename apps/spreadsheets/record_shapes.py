"""What stands in a record of times besides the times: survivors, machines' numbers and totals."""

import math
import re
from collections.abc import Sequence
from statistics import fmean, median

from django.utils.translation import gettext as _

from apps.marking.numbers import Unreadable, read_number, tidy

FEWEST_ALIKE = 3
FEWEST_FLAGS_AFTER_COMMAS = 4
MOST_TOTAL_ROWS = 3
MOST_SPELLINGS = 6
_SURVIVED = (
    r"(?:right.?)?censor\w*|cens|suspen\w+|surviv\w+|running|working|alive|not? fail\w*|цензур\w*"
    r"|призупин\w+|приостан\w+|працю\w+|працезд\w+|работа\w+|справн\w+|исправ\w+|знят\w+|снят\w*"
    r"|(?:не|без) ?(?:відмов|отказ)\w*"
)
_SURVIVOR = re.compile(rf"(?:[\d.,]+ )?\(?(?:{_SURVIVED})\)?|[>≥] ?\d[\d., ]*|\d[\d., ]*[+*]")
_OF_SURVIVORS = re.compile(
    r"censor|suspen|survivors|not failed|цензур|призупин|приостан|не відмовил|не отказа"
)
_FAILED = re.compile(r"f|fail(?:ed|ure)?|відмов(?:а|ив|ила|ило)|отказ(?:ал)?")
_FLAG_PAIRS = ("0 1", "f s", "c f", "в п", "в ц", "+ -", "no yes", "n y", "ні так", "да нет")
_FLAGS = [set(pair.split()) for pair in (*_FLAG_PAIRS, "false true")]
_STATUS = re.compile(r"status|state|event|fail(?:ed|ure)|стан|статус|подія|ознака|відмова")


def survivors_message() -> str:
    return _(
        "These are records with survivors: some units had not failed when observation ended "
        "(censored data). This task cannot use them, since it takes every time for a failure."
    )


def has_survivors(columns: Sequence[Sequence[str]], headings: Sequence[str] = ()) -> bool:
    """By a word or a sign at a time, a column of flags, or a column of the survivors' times."""
    titles = [*map(tidy, headings), *[""] * len(columns)]
    filled = [(set(cells) - {""}, cells, one) for cells, one in zip(columns, titles, strict=False)]
    filled = [column for column in filled if column[0]]
    for distinct, cells, title in filled:
        if any(_SURVIVOR.fullmatch(tidy(cell)) for cell in distinct if not cell[-1].isdigit()):
            return True
        if any(cell[0] in ">≥" and _SURVIVOR.fullmatch(cell) for cell in distinct):
            return True
        if _OF_SURVIVORS.search(title) and len(filled) > 1 and distinct != {"0"}:
            return True
        states = set(map(tidy, distinct)) if len(distinct) <= MOST_SPELLINGS else set()
        if len(states) == 2 and len(filled) > 1:
            is_status = _STATUS.fullmatch(title) and all(len(s) == 1 or s.isalpha() for s in states)
            one_failed = sum(bool(_FAILED.fullmatch(state)) for state in states) == 1
            if is_status or one_failed or (states in _FLAGS and len(cells) >= FEWEST_ALIKE):
                return True
        # "100,1" and "200,0" are a CSV file's two columns, which look like one of decimals.
        is_alone = len(filled) == 1 and len(cells) >= FEWEST_FLAGS_AFTER_COMMAS
        if is_alone and {cell[-2:] for cell in distinct} == {",0", ",1"}:
            return True
    return False


def look_like_numbering(cells: Sequence[str], others: Sequence[float]) -> bool:
    """Wagon numbers or years: whole, of one length, and nothing like the values beside them."""
    if len(cells) < FEWEST_ALIKE or not others or not all(map(str.isdecimal, cells)):
        return False
    if len(set(map(len, cells))) > 1 or len(cells[0]) > 20:
        return False
    numbers = [int(cell) for cell in cells]
    low, high = min(numbers), max(numbers)
    are_close = high - low <= 0.05 * low and max(others) - min(others) > 0.5 * median(others)
    are_apart = len(cells[0]) >= 4 and low > max(others) and low > 10 * median(others)
    return are_close or are_apart or low == high <= 1


def sums_up(cell: str, values: Sequence[float]) -> bool:
    """Whether the cell is their sum or their mean, to the digits that it shows."""
    try:
        number = read_number(cell)
    except Unreadable:
        return False
    if len(values) < FEWEST_ALIKE or min(values) == max(values):
        return False
    return any(
        math.isclose(number.value, total, rel_tol=1e-9, abs_tol=number.place / 2)
        for total in (math.fsum(values), fmean(values))
    )
