"""Dates and times, which are days since 1900 and their fractions."""

import math
from datetime import date

from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function

_EPOCH = date(1899, 12, 30).toordinal()
_LAST = date.max.toordinal() - _EPOCH
_FALSE_LEAP_DAY = 60
"""Excel has a 29 February 1900, so its earlier dates are one less."""
_DAY, _MOST_OF_A_UNIT = 86_400, 32_767


@function("DATE")
def serial_number(year: int, month: int, day: int) -> int:
    require(0 <= year <= 9999)
    year, month = divmod(12 * (year + 1900 * (year < 1900)) + month - 1, 12)
    require(1 <= year <= 9999)
    first = date(year, month + 1, 1).toordinal() - _EPOCH
    serial = first - (first <= _FALSE_LEAP_DAY) + day - 1
    require(0 <= serial <= _LAST)
    return serial


def _day(serial: float) -> int:
    require(0 <= serial < _LAST + 1)
    return math.floor(serial)


def _calendar(serial: float) -> tuple[int, int, int]:
    day = _day(serial)
    if day in (0, _FALSE_LEAP_DAY):
        return (1900, 2, 29) if day else (1900, 1, 0)
    found = date.fromordinal(_EPOCH + day + (day < _FALSE_LEAP_DAY))
    return found.year, found.month, found.day


def _seconds(serial: float) -> int:
    """To the nearest, since 8:20 may be stored as a shade less."""
    return math.floor((serial - _day(serial)) * _DAY + 0.5) % _DAY


@function("YEAR")
def year_of(serial: float) -> int:
    return _calendar(serial)[0]


@function("MONTH")
def month_of(serial: float) -> int:
    return _calendar(serial)[1]


@function("DAY")
def day_of(serial: float) -> int:
    return _calendar(serial)[2]


@function("DAYS")
def days_between(end: float, start: float) -> int:
    return _day(end) - _day(start)


@function("HOUR")
def hour_of(serial: float) -> int:
    return _seconds(serial) // 3600


@function("MINUTE")
def minute_of(serial: float) -> int:
    return _seconds(serial) // 60 % 60


@function("SECOND")
def second_of(serial: float) -> int:
    return _seconds(serial) % 60


@function("TIME")
def share_of_day(hours: int, minutes: int, seconds: int) -> float:
    total = 3600 * hours + 60 * minutes + seconds
    require(total >= 0 and max(hours, minutes, seconds) <= _MOST_OF_A_UNIT)
    return total % _DAY / _DAY
