"""What a lecturer expects of a draft without having to ask."""

import numpy as np
import pytest
from django.utils import translation

from apps.authoring.building.axes import is_axis
from apps.authoring.building.builder import build_task
from apps.authoring.building.calculation import calculate
from apps.authoring.building.draws import draw
from apps.authoring.checks.problems import problems
from apps.authoring.definition import Around, Chart, Definition, Input, Series
from apps.authoring.importer.pasted_series import follow_pasted
from apps.authoring.importer.symbols import set_symbols
from tests.authoring.factories import spares, with_step


def drawn(value):
    definition = Definition(inputs=[Input(key="x", value=value, source=Around(share=0.2))])
    rng = np.random.default_rng(1)
    return [draw(definition, rng)["x"] for _ in range(60)]


def test_each_value_varies_near_its_own_in_its_own_decimals():
    own = np.array([500, 0.25, 0, -40, 12.5])
    rows = np.array(drawn(own.tolist()))
    assert (abs(rows - own) <= 0.2 * abs(own) + 1e-12).all()
    for column, decimals in zip(rows.T, (0, 2, 0, 0, 1), strict=True):
        assert (column.round(decimals) == column).all()
    assert [len(set(column)) > 5 for column in rows.T] == [True, True, False, True, True]


def test_order_totals_gaps_and_the_scatter_of_readings_are_kept():
    assert (np.diff(drawn([100, 104, 130, 131, 400])) > 0).all()
    assert (np.diff(drawn([0.99, 0.9, 0.85, 0.4])) < 0).all()
    shares = np.array(drawn([[0.25, 0.6, 0.15], [0.5, 0.1, 0.4]]))
    assert np.allclose(shares.sum(axis=2), 1)
    assert len(np.unique(shares, axis=0)) > 10
    assert {(row[1], row[2]) for row in drawn([30, None, "—", 70])} == {(None, "—")}
    readings = np.array(drawn([0.86, 0.88, 0.87, 0.86]))
    assert np.ptp(readings, axis=1).max() < 0.041
    assert np.ptp(readings.mean(axis=1)) > 0.2


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([10.0, 20.0, 30.0], True),
        ([1.0, 2.0, 5.0, 10.0, 25.0], True),
        (["pump", "valve"], True),
        ([120.0, 95.0, 340.0], False),
        ([93.0, 127.0, 340.0, 412.0, 980.0], False),
    ],
)
def test_durations_are_no_axis(cells, expected):
    assert is_axis(cells) == expected


def test_an_error_is_told_once():
    with translation.override("en"):
        found = problems(with_step(spares(), "demand", formula="units/0"))
    assert [(one.key, "#DIV/0!" in one.message) for one in found] == [("demand", True)]


def formula_of(**fields):
    return build_task(with_step(spares(), "last", **fields), "own-x-1").steps["last"].formula


def test_a_choice_is_printed_by_its_labels():
    options = [{"value": 1, "label": {"en": "enough"}}, {"value": 2, "label": {"en": "short"}}]
    tex = formula_of(formula="IF(demand<1, 1, 2)", kind="choice", options=options)
    assert "enough" in tex and "short" in tex
    assert (tex.count("1"), tex.count("2")) == (1, 0)


def test_rounding_up_is_a_ceiling_only_where_nothing_is_negative():
    assert r"\lceil" in formula_of(formula="ROUNDUP(demand*units, 0)")
    assert r"\lfloor" in formula_of(formula="ROUNDDOWN(demand/3, 0)")
    assert r"\lceil" not in formula_of(formula="ROUNDUP(demand - units, 0)")
    assert r"\lfloor" not in formula_of(formula="ROUNDDOWN(LN(rate), 0)")


def test_headings_that_are_words_or_formulas_get_short_symbols():
    steps = [
        ("mean", "Середнє_значення", "Середнє значення", "AVERAGE(t)", ()),
        ("square", "t_T_2_n", "(t-T)^2*n", "(t - mean)^2", (3,)),
        ("total", "Сума_t_T_2_n", "Сума: (t-T)^2*n", "SUM(square)", ()),
    ]
    definition = Definition(
        inputs=[{"key": "t", "symbol": "t", "value": [1, 2, 6]}],
        steps=[
            {"key": key, "name": name, "title": {"uk": title}, "formula": formula, "shape": shape}
            for key, name, title, formula, shape in steps
        ],
    )
    set_symbols(definition)
    assert [step.symbol for step in definition.steps] == [r"\bar{t}", "a", r"\Sigma_{a}"]
    assert definition.steps[2].title == {"uk": r"Сума: $(t-T)^2 \cdot n$"}


def test_a_chart_of_a_pasted_column_follows_the_column():
    series = [Series(x="{1;2;6}", y="{0.333;0.667;2}"), Series(y="{5;6;7}")]
    definition = Definition(
        inputs=[{"key": "t", "value": [1, 2, 6, 9]}],
        steps=[{"key": "third", "formula": "t/3", "shape": (4,)}],
        charts=[Chart(key="chart", series=series)],
    )
    follow_pasted(definition, calculate(definition))
    found = [(one.x, one.y) for one in definition.charts[0].series]
    assert found == [("t[1:3]", "third[1:3]"), ("", "{5;6;7}")]
