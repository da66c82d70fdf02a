import random
import re

import pytest
from django.utils import translation

from apps.figures.formulas import formula_html, plain_text
from apps.figures.tex import mathml
from apps.formulas.evaluator import evaluate
from apps.formulas.parser import parse
from apps.formulas.tex_symbols import with_index
from apps.formulas.tree import Binary, Call, Constant, Name, Unary
from apps.formulas.typesetter import LONGEST_TEX, symbol_tex, typeset, working
from apps.reports.word.omml import omml

TABLES = {"x": (20,), "a": (3,), "b": (3,), "m": (2, 3)}


def tight(tex):
    return tex.replace(" ", "")


def printable(tex):
    return "<svg" in formula_html(tex, display=True) and omml(mathml(tex, ","))


@pytest.mark.parametrize(
    ("formula", "tex"),
    [
        ("1-EXP(-rate*t)", r"1 - e^{-\lambda_c t}"),
        ("-2^2", "(-2)^{2}"),
        ("-(t^2)", "-t^{2}"),
        ("t-(n-1)+(n*t)", "t - (n - 1) + n t"),
        ("t^2^3", "(t^{2})^{3}"),
        ("(t+1)/n/2", r"\frac{t + 1}{n \cdot 2}"),
        ("8.24e-5^2", r"(8.24 \cdot 10^{-5})^{2}"),
        ("SUMPRODUCT(a,b)", r"\sum_{i=1}^{3} a_{i} b_{i}"),
        ("SUM(a[2:3]*b[1:2])", r"\sum_{i=2}^{3} a_{i} b_{i-1}"),
        ("SUM(x[1:i])*2", r"\left(\sum_{k=1}^{i} x_{k}\right) \cdot 2"),
        ("SUM(POWER(x-AVERAGE(x),2))", r"\sum_{i=1}^{20} (x_{i} - \overline{x})^{2}"),
        ("a/SUM(a)", r"\frac{a_{i}}{\sum_{k=1}^{3} a_{k}}"),
        ("rate[i-1]", r"\lambda_{c,i-1}"),
        ("SUMPRODUCT(a,a,b)", r"\sum_{i=1}^{3} a_{i}^{2} b_{i}"),
        ('COUNTIF(x,">="&t)', r"\#\{x \ge t\}"),
        ('IF(t="","",t+1)', "t + 1"),
        ("ABS(LN(t))", r"|\ln t|"),
    ],
)
def test_a_formula_is_written_as_by_hand(formula, tex):
    made = typeset(parse(formula), {"rate": r"\lambda_c"}, TABLES)
    assert tight(made) == tight(tex)
    assert printable(made)


def test_one_text_serves_both_languages():
    tex = typeset(parse("IF(AND(t>1,t<2),1,0)"), {}, {})
    for language, words in {"en": "if and otherwise", "uk": "якщо і інакше"}.items():
        with translation.override(language):
            assert set(words.split()) <= set(re.findall(r"\w+", plain_text(f"${tex}$")))


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ("λc", r"\lambda_{c}"),
        ("T_1", "T_{1}"),
        ("Кг", r"\text{К}_{\text{г}}"),
        ("sigma", r"\sigma"),
        ("MTBF", r"\text{MTBF}"),
        ("Δt", r"\Delta t"),
        ("P(t)", "P(t)"),
    ],
)
def test_a_name_becomes_a_symbol(name, tex):
    assert symbol_tex(name) == tex


@pytest.mark.parametrize(
    ("symbol", "tex"),
    [("t_i", "t_{k}"), ("P(t)", "P_{k}(t)"), ("P(t_i)", "P(t_{k})"), ("n/N", "(n/N)_{k}")],
)
def test_an_index_finds_its_place(symbol, tex):
    assert with_index(symbol, "k") == tex


def test_any_text_stays_text():
    chance = random.Random(1)
    signs = [*"\\{}$&<>#%^_~|\"'()*,. aTλг1\0\u0304", r"\frac", "&lt;", r"\tr[a]{b}"]
    for _ in range(150):
        text = "".join(chance.choices(signs, k=chance.randint(1, 6)))
        for tex in typeset(Constant(text), {}, {}), with_index(symbol_tex(text) or "x", "i"):
            assert not re.search(r"\$|\\frac|\\tr\[", tex), text
            assert printable(tex), text


def test_huge_formulas_are_cut_to_a_page():
    deep = Name("t")
    for _ in range(40):
        deep = Binary("^", Binary("+", Constant(1.0), Binary("/", Name("n"), deep)), Constant(2.0))
    for node in deep, parse("+".join(f"t{n}/n" for n in range(60))):
        tex = typeset(node, {}, {})
        assert r"\ldots" in tex
        assert len(tex) < LONGEST_TEX
        assert tex.count(r"\left") <= 3
        assert printable(tex)


def cells(formula, *place):
    return tight("".join(working(parse(formula), TABLES, *place).pieces("{}{}".format)))


def test_a_working_names_the_cells_that_it_reads():
    assert cells("SUM(x)") == r"x0+x1+x2+\ldots+x19"
    assert cells("SUM(x[1:i])/a[i-1]", 2) == r"\frac{x0+x1}{a0}"
    assert cells("m*a[j]", 2, 3) == r"m5\cdota2"
    assert cells("a-b", 3) == "a2-b2"


@pytest.mark.parametrize("formula", ["t", "a[t]", "a[i-1]+1"])
def test_some_formulas_have_no_working(formula):
    assert not working(parse(formula), TABLES)


def test_the_brackets_of_a_working_keep_its_value():
    """Read back by the rules of school, where a power binds closer than a minus."""
    chance, values = random.Random(2), {"p": -3.0, "q": 2.0}

    def tree(depth):
        if not depth:
            return Name(chance.choice("pq"))
        sign = chance.choice("+-*^n")
        if sign == "n":
            return Unary("-", tree(depth - 1))
        if sign == "^":
            return Call("POWER", (tree(depth - 1), Constant(2.0)))
        return Binary(sign, tree(depth - 1), tree(chance.randrange(depth)))

    for _ in range(200):
        node = tree(3)
        tex = "".join(working(node, {}).pieces(lambda name, _at: f"{values[name]:g}"))
        school = tex.replace(r"\cdot", "*").replace("^{2}", "**2")
        assert eval(school) == evaluate(node, values), tex
