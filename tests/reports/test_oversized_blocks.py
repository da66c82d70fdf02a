"""Whatever is too wide or too tall for a page stays between the margins, with all its text."""

import re
from dataclasses import replace
from io import BytesIO
from unittest.mock import patch

import pytest
from PIL import Image

from apps.figures.illustration import Illustration
from apps.figures.labels import wrapped
from apps.figures.svg import chart_svg
from apps.figures.svg_text import text_width
from apps.figures.tex import runs_text
from apps.reports.blocks import Equation, Grid, Paragraph, Picture, Writing
from apps.reports.page_fit import grids
from apps.reports.pdf import report_pdf
from apps.reports.verification import Facts, Verification
from apps.tasks.presentation.tables import Cell, Row, Table
from tests.figures.examples import RISK_CHART
from tests.reports.examples import pages_of, pdf_of, poppler, report

SUM = "+".join(["777"] * 30)
MATRIX = r"\begin{pmatrix}" + r"\\".join(["777"] * 60) + r"\end{pmatrix}"


def tall_picture():
    Image.new("L", (60, 600)).save(file := BytesIO(), "PNG")
    return Illustration(file.getvalue())


def table(header, *rows):
    return Grid(
        Table("Дані", header, [Row(label, list(map(Cell, cells))) for label, *cells in rows]), 1
    )


def boxes_of(pdf):
    """Each word after the title page, less the pages' numbers: its text and its four edges."""
    edges = r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">([^<]*)'
    found = re.findall(edges, poppler(pdf, "pdftotext", "-f", "2", "-bbox", "-", "-"))
    return [(word, *map(float, box)) for *box, word in found if float(box[3]) > 45]


@pytest.mark.parametrize(
    ("block", "count"),
    [
        (Writing([rf"$\frac{{{SUM}}}{{2}}$"]), 30),
        (Paragraph(rf"Дано $${SUM}+{SUM}$$ і $$\sqrt{{{SUM}}}$$"), 90),
        (Paragraph(f"Дано ${MATRIX}$"), 60),
        (Equation([[rf"\frac{{{SUM}}}{{2}}+\sqrt{{{SUM}}}"]], ".", 1), 60),
        (Equation([[r"\text{777},\," * 60 + "= 1"]], ".", 1), 60),
        (Equation([[MATRIX]], ".", 1), 60),
        (Equation([["a", "= 1"]], "\N{NO-BREAK SPACE}777" * 120), 120),
        (table(["№", "а"], ["1", "777, " * 1500]), 1500),
        (table(["№", "777, " * 1500], ["1", "2"], ["2", "3"]), 1500),
        (table(["Ш" * 300, "Значення"], ["1", "777"]), 1),
        (table(["Ш" * 30, "Ш" * 30], ["1", "777"]), 1),
        (Picture(tall_picture(), "777, " * 400, 1), 400),
    ],
)
def test_it_stays_between_the_margins(block, count):
    boxes = boxes_of(pdf_of([block]))
    assert sum(word.count("777") for word, *_edges in boxes) == count
    assert all(70 < left < right < 568 for _word, left, _top, right, _bottom in boxes)
    # A letter's box reaches below its line.
    assert max(bottom for *_others, bottom in boxes) < 792


def test_a_formula_is_fitted_between_equal_margins(settings):
    settings.REPORT_MARGINS_MM = dict.fromkeys(["left", "right", "top", "bottom"], 40.0)
    boxes = boxes_of(pdf_of([Paragraph(rf"$$\sqrt{{{SUM}}}$$")]))
    edges = [(left, right) for word, left, _top, right, _bottom in boxes if "777" in word]
    assert 113 < min(edges)[0] < 125 and 470 < max(edges)[1] < 483


def test_wordy_columns_are_widened_and_narrow_ones_still_share_a_part():
    wordy = table(["№", *["довга назва " * 40] * 6], ["1", *"123456"])
    assert [len(part.table.header) for part in grids(wordy.table, 1)] == [3, 3, 3]
    mixed = table(["№", "довга назва " * 40, *["x"] * 29], ["1", *["0,123"] * 30])
    assert len(grids(mixed.table, 1)) <= 5


def test_a_long_word_in_a_chart_is_cut():
    lines = wrapped("Ш" * 100, 200, text_width)
    assert "".join(map(runs_text, lines)) == "Ш" * 100 and max(map(text_width, lines)) <= 200


def test_a_long_axis_title_leaves_room_for_the_data():
    svg = chart_svg(replace(RISK_CHART, y_label="довга назва " * 40), width=200, plot_height=140)
    assert float(re.search(r'viewBox="0 0 (\S+)', svg)[1]) > 300


def test_a_displayed_formula_takes_no_empty_line_and_keeps_its_comma():
    def last_line(*texts):
        return boxes_of(pdf_of([*map(Paragraph, texts), Paragraph("Кінець")]))[-1][-1]

    together = last_line("Маємо $$a=b,$$ де")
    assert last_line("Маємо", "$$a=b$$,", "де") == pytest.approx(together, abs=0.1)


@pytest.mark.parametrize("lines", [24, 33, 65])
def test_the_code_is_never_alone_on_a_page(lines):
    unknown = dict.fromkeys(["handed_in_on", "grade", "graded_on"])
    facts = Facts(student="", group="", variant=1, attempts=[], content="", graded_by="", **unknown)
    verified = replace(report(), verification=Verification("ZRXH6V3P4AX7", facts))
    blocks = [Writing([" ".join(["Ш" * 28] * lines)])]  # A word to a line.
    with patch("apps.reports.typst.document.report_blocks", return_value=blocks):
        _title, *pages = pages_of(report_pdf(verified))
    assert re.search("ШШ Код звіту.*Щоб перевірити", pages[-1])
    assert len(pages) == {24: 1, 33: 2, 65: 3}[lines]
