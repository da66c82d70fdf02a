"""Small things that a lecturer notices: limits, lone words, columns and markers."""

import re
from dataclasses import replace

import numpy as np
import pytest

from apps.figures.chart import Chart, Curve, Points
from apps.figures.svg import chart_svg
from apps.reports.blocks import Equation, Paragraph
from apps.reports.formula_fit import formula_width
from apps.reports.line_breaks import NO_BREAK, with_firm_spaces
from apps.reports.page_fit import column_widths
from apps.tasks.presentation.tables import Cell, Row, Table
from tests.reports.examples import pdf_of, poppler


@pytest.fixture(scope="module")
def pdf():
    return pdf_of([Equation([[r"\sqrt{\sum_{7}^{8} x}"]], ""), Paragraph(r"$\nu$ і $v$")])


def test_a_sum_under_a_root_has_its_limits_above_and_below(pdf):
    boxes = poppler(pdf, "pdftotext", "-f", "2", "-bbox", "-", "-")
    left = {word: float(x) for x, word in re.findall(r'xMin="([\d.]+)"[^>]*>([^<])', boxes)}
    assert left["7"] == pytest.approx(left["8"], abs=0.5) and left["7"] < left["∑"] + 8


def test_nu_is_taken_from_the_formulas_font(pdf):
    assert "\N{MATHEMATICAL ITALIC SMALL NU}" in poppler(pdf, "pdftotext", "-", "-")


def test_a_title_leaves_no_word_alone(pdf):
    lines = poppler(pdf, "pdftotext", "-l", "1", "-layout", "-", "-").splitlines()
    assert len(next(line for line in lines if "»" in line).split()) > 1


def test_an_opening_letter_and_a_samples_number_are_not_parted():
    text = with_firm_spaces("Так. У нас 5 відмов (вибірка 2) у клас В уже, %")
    assert text.replace(NO_BREAK, "~") == "Так. У~нас 5~відмов (вибірка~2) у клас В уже,~%"


def test_a_sign_takes_less_room_in_a_power():
    def added(form):
        return formula_width(form % "-5", 14) - formula_width(form % "5", 14)

    assert added("10^{%s}") < 0.6 * added("1 %s")


def widths(*texts):
    return column_widths(Table("", [], [Row("1", list(map(Cell, texts)))]), 12, 400)


def test_columns_are_equal_where_their_numbers_allow():
    assert widths("7", "1747", "12") == pytest.approx([100] * 4)


def test_a_number_keeps_clear_of_the_rules_beside_a_column_that_wraps():
    found = widths("1234567", "слово " * 40)
    assert found[1] >= 7 * 6 + 10 and sum(found) == pytest.approx(400)  # A digit is 6 pt wide.


@pytest.mark.parametrize("step, slip, drawn", [(10, 0, 10), (2, 0, 5), (2, 9, 6)])
def test_crowded_markers_are_thinned_but_none_off_the_curve(step, slip, drawn):
    x = step * np.arange(1.0, 11)
    points = Points("a", x, x + slip * (x == step), style=0)
    chart = Chart("", "x", "a", [Curve("a", [0, 100], [0, 100], style=0), points])
    assert chart_svg(chart).count("<use") == drawn


def test_a_legend_has_even_rows_and_does_not_repeat_the_axis():
    names = [f"{letter} is a long name" for letter in "abcd"]
    chart = Chart("", "x", "y, h", [Curve(name, [0, 1], [0, 1]) for name in names])
    rows = re.findall(r'y="([\d.]+)">\w is a', chart_svg(chart))
    assert rows[0] == rows[1] != rows[2] == rows[3]
    assert ">y<" not in chart_svg(replace(chart, series=[Curve("y", [0, 1], [0, 1])]))
