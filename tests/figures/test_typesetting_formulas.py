import gzip
import random
import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest
from django.template import Context, Template
from django.utils import translation
from ziamath.nodes.mrow import Mrow

from apps.figures import formula_outlines
from apps.figures.formulas import formula_html, plain_text, powers_html, rich_text
from apps.figures.numbers import number_tex
from apps.figures.tex import mathml

FORMULAS = [
    r"R_c(t)=\frac{\sum_{i=1}^n \lambda_i r_i}{\lambda_c}\left(1-e^{-\lambda_c t}\right)",
    r"K_\text{г}=\frac{\mu_c}{\lambda_c+\mu_c}",
    r"\sigma=\sqrt{\frac{1}{n-1}\sum_{j=1}^{N}(t_j-\bar{t})^2}",
    r"T=\int_0^\infty \left[1-\left(\frac{a}{b}\right)^{m+1}\right]dt \binom{n}{k}",
    r"w=\begin{cases}1,& x<0\\ \left\lfloor \frac{t}{\tau}\right\rfloor,& x\ge 0\end{cases}",
]


def svg(tex):
    return ElementTree.fromstring(formula_html(tex))


def outline(tex):
    return formula_outlines.typeset(mathml(tex, ",", display=True))


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (r"$\lambda_c$ і $T_1$", "λc і T₁"),
        (r"$K_\text{г}(t)$, год⁻¹", "Kг(t), год⁻¹"),
        (r"$R^{*}(t)$ $R^\ast$", "R*(t) R*"),
        (r"$P=e^{-\lambda t}$", "P = e^(−λt)"),
        (r"$8.24\cdot 10^{-5}$", "8,24·10⁻⁵"),
        (r"$\frac{a+b}{2\lambda}$", "(a + b)/(2λ)"),
        (r"$\frac{1}{n}(a-b)$", "(1/n)(a − b)"),
        ("5 $", "5 $"),
    ],
)
def test_plain_text(text, plain):
    assert plain_text(text) == plain


def test_rich_text_escapes_and_sets_symbols_as_text():
    assert rich_text(r"<b> $\lambda_1$") == (
        '&lt;b&gt; <span class="formula-text"><i>λ</i><sub>1</sub></span>'
    )


def test_rich_text_draws_what_text_cannot_show():
    html = rich_text(r"$\frac{1}{2}$ $$x$$")
    assert html.count("<svg") == 2
    assert html.count("formula-display") == 1
    assert "style" not in html


def test_powers_leave_markup_and_tex_as_text():
    assert powers_html("<i>$x$ 10⁻⁵") == '&lt;i&gt;$x$ 10<sup class="power">−5</sup>'


def test_decimal_mark_follows_the_language():
    ukrainian = svg("x=0.5")
    with translation.override("en"):
        english = svg("x=0{,}5")
    assert (ukrainian.get("aria-label"), english.get("aria-label")) == ("x = 0,5", "x = 0.5")
    assert ukrainian[0].get("d") != english[0].get("d")


def test_cyrillic_letters_have_their_own_glyphs():
    assert len({outline(rf"K_\text{{{letter}}}").shapes for letter in "гвїєґ"}) == 5


@pytest.mark.parametrize("tex", FORMULAS)
def test_stylesheet_lowers_a_formula_to_its_baseline(tex, settings):
    drawn = svg(tex)
    _, top, _, height = map(float, drawn.get("viewBox").split())
    css = (settings.BASE_DIR / "static/figures/figures.css").read_text()
    lowered = re.search(rf"\.{drawn.get('class').split()[1]} {{ vertical-align: -(.+)em", css)
    assert float(lowered[1]) == pytest.approx((top + height) / formula_outlines.EM)


@pytest.mark.parametrize("tex", FORMULAS)
def test_quick_rows_give_ziamaths_own_layout(tex, monkeypatch):
    quick = outline(tex)
    monkeypatch.setattr(formula_outlines._Row, "_get_height_nostretch", Mrow._get_height_nostretch)
    assert outline(tex) == quick


def test_threads_do_not_disturb_each_other():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outline, FORMULAS * 2)) == [outline(tex) for tex in FORMULAS] * 2


def test_sixty_formulas_fit_a_light_page():
    generator = random.Random(1)
    page = "".join(
        formula_html(f"{tex}={number_tex(generator.random() / 1e5)}", display=True)
        for tex in FORMULAS * 12
    )
    assert len(gzip.compress(page.encode())) < 100_000


def test_template_tags():
    html = Template(
        "{% load figures %}{% formula 'x' display=True %}{% formula_lines pieces %}"
        "{{ 0.126|number:2 }} {{ '$T_1$'|plain }}{{ missing|number }}"
    ).render(Context({"pieces": ["a", "=b", "+c"]}))
    assert re.findall('aria-label="(.*?)"', html) == ["x", "a", "= b", "+c"]
    assert html.endswith("0,13 T₁")
