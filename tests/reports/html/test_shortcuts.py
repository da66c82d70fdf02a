"""WeasyPrint without the shortcuts is the reference, so these catch a change in its internals."""

import gc
import io
import re
import subprocess
from dataclasses import asdict

import numpy as np
import pytest
import segno
from matplotlib.image import imread
from ziamath import styles
from ziamath.nodes import mnumber, moperator, nodetools

from apps.figures import formulas
from apps.figures.diagram import Block, BlockDiagram, InParallel, StateGraph, diagram_svg
from apps.figures.formulas import formula_html
from apps.figures.svg import chart_svg
from apps.reports.document import report_html
from apps.reports.html.pdf_operators import drawing_of
from apps.reports.pdf import render_pdf
from tests.figures.examples import CHARTS, DIAGNOSIS, RISK_CHART
from tests.reports.examples import pages_of, report

SENTENCE = "Імовірність безвідмовної роботи системи знаходимо за формулою. "
# The same words in several styles and widths, which must not be taken for one another.
ROW = f"<tr><td>{SENTENCE * 2}</td><td>Час роботи, год</td><td><b>0,95</b></td><td>0,95</td></tr>"
TEXT = (
    f'<h2>{SENTENCE}</h2><p class="text">{SENTENCE * 3}</p>'
    f'<p class="text"><i>{SENTENCE * 3}</i></p><aside class="shortcomings">{SENTENCE * 3}</aside>'
    f'<div class="grid"><table>{ROW * 2}</table></div><p>Час роботи, год</p>'
)
FORMULA = r"\sqrt{\frac{\sum_{i=1}^{n} \left(t_i - 12{,}5\right)^2}{n - 1}}"
GROUP = BlockDiagram("Схема", InParallel([Block("1"), Block(r"$\lambda_2$")], needed=1))
QR = segno.make_qr("7KQ2-M9XD-40TB").svg_inline(omitsize=True, border=0)


def pixels(pdf):
    command = ["pdftoppm", "-png", "-r", "96", "-singlefile", "-"]
    png = subprocess.run(command, input=pdf, capture_output=True, check=True)
    assert not png.stderr
    return imread(io.BytesIO(png.stdout))[..., 0]


def both_ways(html):
    return render_pdf(html), render_pdf(html, shortcuts=False)


def test_remembered_layout_changes_no_pixel():
    first, alone = both_ways(TEXT)
    assert np.array_equal(pixels(first), pixels(alone))
    assert render_pdf(TEXT) == first


def test_drawings_look_as_weasyprint_draws_them():
    quick, alone = both_ways(
        f"<div>{formula_html(FORMULA)} {diagram_svg(GROUP)} {diagram_svg(StateGraph('Граф', 2))}"
        f"</div><figure>{chart_svg(RISK_CHART)}</figure>"
        f'<aside class="verification"><div class="qr">{QR}'
        "</div><div>Код</div></aside>"
    )
    # A few pixels differ, because WeasyPrint's round corners are not quite round.
    assert np.count_nonzero(abs(pixels(quick) - pixels(alone)) > 0.25) < 50
    assert set(pages_of(alone)[0].split()) < set(pages_of(quick)[0].split())
    assert len(pages_of(quick)) == 1 and "Допустимий ризик" in pages_of(quick)[0]


def test_a_whole_report_looks_as_weasyprint_prints_it():
    def pages(pdf):
        command = ["pdftoppm", "-gray", "-r", "60", "-"]
        printed = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout
        return np.frombuffer(printed, np.uint8).astype(int)

    quick, alone = map(pages, both_ways(report_html(report())))
    assert quick.size == alone.size
    assert np.count_nonzero(abs(quick - alone) > 96) < 0.002 * np.count_nonzero(alone < 128)


def test_a_whole_report_has_the_formulas_that_ziamath_alone_sets(monkeypatch):
    def typeset_afresh():
        formulas._svg.cache_clear()
        formulas._rich_text.cache_clear()
        return report_html(report())

    quick = typeset_afresh()
    monkeypatch.setattr(styles, "asdict", asdict)
    monkeypatch.setattr(mnumber, "subglyph", nodetools.subglyph)
    monkeypatch.setattr(moperator, "subglyph", nodetools.subglyph)
    monkeypatch.delattr("apps.figures.formula_outlines._Row._get_height_nostretch")
    assert typeset_afresh() == quick


def test_hatching_has_the_same_tone_in_the_same_place():
    def tones(pdf):
        return pixels(pdf)[:400, :760].reshape(10, 40, 19, 40).mean(axis=(1, 3))

    quick, alone = both_ways(chart_svg(DIAGNOSIS))
    assert tones(quick) == pytest.approx(tones(alone), abs=0.04)


def test_our_own_pictures_are_not_left_to_weasyprint():
    pictures = [*map(chart_svg, CHARTS), diagram_svg(GROUP), formula_html(FORMULA), QR]
    assert all(drawing_of(picture) for picture in pictures)


@pytest.mark.parametrize(
    "shape",
    [
        '<ellipse cx="5" cy="5" rx="4"/>',
        '<path d="M0 0A5 5 0 0 1 9 9"/>',
        '<path d="M0 0 9 9 0 9"/>',
        '<rect width="9" height="9" opacity="0.5"/>',
        '<rect width="9" height="9" fill="red"/>',
        '<g transform="scale(2) skewX(9)"/>',
        '<text x="0" y="9">a<tspan>b</tspan></text>',
        '<text x="0" y="9">🚂</text>',
        "<g>",
    ],
)
def test_what_is_not_known_is_not_guessed(shape):
    assert drawing_of(f'<svg viewBox="0 0 9 9">{shape}</svg>') is None


def test_an_unknown_picture_is_still_printed_and_a_label_stays_text():
    start = '<svg width="300" height="30" viewBox="0 0 300 30"><text x="0" y="20"'
    label = ") Tj ET Q &lt;b&gt; \\"
    html = f'{start} opacity="0.5">Pale</text></svg><br>{start}>{label}</text></svg>'
    assert re.sub(r"\s", "", pages_of(render_pdf(html))[0]) == "Pale)TjETQ<b>\\"


def test_the_garbage_collector_is_back_after_a_failure(monkeypatch):
    monkeypatch.setattr("apps.reports.html.shortcuts.quick_pdf", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        render_pdf("<p>Text</p>")
    assert gc.isenabled()
