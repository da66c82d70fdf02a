"""An author's text is typeset where it is sound, and stays as it was typed where it is not."""

import random

import pytest
from django.utils import translation

from apps.authoring.texts.markup import lazy_words, safe_tex, safe_text, tex_problem, text_problem
from apps.figures.formulas import formula_html, plain_text, rich_text
from apps.reports.sentences import PLACEHOLDER
from apps.reports.word.formulas import rich as word_rich


@pytest.mark.parametrize(
    "text",
    [
        r"$$f(t) = \begin{cases} 1 & t < 0 \\ 0 & \text{інакше} \end{cases}$$",
        r"$\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}$",
        r"$K_{гот} = \frac{T_о}{T_о + T_в}$",
        r"м$^2$ і $t$-критерій",
        "$" + " + ".join(rf"\lambda_{{{n}}}" for n in range(50)) + "$",
    ],
)
def test_sound_formulas_are_typeset(text):
    assert text_problem(text) is None
    html = rich_text(safe_text(text))
    assert 'class="formula' in html and "$" not in html


@pytest.mark.parametrize(
    "text", ["from $5 to $6", "=$A$1+$B$2", "$A$1=$B$2", "5$ or 6$", "100% and %s", "a lone $"]
)
def test_prices_cells_and_per_cent_signs_stay(text):
    assert text_problem(text) is None
    assert plain_text(safe_text(text)) == rich_text(safe_text(text)) == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"$\frac{1}{2$", "has no pair"),
        (r"$\href{javascript:x}{y}$", r"“\href”"),
        (r"$\frac{1}$", "is complete"),
        (r"so $\lambda = 3", "is not closed"),
        ("$" + r"\left(" * 30 + "x" + r"\right)" * 30 + "$", "too deeply"),
        ("$" + "x+" * 600 + "1$", "longer than 1000"),
        (r"$\begin{array}{l} a \end{array}$", "cannot be typeset"),
    ],
)
def test_a_broken_formula_is_explained_and_stays_text(text, cause):
    with translation.override("en"):
        assert cause in text_problem(text)
    assert plain_text(safe_text(text)) == text


def test_a_placeholder_is_only_text():
    assert not PLACEHOLDER.search(safe_text(r"%(table)s and $5\%(a)s$"))


def test_one_language_is_enough():
    both, one = lazy_words({"uk": "так", "en": "yes"}), lazy_words({"uk": "так", "en": ""})
    with translation.override("en"):
        assert (str(both), str(one)) == ("yes", "так")


def test_any_jumble_can_be_set():
    pieces = r"$ $ $$ { } _ ^ \frac \sqrt \left( \right) \text{ & \\ \ % x 1,5 я <b> ' \hat \sum"
    pieces = [*pieces.split(), r"\begin{cases}", r"\end{cases}", r"\limits", " ", "\0", "#", "["]
    rng, sound = random.Random(1), 0
    for _ in range(1500):
        typed = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        text = safe_text(f"${typed}$")
        assert "<b>" not in rich_text(text) + word_rich(text) + formula_html(safe_tex(typed))
        plain_text(text)
        sound += tex_problem(typed) is None
    assert sound > 50
