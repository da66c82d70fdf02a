"""What users write reaches Typst as text or as a formula, and never stops a report."""

import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from unicodedata import normalize

import pytest

from apps.authoring.texts.markup import AUTHORS
from apps.figures.formulas import formula_html
from apps.reports.blocks import Equation, Grid, Paragraph, Writing
from apps.reports.pdf import report_pdf
from apps.reports.report import Signer
from apps.reports.written_formulas import sound_tex
from apps.tasks.presentation.tables import Cell, Row, Table
from tests.reports.examples import PAGE, pages_of, pdf_of, poppler, report

COMMANDS = r'") #panic("a") \" \u{41} *b* _c_ <d> @e // /* `f` ] \\'
TEX = re.split(
    " {2,}",
    r"a  x  1  2  ,  .  ;  :  !  |  (  )  [  ]  {  }  {  }  ^  _  ^  _  +  -  *  /  =  '  &  \\  \,"
    r"  \frac  \sqrt  \sum  \int  \lim  \bar  \overline  \hat  \vec  \left(  \right)  \left|  \{"
    r"  \right.  \quad  \text{я}  \mathrm  \mathbb  \binom  \limits  \displaystyle  \prime"
    r"  \begin{pmatrix}  \end{pmatrix}  \begin{cases} a & b \\ \end{cases}",
)


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", normalize("NFKC", text))


def words_of(pdf):
    """Each with its left and right edge, in points."""
    boxes = poppler(pdf, "pdftotext", "-f", "2", "-bbox", "-", "-")
    found = re.findall(r'xMin="([\d.]+)" \S+ xMax="([\d.]+)" \S+">([^<]*)', boxes)
    return [(normalize("NFKC", word), float(left), float(right)) for left, right, word in found]


def test_users_text_stays_text():
    page = replace(PAGE, city=COMMANDS, author=Signer("\x00\ud800\uffff\u2028 Ім’я"))
    pages = pages_of(report_pdf(report(conclusions=COMMANDS, page=page)))
    assert squeezed(COMMANDS) in squeezed(pages[0]) and "Ім’я" in pages[0]
    assert squeezed(COMMANDS) in squeezed(pages[-1])
    table = Table(COMMANDS, [COMMANDS], [Row(COMMANDS, [])])
    blocks = [Grid(table, 1), Paragraph("", label=COMMANDS), Equation([["a"]], COMMANDS)]
    assert squeezed(pages_of(pdf_of(blocks))[1]).count(squeezed(COMMANDS)) == 5


def test_every_formula_that_a_user_may_write_is_set():
    draw = random.Random(1)
    typed = (" ".join(draw.choices(TEX, k=draw.randint(1, 6))) for _ in range(1100))
    sound = sorted(filter(None, {sound_tex(one, AUTHORS) for one in typed}))
    assert len(sound) > 200
    blocks = [one for tex in sound for one in (Equation([[tex]], "."), Paragraph(f"ф ${tex}$"))]
    assert " ".join(pages_of(pdf_of(blocks))[1:]).count("ф") == len(sound)


@pytest.mark.parametrize(("header", "row"), [(["№"], []), ([], [Row("", [Cell.of(1)])])])
def test_a_table_may_lack_its_rows_or_its_header(header, row):
    assert "Таблиця 1 – Дані" in pages_of(pdf_of([Grid(Table("Дані", header, row), 1)]))[1]


@pytest.mark.parametrize("terms", [16, 60])
@pytest.mark.parametrize("form", ["{}", r"\frac{{{}}}{{2}}"])
def test_a_formula_in_one_piece_stays_between_the_margins(form, terms):
    tex = form.format("+".join(["777"] * terms))
    words = words_of(pdf_of([Equation([[tex]], ".", 1), Writing([f"${tex}$"[:200]])]))
    assert sum(word.count("777") for word, _left, _right in words) >= terms
    assert all(70.8 < left < right < 567 for _word, left, right in words)


def test_a_subscript_is_not_tucked_under_p():
    def printed(tex):
        *_, (_stop, _left, right) = words_of(pdf_of([Equation([[tex]], ".")]))
        return right

    def on_a_page(tex):
        return float(re.search(r'width="([\d.]+)em"', formula_html(tex))[1])

    for width in (printed, on_a_page):
        assert width("P_k") - width("P") > 0.9 * (width("x_k") - width("x"))


def test_a_fraction_among_cases_keeps_its_size():
    def width(tex):
        [wide] = [
            r - left for word, left, r in words_of(pdf_of([Equation([[tex]], "")])) if word == "777"
        ]
        return wide

    cases = (
        r"\left\{ \begin{array}{ll} \displaystyle \frac{777}{2} & a \\ 1 & b \end{array} \right."
    )
    assert width(cases) == pytest.approx(width(r"\frac{777}{2}"), abs=0.1)


def test_a_character_that_no_font_has_leaves_a_mark():
    def printed(text):
        pdf = pdf_of([Writing([text])])
        return subprocess.run(
            ["pdftoppm", "-f", "2", "-r", "30"], input=pdf, capture_output=True
        ).stdout

    assert printed("а \U0010fff0") != printed("а")


def test_reports_made_at_once_are_not_mixed():
    def text(number):
        pdf = report_pdf(report(answers={}, conclusions=f"Text {number}."))
        return re.findall(r"Text (\d)", pages_of(pdf)[-1])

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(text, range(3))) == [["0"], ["1"], ["2"]]
