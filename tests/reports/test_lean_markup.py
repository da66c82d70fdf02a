"""WeasyPrint with the markup as written, and measuring its own columns, is the reference."""

import re

import numpy as np
import pytest

from apps.figures.formulas import formula_lines_html, rich_text
from apps.reports import heights, pdf
from apps.reports.document import report_html
from apps.reports.lean_markup import lean
from apps.reports.line_breaks import kept_together
from tests.reports.examples import pages_of, report
from tests.reports.test_shortcuts import pixels

LINE = formula_lines_html(["T", r"= \frac{1}{0{,}25}", "+ 2", "= 6"])
SYMBOLS = rich_text(r"Час $T$ і $t_j$, ($\lambda_c$) та $P^2$; $i$-го елемента")
PAGE = (
    f'<p class="text">\n {SYMBOLS} </p>\n<div class="equation">\n <div>\n {LINE} год.</div></div>'
)


def test_fewer_elements_print_the_same_page(monkeypatch):
    written = kept_together(PAGE)
    assert len(re.findall("<(?:span|i|svg)", lean(written))) < 0.6 * len(
        re.findall("<(?:span|i|svg)", written)
    )
    few = pdf.render_pdf(PAGE)
    monkeypatch.setattr(pdf, "lean", str)
    many = pdf.render_pdf(PAGE)
    assert np.count_nonzero(abs(pixels(few) - pixels(many)) > 0.25) < 10
    assert "".join(pages_of(few)[0].split()) == "".join(pages_of(many)[0].split())


def test_a_line_of_an_equation_has_one_text_alternative():
    assert re.findall('aria-label="([^"]*)"', lean(PAGE)) == ["T = 1/0,25+2 = 6"]


@pytest.mark.parametrize("text", ["<b>a</b> <i>b</i>", "<p>a &lt;p&gt; b</p>", "a <span> </span>b"])
def test_spaces_within_a_line_stay(text):
    assert lean(text) == text


def test_given_column_widths_keep_every_word_on_its_page(monkeypatch):
    def words(html):
        return [sorted(page.split()) for page in pages_of(pdf.render_pdf(html))]

    fixed = report_html(report())
    monkeypatch.setattr(heights, "FEWEST_FIXED_ROWS", 1000)
    measured = report_html(report())
    assert "<col" in fixed and "<col" not in measured
    assert words(fixed) == words(measured)
