import numpy as np
import pytest
from django.utils import translation

from apps.authoring.building.calculation import calculate
from apps.formulas.evaluator import evaluate
from apps.formulas.limits import FormulaError, TooMuchWork, work_limit
from apps.formulas.parser import parse
from apps.formulas.values import Error, cells_of
from tests.authoring.definitions import column, defined

DATA = {
    "d": [3, -1, 4, 0, 5],
    "w": [2, None, "x", 7, True],
    "r": {"value": [5, 4, 3, 2, 1], "across": True},
    "m": [[1, 2], [3, 4], [5, 6], [7, 8], [9, 10]],
    "k": 2,
}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def values(inputs, steps):
    return {key: cells_of(one) for key, one in calculate(defined(inputs, steps)).items()}


def plain(cell):
    return "error" if isinstance(cell, Error) else 0.0 if cell is None else cell


@pytest.mark.parametrize("recurring", [False, True])
@pytest.mark.parametrize(
    "formula",
    [
        "d[i]*k + r[i]",
        "1/d[i]",
        "d[i-1]",
        "IFERROR(d[i+1], 9)",
        "w[i]",
        'w[i]&"!"',
        'IF(d[i]>0, LN(d[i]), "-")',
        "d[i]/SUM(d)",
        "MAX(d[i], r[i], 2)",
        "AND(d[i]>0, r[i]>2)",
        "SUM(m[i, 1:2])",
        "SUM(m[1:i, 1:2])",
        "m[6-i, k]",
        "m[i]",
        "d[w[i]]",
        "SUM((d-d[i])^2)",
        'COUNTIF(d, "<"&d[i])',
        "INDEX(m, i, 2)",
        "SMALL(d, i)",
        "SUM(d[i-1:i])",
        "SUM(d[1:i-1])",
        *(
            f"{function}({part})"
            for function in ("SUM", "AVERAGE", "PRODUCT", "MAX", "MIN")
            for part in ("d[1:i]", "r[i:5]", "d[3:i]", "w[2:i]")
        ),
    ],
)
def test_a_table_holds_what_its_formula_gives_cell_by_cell(formula, recurring):
    scope = calculate(defined(DATA, {}))
    cells = (evaluate(parse(formula), scope | {"i": row + 1.0}) for row in range(5))
    expected = [plain(cells_of(cell)[0]) for cell in cells]
    text = f"IF(i>0, {formula}, x[i])" if recurring else formula
    found = values(DATA, {"x": column(text, 5)})["x"]
    assert list(map(plain, found)) == pytest.approx(expected)


def test_whole_formulas_and_pieces_fill_their_cells():
    corner = {"rows": (2, 3), "columns": (2, 2), "formula": "{7;8}"}
    steps = {"x": column("d*k", 5, "100"), "y": {"formula": "10*i+j", "shape": (3, 2)}}
    steps["y"]["pieces"] = [corner]
    found = values(DATA, steps)
    assert found["x"] == [100, -2, 8, 0, 10]
    assert found["y"] == [11, 12, 21, 7, 31, 8]


def test_a_long_column_may_be_filled_upwards():
    steps = {"x": column("IF(i=3000, 1, x[i+1]+2)", 3000)}
    assert values({}, steps)["x"] == list(range(5999, 0, -2))


def test_columns_may_build_on_one_another_in_any_order():
    steps = {
        "last": "x[4]",
        "x": column("x[i-1]+v[i-1]", 4, "1"),
        "v": column("2*x[i]", 4),
    }
    found = values({}, steps)
    assert (found["x"], found["v"], found["last"]) == ([1, 3, 9, 27], [2, 6, 18, 54], [27])


@pytest.mark.parametrize(
    "step",
    [
        column("SUM(d[1:i])", 5000),
        column("MAX(d[i:5000])", 5000),
        column("d[i]/SUM(d)", 5000),
        column("x[i-1]+d[i]/SUM(d)", 5000, "0"),
        column("AVERAGE(x[1:i-1])+1", 5000, "0"),
        column("IF(i=5000, 1, SUM(x[i+1:5000])/5000)", 5000),
    ],
)
def test_running_sums_and_recurrences_cost_a_few_operations_a_cell(step):
    with work_limit(5000 * 30):
        assert np.isfinite(calculate(defined({"d": [1.5] * 5000}, {"x": step}))["x"]).all()


@pytest.mark.parametrize(
    "steps, cause",
    [
        ({"x": "x+1"}, "circle"),
        ({"x": column("SUM(x)", 3)}, "circle"),
        ({"x": column("y[i]", 3), "y": column("x[4-i]", 3)}, "circle"),
        ({"x": "k+nothing"}, "no value named “nothing”"),
        ({"x": "i"}, "no value named “i”"),
        ({"x": "d*2"}, "5 × 1 values, but the step has 1 × 1"),
        ({"x": column("d*2", 4)}, "5 × 1 values, but the step has 4 × 1"),
        ({"x": column("m*i", 5)}, "5 × 2 values"),
        ({"x": "1+"}, "cannot be read"),
    ],
)
def test_a_fault_names_its_step(steps, cause):
    with pytest.raises(FormulaError, match=f"Step “[xy]”: .*{cause}"):
        values(DATA, steps)


def test_the_steps_share_one_allowance():
    one = {"a": column("MEDIAN(d[1:i])", 5)}
    with work_limit(400):
        values(DATA, one)
    with pytest.raises(TooMuchWork), work_limit(400):
        values(DATA, {f"a{n}": one["a"] for n in range(50)})
