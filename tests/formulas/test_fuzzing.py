"""Whatever goes in, a value or a FormulaError comes out. FUZZ_ROUNDS=50 makes a longer run."""

import math
import os
import random

import numpy as np
import pytest

from apps.formulas.evaluator import evaluate
from apps.formulas.functions import FUNCTIONS
from apps.formulas.limits import FormulaError, TooMuchWork, work_limit
from apps.formulas.parser import parse, parse_cell, parse_typed
from apps.formulas.tree import Call, Constant, Name
from apps.formulas.values import Error, cells_of, from_json
from apps.formulas.writer import write
from tests.formulas.function_cases import AGREED, EXCELS_OWN, TABLES

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 1))
SCOPE = {name: from_json(rows) for name, rows in TABLES.items()} | {
    "huge": from_json([1.7e308, -1.7e308, 1e300, 5e-324]),
    "tiny": from_json([1e-200, 3e-200, 0, 5e-324]),
    "zeros": from_json([0, 0, 0, 0]),
    "truths": from_json([True, False, True, True]),
    "across": from_json([3, 1, 2], across=True),
    "broken": np.array([[1.0], [math.nan], [2.0], [3.0]]),
    "errors": from_json([1, Error.NA, "", None]),
}
ORDINARY = [0.0, 1.0, 2.0, 3.0, 0.5, 0.05, 10.0, -1.0]
ODD = [
    *(-0.5, -7.5, 171.0, 1e5, 1e10, 1e16, 1e300, -1e300, 1.7976931348623157e308, 5e-324, 1e-300),
    *(
        1 - 1e-16,
        True,
        False,
        None,
        Error.NA,
        "",
        "a",
        "2",
        "<>",
        ">1",
        "*a*~",
        "0.0E+00",
        "0%",
        "ß",
    ),
]
PIECES = [
    *"()[]{},;:.\\\"'!#$%&*+-/^<=>@ _?~\n\0\ud800−×е²٣😀",
    *(
        "1",
        "1,5",
        "1e999",
        "xs",
        "xs[",
        "A1",
        "A:A",
        "TRUE",
        "#N/A",
        "#REF!",
        '"#N/A"',
        '""',
        "SUM(",
    ),
    *("name_0", "INDEX_(", "#SPILL!", "Sheet!", "ЕСЛИ(", "_xlfn.", "LAMBDA(", "[#All]", "--"),
]


def check_value(value):
    if isinstance(value, np.ndarray):
        assert value.ndim == 2 and value.size and value.dtype.kind in "fbO"
    for cell in cells_of(value):
        assert type(cell) in (float, str, bool, Error, type(None))
        assert not isinstance(cell, float) or math.isfinite(cell)


def failure_of(action, *arguments):
    try:
        with work_limit(20_000):
            action(*arguments)
    except FormulaError:
        pass
    except Exception as error:
        return repr(error)
    return None


def argument(rng, whole):
    if rng.random() < (0.8 if whole else 0.08):
        return Name(rng.choice(list(SCOPE)))
    return Constant(rng.choice(ORDINARY if rng.random() < 0.6 else ODD))


@pytest.mark.filterwarnings("error")
def test_any_arguments_give_a_value():
    rng, failures = random.Random(1), {}
    for name, function in FUNCTIONS.items():
        for _try in range(40 * ROUNDS):
            count = rng.randint(function.least, min(function.most, function.least + 4))
            call = Call(name, tuple(argument(rng, at in function.ranges) for at in range(count)))
            if failure := failure_of(lambda node: check_value(evaluate(node, SCOPE)), call):
                failures[name] = f"{write(call)}: {failure}"
    assert not failures, "\n".join(failures.values())


def mutated(rng, formulas):
    text = rng.choice(formulas) if rng.random() < 0.8 else ""
    for _change in range(rng.randint(1, 3)):
        place = rng.randint(0, len(text))
        piece = rng.choice(PIECES if rng.random() < 0.9 else formulas)
        text = text[:place] + piece + text[place + rng.randint(0, 2) :]
    return text


def read_and_run(reader, text):
    tree = reader(text)
    if reader is not parse_cell:
        try:
            assert parse(write(tree)) == tree
            assert parse_typed(write(tree, ",")) == tree
        except FormulaError as error:
            raise AssertionError(f"{write(tree, ',')} is not read back") from error
    check_value(evaluate(tree, SCOPE))


@pytest.mark.parametrize("reader", [parse, parse_typed, parse_cell])
def test_any_text_is_refused_or_read_back(reader):
    rng, formulas = random.Random(2), [*AGREED, *EXCELS_OWN, *["square[1:2,3]+xs[2]"] * 100]
    texts = [mutated(rng, formulas) for _try in range(2000 * ROUNDS)]
    failures = [f"{t!r}: {why}" for t in texts if (why := failure_of(read_and_run, reader, t))]
    assert not failures, "\n".join(sorted(failures, key=len)[:25])


@pytest.mark.parametrize(
    "text",
    [
        "SEQUENCE(1E9)",
        "MUNIT(1E5)",
        "SEQUENCE(1E5)*SEQUENCE(1,1E5)",
        "MMULT(SEQUENCE(1E5),SEQUENCE(1,1E5))",
        "VSTACK(SEQUENCE(1E5),SEQUENCE(1,1E5))",
        'REPT("a",30000+0*SEQUENCE(1E5))',
        "LINEST(SEQUENCE(2),SEQUENCE(2,1E5)^0.5,TRUE,TRUE)",
        "HYPGEOM.DIST(1E9,2E9,2E9,1E10,TRUE)",
        "SMALL(SEQUENCE(1E5),SEQUENCE(1E5))",
    ],
)
def test_too_much_work_is_refused(text):
    with pytest.raises(TooMuchWork), work_limit(1_000_000):
        evaluate(parse(text))


def test_wildcards_do_not_backtrack():
    assert evaluate(parse('COUNTIF(REPT("a",30000),REPT("*a",100)&"*b*")')) == 0
