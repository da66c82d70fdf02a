import random

import pytest

from apps.reports.document import report_html
from apps.reports.written_formulas import written_pieces
from tests.reports.examples import report, text_of


def formulas(text):
    (pieces,) = written_pieces([text])
    assert "".join(piece.text for piece in pieces) == text
    return [piece.tex for piece in pieces if piece.tex]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"Отже, $P(t) = e^{-\lambda t}$.", [r"P(t) = e^{-\lambda t}"]),
        ("$P$ і $Q$", ["P", "Q"]),
        ("$K_г > 0,95$", [r"K_{\text{г}} > 0{,}95"]),
        ("$ q < 5% $", [r"q < 5\%"]),
        ("$T = 5 год$", [r"T = 5{\text{ год}}"]),
        (r"$$\frac{1}{\sqrt{n}}$$", [r"\frac{1}{\sqrt{n}}"]),
        ("коштує $5, а ризик ($R_1$) малий", ["R_1"]),
    ],
)
def test_formulas_are_found(text, expected):
    assert formulas(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "коштує $5, а той $7",
        "коштує 5$, а той 7$.",
        "коштує 5 $, а той 7 $.",
        "from $5-$7, or $5 and more$",
        "=$A$1*$B2+$C3",
        r"$\frac{1}{$",
        r"$\frac{1}$",
        "$x^$",
        "$x_1_2$",
        "${}$",
        r"$\left( x$",
        r"$\lamda$",
        r"$\href{a}{b}$",
        r"$\text{<b>x</b>}$",
        r"$\hspace{9999em}$",
        "$" + "x+" * 200 + "1$",
        "$" + r"\sqrt{" * 9 + "x" + "}" * 9 + "$",
        "$" + r"\sqrt" * 30 + " x$",
        "$" * 999,
    ],
)
def test_the_rest_stays_text(text):
    assert formulas(text) == []


def test_only_so_much_is_typeset():
    assert len(formulas("$x^2$ " * 3000)) == 400


def test_no_jumble_raises_an_error():
    rng = random.Random(1)
    tokens = [
        *"{}{}^_x1(|,%<я' ",
        *[r"\frac", r"\sqrt", r"\left(", r"\right)", r"\bar", r"\text", r"\sum"],
    ]
    texts = [f"${''.join(rng.choices(tokens, k=rng.randint(1, 6)))}$" for _ in range(300)]
    html = report_html(report(conclusions="\n".join(texts)))
    assert 0 < sum(bool(formulas(text)) for text in texts) < 300 and "</html>" in html


def test_conclusions_are_typeset_and_never_markup():
    html = report_html(report(conclusions=r"<i>Маємо $\frac{1}{T_1} < 0,5$ за $5, не $7"))
    assert "<i>Маємо 1/T₁ < 0,5 за $5, не $7" in text_of(html)
