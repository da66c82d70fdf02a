"""Small things for which a report is sent back."""

import re

import pytest
from django.utils import translation

from apps.figures.symbols import symbols_in
from apps.reports.blocks import Equation, Paragraph
from apps.reports.formula_fit import broken_lines
from apps.tasks.presentation.print_numbers import data_table
from apps.tasks.presentation.tables import Cell, Row, Table
from tests.reports.examples import pages_of, pdf_of
from tests.reports.test_grouped_prose import report_of, tables_of
from tests.reports.test_practical_prose import equations, inputs_of, paragraphs, solution
from tests.reports.test_typesetting import words_of


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.mark.parametrize(
    ("values", "printed"),
    [
        ([42, 41.6, None], ["42.0", "41.6", "—"]),
        ([0.9, 0.88, 0], ["0.90", "0.88", "0"]),
        ([7, 12], ["7", "12"]),
        ([2, 0.123456], ["2", "0.123456"]),
    ],
)
def test_a_list_of_data_is_even_and_has_no_blank(values, printed):
    [row] = data_table(Table("", [], [Row("", list(map(Cell.of, values)))])).rows
    assert [cell.text for cell in row.cells] == printed


@pytest.mark.parametrize("task_id", ["simple-structures", "mixed-series", "batch-failures"])
def test_no_cell_is_blank(task_id):
    tables = tables_of(solution(task_id, 4)).values()
    assert all(cell.text for table in tables for row in table.rows for cell in row.cells)


def test_the_summary_keeps_what_has_been_found():
    inputs = inputs_of("availability-indices")
    report = report_of("availability-indices", inputs, mtbf=400, mttr="", flow=0.0025)
    summary = paragraphs(report)[-2]
    assert re.findall(r" is ([\d.]+) ", summary) == ["400", "0.0025"] and "repair" not in summary


def test_the_summary_does_not_repeat_its_table():
    report = report_of("batch-failures", inputs_of("batch-failures"), mean=6.789, error_percent="")
    assert "6.789" not in paragraphs(report)[-1]


@pytest.mark.parametrize(
    ("task_id", "start"),
    [("bayes-diagnosis", "P(D_{1}) = "), ("wheel-wear", "m(350) = "), ("life-test", "P_{1} = ")],
)
def test_an_example_is_named_for_its_cell(task_id, start):
    assert any(line.startswith(start) for line in equations(solution(task_id, 4)))


def test_an_auxiliary_formula_is_printed_once():
    assert sum(line.startswith("k = ") for line in equations(solution("mixed-series", 4))) == 1


def test_the_start_of_a_sum_is_a_symbol_but_its_counter_is_not():
    assert symbols_in(r"\sum_{i=r}^{N} x") == ("r", "N", "x")


@pytest.mark.parametrize("terms", range(6, 22))
def test_no_result_is_left_alone_in_a_line(terms):
    pieces = [r"T = \sum t_i", "= 1111", *["+ 2222"] * terms, "= 77777777"]
    lines = broken_lines(Equation([pieces], ".", 1), 14)
    assert "2222" in lines[-1] and " ".join(lines).count("2222") == terms


def test_justifying_does_not_part_a_number_from_its_power():
    words = words_of(pdf_of([Paragraph(f"a 3,31·10⁻⁵ b {'ш' * 30} {'ш' * 30}")]))
    assert any(word.startswith("3,31·10") for word, _left, _right in words)


def test_data_are_tabulated_in_the_order_of_their_use():
    first, _group, _other, pairs, *_rest = tables_of(solution("experiment-statistics"))
    assert (first, pairs) == ("Measurements $a_i$", "Paired observations")


def test_unfinished_work_on_wear_says_only_what_is_so():
    gaps = {"sd": "", "max_mileage": "", "variance": [-0.0094, 0.104, *[""] * 4]}
    report = report_of("wheel-wear", inputs_of("wheel-wear", 4), **gaps)
    said = paragraphs(report)
    [absence] = [n for n, text in enumerate(said) if text.startswith("No answer") and "dev" in text]
    assert "taken as 0" in said[absence - 1] and "168" in said[-1]
    assert tables_of(report)["Characteristics of wear at different mileages"].rows[-1].cells[1].text


def test_the_least_mileage_is_worked_from_its_root_and_hides_the_greatest():
    slip = {"mean_mileage": 231.5, "max_mileage": ""}
    text = " ".join(equations(report_of("wheel-wear", inputs_of("wheel-wear", 4), **slip)))
    [root] = re.findall(r"u_1 = (\S+)", text)
    assert f"231.5 + ({root})" in text and "u_2" not in text


def test_v_is_the_same_letter_in_text_and_in_formulas():
    pdf = pdf_of([Equation([["v"]], ""), Paragraph("$v$")])
    assert pages_of(pdf)[1].count("\N{MATHEMATICAL ITALIC SMALL V}") == 2
