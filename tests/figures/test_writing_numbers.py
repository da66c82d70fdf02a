import math

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.figures.numbers import number_plain, number_tex, number_text


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (8.24e-5, {}, "8,24·10⁻⁵"),
        (0.00012, {}, "0,00012"),
        (-1.5, {}, "−1,5"),
        (-0.0, {}, "0"),
        (np.int64(1000), {}, "1000"),
        (12135.922, {}, "12\u202f135,9"),
        (12135.922, {"digits": 3}, "12\u202f136"),
        (9.9999999e-6, {}, "1·10⁻⁵"),
        (-1e300, {"decimals": 2}, "−1·10³⁰⁰"),
        (0.5, {"decimals": 3}, "0,500"),
        (-1e-9, {"decimals": 2}, "0,00"),
        (0.999999912, {}, "1"),
        (0.999999912, {"probability": True}, "0,999999912"),
        (1 - 1e-16, {"probability": True}, "1"),
        (-math.inf, {}, "−∞"),
        (math.nan, {}, "—"),
        (None, {}, "—"),
    ],
)
def test_text(value, options, text):
    assert number_text(value, **options) == text


def test_tex():
    assert number_tex(-8.24e-5) == r"-8{,}24\cdot 10^{-5}"
    assert number_tex(12135.9) == r"12\,135{,}9"
    assert number_tex(math.inf) == r"\infty"


def test_spreadsheet_text():
    values = [1.1e-5, 1.1e-12, 50000, -0.0]
    assert [number_plain(value) for value in values] == ["0,000011", "1,1E-12", "50000", "0"]


def test_english_has_a_point():
    with translation.override("en"):
        assert {write(0.25) for write in (number_text, number_tex, number_plain)} == {"0.25"}


@settings(derandomize=True, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_spreadsheet_text_is_exact(value):
    assert float(number_plain(value).replace(",", ".")) == value
