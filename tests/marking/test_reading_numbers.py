import json
import math
from pathlib import Path

import pytest
from django.utils import translation

from apps.marking.numbers import Unreadable, read_number
from apps.marking.units import HOURS, PER_CENT, PER_HOUR, RISK_PER_HOUR, RISK_UNITS

NOTATIONS = json.loads((Path(__file__).parent / "data/typed-numbers.json").read_text("utf-8"))
MORE = [
    ("1 234 567,8", 1234567.8),
    ("1\u202f234", 1234),
    ("1,234,567", 1234567),
    ("12'136", 12136),
    ("0,000 082 4", 8.24e-5),
    ("8,24 · 10 ^ -5", 8.24e-5),
    ("8.24x10^{-5}", 8.24e-5),
    ("8,24*10**-5", 8.24e-5),
    ("8,24 10⁻⁵", 8.24e-5),
    ("1,2·10⁴", 12000),
    ("10⁻³", 0.001),
    ("-10^2", -100),
    ("10e2", 1000),
    ("110^2", "unreadable"),
    ("8,24е−5", 8.24e-5),
    ("+5", 5),
    ("5.", 5),
    ("T1 = 12136", 12136),
    ("'0,5", 0.5),
    ("1/(8·10⁻⁵)", 12500),
    ("-1/4", -0.25),
    ("１２", 12),
    ("Ніколи", "inf"),
    ("–", None),
    ("#ЧИСЛО!", None),
    ("#N/A", None),
    ("Err:502", None),
    ("0,123,456", "unreadable"),
    ("12.03.2024", "unreadable"),
    ("1/2/3", "unreadable"),
    ("8,24·105", "unreadable"),
    ("e5", "unreadable"),
    (",", "unreadable"),
    ("1_000", "unreadable"),
    ("9" * 400, "unreadable"),
    ("__import__('os')", "unreadable"),
]


@pytest.mark.parametrize("typed, means", [(n["typed"], n["means"]) for n in NOTATIONS] + MORE)
def test_notation(typed, means):
    if means == "unreadable":
        with pytest.raises(Unreadable):
            read_number(typed)
    elif means is None:
        assert math.isnan(read_number(typed).value)
    else:
        assert read_number(typed).value == pytest.approx(float(means), rel=1e-12)


@pytest.mark.parametrize(
    "typed, unit, means",
    [
        ("12136 год", HOURS, 12136),
        ("12 136 год.", HOURS, 12136),
        ("12136h", HOURS, 12136),
        ("12136 (годин)", HOURS, 12136),
        ("∞ год", HOURS, math.inf),
        ("8,24e-5 1/год", PER_HOUR, 8.24e-5),
        ("8,24·10⁻⁵ год⁻¹", PER_HOUR, 8.24e-5),
        ("8,21e-1/h", PER_HOUR, 0.821),
        ("51/год", PER_HOUR, 51),
        ("100,8 умов. од.", RISK_UNITS, 100.8),
        ("100,8 у.о.", RISK_UNITS, 100.8),
        ("0,105 умов. од./год", RISK_PER_HOUR, 0.105),
        ("18,2 %", PER_CENT, 18.2),
    ],
)
def test_the_steps_own_unit_may_follow(typed, unit, means):
    assert read_number(typed, unit).value == means


def test_a_probability_may_be_in_per_cent():
    number = read_number("92,09 %", per_cent=True)
    assert (number.value, number.digits, number.place) == (0.9209, 4, 1e-4)


@pytest.mark.parametrize(
    "typed, cause",
    [
        ("12.мар", "date"),
        ("1 2", "several numbers"),
        ("1..2", "decimal mark"),
        ("1/0", "divides by zero"),
        ("1e999", "too large"),
        ("2+2", "calculation"),
        ("5%", "not a probability"),
        ("5 km", "unit"),
        ("#####", "narrow column"),
        ("abc", "not a number"),
    ],
)
def test_the_message_names_the_cause(typed, cause):
    with translation.override("en"), pytest.raises(Unreadable, match=cause):
        read_number(typed, HOURS)
