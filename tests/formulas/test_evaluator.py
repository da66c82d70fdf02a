import math

import pytest
from django.utils import translation

from apps.formulas.evaluator import evaluate
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse, parse_typed
from apps.formulas.values import Error, from_json
from apps.formulas.writer import write

SCOPE = {"T1": 2.0, "час": from_json([1, 2, 3]), "m": from_json([[1, 2], [3, 4]]), "gap": None}
VALUES = [
    ("-2^2", 4),
    ("2^3^2", 64),
    ("0-2^2", -4),
    ("-(2^2)", -4),
    ("50%*T1", 1),
    ("1-(2-3)", 2),
    ("=1-EXP(-8,24e-5*1000)", 1 - math.exp(-0.0824)),
    ("POWER(2,3)", 8),
    ("POWER(2,5; 2)", 6.25),
    ("если(T1>1,5; корень(2,25); 0)", 1.5),
    ("SUM(POWER(час-T1, 2))", 2),
    ("SUM(час[2:3]) + m[2, 1]", 8),
    ("SUM({1,2;3,4}*m)", 30),
    ("час[4]", Error.REF),
    ("1/gap", Error.DIV0),
    ('IFERROR(LN(0), "a""b")', 'a"b'),
    ('gap=""', True),
    ("0.1+0.2=0.3", True),
]


@pytest.mark.parametrize(("text", "expected"), VALUES)
def test_a_formula_has_excels_value(text, expected):
    assert evaluate(parse_typed(text), SCOPE) == pytest.approx(expected)


@pytest.mark.parametrize("text", [text for text, _value in VALUES])
def test_a_written_formula_is_read_back(text):
    tree = parse_typed(text)
    assert parse(write(tree)) == tree
    assert parse_typed(write(tree, ",")) == tree


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("=", "empty"),
        ("(1+2", "brackets"),
        ("1+", "missing"),
        ("T1 T1", "missing"),
        ("1 $ 2", "cannot stand"),
        ("EXP(1; 2)", "wrong number"),
        ("SHELL(1)", "SHELL is not supported"),
        ("SUM(1,5)", "decimal mark"),
        ("unknown", "no value named"),
        ("(" * 500 + "1" + ")" * 500, "too many levels"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with translation.override("en"), pytest.raises(FormulaError, match=cause):
        evaluate(parse_typed(text), SCOPE)
