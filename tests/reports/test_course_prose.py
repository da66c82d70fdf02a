"""What a strict reader checks in the reports of the test paper, the mining course and the fleet."""

import math
import re

import pytest
from django.utils import translation

from apps.reports.blocks import Equation, Grid, Legend
from apps.reports.document import report_blocks, report_html
from apps.reports.report import worked_solution
from apps.tasks.presentation.print_numbers import print_table
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from tests.reports.examples import text_of
from tests.reports.test_grouped_prose import FLEET, report_of, tables_of


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def work(task_id, **changes):
    return report_of(task_id, get_task(task_id).variant(3).inputs, **changes)


def said(report):
    return text_of(report_html(report))


def blocks(report, kind):
    return [block for block in report_blocks(report) if isinstance(block, kind)]


def equations(report):
    return [" ".join(line) for block in blocks(report, Equation) for line in block.lines]


def texts(table, place):
    return [row.cells[place].text.replace("\xa0", " ") for row in table.rows]


@pytest.mark.parametrize(
    ("task_id", "slip", "finding"),
    [
        ("batch-failures", {"chi2": 12.3}, "test does not reject this law"),
        ("bayes-diagnosis", {"posterior": [0.0648, 0.00168]}, "is found to be sound"),
        ("block-redundancy", {"best_element": 1}, "is best placed"),
        ("wheel-wear", {"min_mileage": 314.6, "max_mileage": 165.7}, "reaches it between"),
    ],
)
def test_no_finding_contradicts_the_students_numbers(task_id, slip, finding):
    assert finding in said(work(task_id))
    assert finding not in said(work(task_id, **slip))


def test_a_finding_stays_where_nothing_contradicts_it():
    assert "is best placed on element 3" in said(work("block-redundancy", hot_p=""))
    assert "is found to be sound" in said(work("bayes-diagnosis", posterior=""))


def test_a_close_difference_can_be_checked_from_the_page():
    task = get_task("wheel-wear")
    report = worked_solution([VisibleValues.key(task, task.variant(3).inputs)], 3)
    line = next(one for one in equations(report) if one.startswith("z = ")).split("=", 2)[2]
    limit, start, rate, run, variance, growth, _run, z = map(float, re.findall(r"-?\d[\d.]*", line))
    margin = (limit - start - rate * run) / math.sqrt(variance + growth * run)
    assert margin == pytest.approx(z, rel=5e-4)
    assert not any("= (-" in one for one in equations(report))


@pytest.mark.parametrize("task_id", ["batch-failures", "fleet-statistics"])
def test_no_meaning_is_given_twice(task_id):
    entries = [entry for legend in blocks(work(task_id), Legend) for entry in legend.entries]
    assert len(set(entries)) == len(entries)


@pytest.mark.parametrize(
    ("task_id", "rivals"),
    [("mixed-series", ["k", "k"]), ("fleet-statistics", ["E", "E_i"])],
)
def test_no_letter_has_two_meanings(task_id, rivals):
    symbols = [tex for legend in blocks(work(task_id), Legend) for tex, _meaning in legend.entries]
    assert sum(symbol in rivals for symbol in symbols) == 1


@pytest.mark.parametrize("task_id", ["block-redundancy", "bayes-diagnosis", "wheel-wear"])
def test_no_column_is_printed_twice(task_id):
    grids = blocks(work(task_id), Grid)
    headings = [str(one) for grid in grids for one in grid.table.header[1:] if "$" in str(one)]
    assert len(set(headings)) == len(headings)


def test_the_classes_stand_beside_their_shares_or_alone():
    table = tables_of(report_of("fleet-statistics", FLEET))[
        "Classes and their shares of the failures"
    ]
    assert [cell.text for cell in table.rows[0].cells] == ["500", "600", "550", "0.03"]
    assert "Edges of the classes" in tables_of(report_of("fleet-statistics", FLEET, share=""))


def test_complements_have_the_same_decimals():
    table = tables_of(work("batch-failures"))["Reliability indices by classes"]
    assert (texts(table, 1)[0], texts(table, 2)[0]) == (f"{49 / 51:.4f}", f"{2 / 51:.4f}")
    assert "is 0.97473, and that it is faulty, 0.02527" in said(work("bayes-diagnosis"))


def test_a_table_keeps_one_notation_and_shows_no_underflow():
    lines = [(2.338e-7, 0.0021051), (1.506e-3, 0.0085429), (1.862e-3, 1e-40), (1.787e-3, 0.0)]
    table = print_table(Table("", [], [Row("", list(map(Cell.of, line))) for line in lines]))
    assert texts(table, 1) == ["2.105·10⁻³", "8.543·10⁻³", "≈ 0", "≈ 0"]


def test_simpsons_table_shows_its_weights_and_ends_with_its_terms():
    report = work("mixed-series")
    table = tables_of(report)["Terms of Simpson's sum"]
    assert texts(table, 1) == ["1", "4", "2", "—"]
    *terms, total = map(float, texts(table, 2))
    assert total == pytest.approx(sum(terms), abs=2e-4)
    assert "later ones are negligible" in said(report)
    assert "Simpson" not in said(work("mixed-series", mttf=500.0))


def test_the_order_of_a_laws_parameters_is_given():
    assert "Γ(α; β), Exp(λ), TN(m₀; σ₀), R(λ), W(α; β)" in said(work("mixed-series"))


def test_the_rule_for_an_edge_is_stated_only_where_a_value_lies_on_one():
    assert "on an edge" in said(report_of("life-test", {"times": [5, 10, 17, 25], "step": 10}))
    assert "on an edge" not in said(report_of("life-test", {"times": [5, 11, 17, 25], "step": 10}))
