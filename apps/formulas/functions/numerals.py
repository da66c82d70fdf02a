"""Numbers as texts and back: formats, bases and bits."""

import operator
import re
from collections.abc import Callable
from decimal import Decimal

import numpy as np

from apps.formulas.functions.ranges import require
from apps.formulas.functions.registry import function
from apps.formulas.functions.rounding import rounded
from apps.formulas.values import Cell, Error, as_number

_FORMAT = re.compile(r"(#,##0|0+)(?:([.,])(0*)(#*))?(%|[Ee]\+0+)?")
_BASES = {"BIN": 2, "OCT": 8, "HEX": 16}
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_PLACES = 10
"""DEC2BIN and its kin write a negative number as its complement in this many digits."""


@function("VALUE")
def value(cell: Cell) -> float:
    require(not isinstance(cell, bool), Error.VALUE)
    return as_number(cell)


@function("NUMBERVALUE", defaults=True)
def value_with_marks(text: str, mark: str = ".", group: str = "") -> float:
    require(mark and mark[0] != group[:1], Error.VALUE)
    whole, found, fraction = text.replace(" ", "").partition(mark[0])
    group = group[:1] or ","
    return as_number(whole.replace(group, "") + (found and ".") + fraction or "0")


@function("FIXED", defaults=True, cost=5)
def fixed(number: float, decimals: int = 2, ungrouped: bool = False) -> str:
    require(decimals <= 127, Error.VALUE)
    shown = rounded(number, decimals) or Decimal(0)
    return f"{shown:{'' if ungrouped else ','}.{max(decimals, 0)}f}"


@function("TEXT", cost=10)
def formatted(number: float, form: str) -> str | Error:
    """Only the plain formats, such as 0.00, 0,0%, #,##0 and 0.0E+00."""
    if not (found := _FORMAT.fullmatch(form) if len(form) <= 50 else None):
        return Error.VALUE
    lead, mark, kept, optional, ending = found.groups("")
    decimals = len(kept + optional)
    if ending == "%":
        require(abs(number := number * 100) < float("inf"), Error.VALUE)
    elif ending:
        require(lead == "0", Error.VALUE)
        shown = rounded(number, decimals - Decimal(f"{number:.15g}").adjusted())
        exponent = shown.adjusted() if shown else 0
        number, ending = float(shown.scaleb(-exponent)), f"E{exponent:+0{len(ending) - 1}d}"
    whole, _point, fraction = fixed(number, decimals, "," not in lead).partition(".")
    whole = whole.zfill(lead.count("0") + whole.startswith("-"))
    return whole + mark + fraction.rstrip("0").ljust(len(kept), "0") + ending


@function("BASE", cost=15)
def in_base(number: int, base: int, places: int = 0) -> str:
    require(0 <= number < 2**53 and 2 <= base <= len(_DIGITS) and 0 <= places <= 255)
    return np.base_repr(number, base).zfill(places)


@function("DECIMAL", cost=5)
def from_base(text: str, base: int) -> int:
    require(2 <= base <= len(_DIGITS) and len(text) <= 255)
    require(text.isascii() and set(text.upper()) <= set(_DIGITS[:base]))
    return int(text or "0", base)


def _conversions(name: str, base: int) -> None:
    whole = base**_PLACES

    @function(f"DEC2{name}", cost=10)
    def write(number: int, *places: int) -> str:
        require(-whole // 2 <= number < whole // 2 and len(places) <= 1)
        text = in_base(number % whole, base)
        if not places or number < 0:
            return text
        require(len(text) <= places[0] <= _PLACES)
        return text.zfill(places[0])

    @function(f"{name}2DEC", cost=5)
    def read(text: str) -> int:
        require(len(text) <= _PLACES)
        number = from_base(text, base)
        return number - whole if 2 * number >= whole else number


def _bitwise(name: str, operation: Callable[[int, int], int]) -> None:
    @function(name)
    def run(first: float, second: float) -> int:
        require(all(0 <= one < 2**48 and one.is_integer() for one in (first, second)))
        return operation(int(first), int(second))


for _name, _base in _BASES.items():
    _conversions(_name, _base)
_bitwise("BITAND", operator.and_)
_bitwise("BITOR", operator.or_)
_bitwise("BITXOR", operator.xor)
