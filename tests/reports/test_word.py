import json
import re
import subprocess
import sys
from dataclasses import replace
from io import BytesIO, StringIO

import docx
import pytest
from django.core.management import call_command
from django.utils import translation
from docx.oxml.ns import nsdecls
from lxml import etree
from PIL import Image

from apps.figures.tex import mathml
from apps.reports.blocks import Equation, Grid, Heading, Paragraph, Picture
from apps.reports.document import report_blocks
from apps.reports.report import Stage, worked_solution
from apps.reports.type_sizes import FULL
from apps.reports.word import pictures, tables
from apps.reports.word.document import report_docx
from apps.reports.word.formulas import equation as written_equation
from apps.reports.word.formulas import rich
from apps.reports.word.omml import omml
from apps.reports.word.page_order import ordered
from apps.tasks.presentation.tables import Row, Table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import all_tasks
from tests.reports.examples import PAGE, RIGHT, report
from tests.reports.word_files import assert_well_made, body_of, find, parts_of, styled, words


@pytest.fixture(autouse=True)
def _ukrainian():
    with translation.override("uk"):
        yield


@pytest.fixture
def rough_pictures(monkeypatch):
    monkeypatch.setattr(pictures, "DOTS_PER_INCH", 10)


def solved(*tasks):
    keys = [task.solve(task.variant(3).inputs).with_substeps for task in tasks]
    shown = zip(tasks, keys, strict=True)
    return worked_solution(
        [VisibleValues(t, key, trusted=frozenset(key.steps)) for t, key in shown]
    )


def equation(tex):
    return etree.fromstring(f"<a {nsdecls('w', 'm')}>{omml(mathml(tex, ',', display=True))}</a>")[0]


def signs(text):
    return sorted(re.findall(r"[^\W_]|[=+−<>≤≥≈/!]", text))


@pytest.mark.parametrize("task", all_tasks(), ids=lambda task: task.id)
def test_every_block_of_every_task_is_native(task, rough_pictures):
    blocks, content = report_blocks(solved(task)), report_docx(solved(task))
    assert_well_made(content)
    body = body_of(content)
    equations, grids, drawings = (
        [one for one in blocks if isinstance(one, kind)] for kind in (Equation, Grid, Picture)
    )
    assert not re.search(r"[$\\]|[_^]\{", words(body))
    assert not re.search(r"\d\.\d", " ".join(find(body, ".//m:t/text()")))
    lines = [" ".join(line) for one in equations for line in one.lines]
    assert len(find(body, ".//m:oMathPara")) >= len(lines) > 0
    for tex in lines:
        assert signs(words(equation(tex))) == signs("".join(mathml(tex, ",").itertext())), tex
    numbers = [f"({one.number})" for one in equations if one.number]
    assert list(map(words, styled(body, "FormulaNumber"))) == numbers
    fields = [code.split()[1] for code in find(body, ".//w:instrText/text()")]
    assert (fields.count("Table"), fields.count("Figure")) == (len(grids), len(drawings))
    assert len(find(body, ".//w:tblHeader")) >= sum(bool(one.table.header) for one in grids)
    assert len(find(body, ".//wp:docPr[string-length(@descr) > 20]")) == len(drawings)


@pytest.mark.parametrize(
    ("tex", "path", "text"),
    [
        ("a(1-p)^2", "m:sSup/m:e", "(1−p)"),
        (r"a(\frac{b}{c})^2", "m:sSup/m:e/m:d/m:e", "bc"),
        (r"\sum_{i=1}^n (a+b)c + d", "m:nary/m:e", "(a+b)c"),
        (r"\int_0^\infty P(t) dt = T", "m:nary/m:sup", "∞"),
        (r"\frac{0.5}{\sqrt{n}}", "m:f/m:num", "0,5"),
        (r"\sqrt[3]{n}", "m:rad/m:deg", "3"),
        (r"\overline{t}_i", ".//m:bar/m:e", "t"),
        ("P'_i", "m:sSub/m:e", "P′"),
        (r"\hat\lambda", "m:acc/m:e", "λ"),
        (r"2|x-y|", "m:d/m:e", "x−y"),
        (r"\left[a\right)", "m:d[m:dPr/m:endChr/@m:val=')']/m:e", "a"),
        (r"\begin{cases}a&b\\c\end{cases}", ".//m:m/m:mr[2]/m:e[1]", "c"),
    ],
)
def test_an_equation_has_the_structure_of_its_formula(tex, path, text):
    assert list(map(words, find(equation(tex), path))) == [text]


def test_brackets_of_any_depth_are_written():
    assert words(equation("(" * 65 + "a" + ")'" * 65)).count("′") == 65


def test_signs_and_names_stay_in_place_in_libreoffice():
    assert list(map(words, equation(r"+\frac{a}{b}"))) == ["\u200b", "+", "ab"]
    for tex in (r"\frac{\ln 100}{b}", r"\frac{\Delta n}{b}"):
        assert find(equation(tex), ".//m:num/m:d/m:dPr/*/@m:val") == ["", ""]
        assert not find(equation(tex), ".//m:den/m:d")


def test_libreoffice_has_no_space_to_double():
    formula = equation(r"a\,b = 2\lg N\ \text{год}")
    plain = [words(run) for run in find(formula, "m:r[m:rPr/m:nor]")]
    assert plain == ["\u2009lg\u2009", "\u00a0год"]
    assert "a\u2009b" in words(formula)


def test_a_unit_stays_whole():
    assert "796 умов.\u00a0од. і" in rich("Ризик 796 умов. од. і час")


def test_punctuation_stays_with_its_symbol():
    text = etree.fromstring(f"<a {nsdecls('w', 'm')}>{rich('. A $x$, $y$ or $z$.')}</a>")
    assert list(map(words, text)) == [". A ", "x,", " ", "y", " or ", "z."]
    text = etree.fromstring(f"<a {nsdecls('w', 'm')}>{rich('A ($x$), $y$ (b)')}</a>")
    assert list(map(words, text)) == ["A ", "(x),", " ", "y", " (b)"]


def test_a_value_stays_with_its_symbol():
    xml = rich("Для $t$ = 100\u00a0год, $a$ = 2·10⁻⁵ і", running=True)
    text = etree.fromstring(f"<a {nsdecls('w', 'm')}>{xml}</a>")
    assert list(map(words, find(text, "m:oMath"))) == ["t = 100\u00a0год,", "a"]


def test_a_numbered_formula_of_one_line_holds_its_legend_in_libreoffice():
    one, two = (written_equation(Equation([["a=b"]] * n, ",", 1, leads=True)) for n in (1, 2))
    assert "keepNext" in one and "cantSplit" not in one and "cantSplit" in two


def test_the_page_and_its_pictures(settings):
    settings.REPORT_MARGINS_MM = {"top": 21, "right": 22, "bottom": 23, "left": 40}
    document = docx.Document(BytesIO(content := report_docx(report())))
    page, normal = document.sections[0], document.styles["Normal"]
    assert [round(one.mm) for one in (page.page_width, page.left_margin)] == [210, 40]
    assert (normal.font.size.pt, normal.paragraph_format.line_spacing) == (14, 1.5)
    assert find(parts_of(content)["word/styles.xml"], "//w:lang/@w:val") == ["uk-UA"]
    widths = [round(shape.width.mm) for shape in document.inline_shapes]
    assert min(widths) >= 0.7 * max(widths) and max(widths) == 210 - 22 - 40
    for part in document.part.package.image_parts:
        assert Image.open(BytesIO(part.blob)).convert("L").getextrema() == (0, 255)
    assert "Т. Ю. Мельник" in words(body_of(content))
    assert not styled(body_of(content), "StateOfTheWork")


def after_lines(count, *blocks):
    """A page holds 30 lines of 14 pt at spacing 1.5."""
    return ordered([*[Paragraph("Рядок.")] * count, *blocks], FULL)[count:]


def table_of(rows):
    return Grid(Table("Дані", ["№"], [Row(str(row), []) for row in range(rows)]), 1)


def holding(xml, path):
    elements = find(etree.fromstring(f"<a {nsdecls('w', 'm')}>{xml}</a>"), path)
    return [bool(find(one, ".//w:keepNext")) for one in elements]


def test_text_moves_up_past_a_table_that_does_not_fit_but_not_from_the_next_section():
    blocks = [Paragraph("У таблиці 1.", leads=True), table_of(5), Paragraph("Далі. " * 30)]
    roomy, tight = (after_lines(count, *blocks, Heading("Ризик", "2")) for count in (5, 25))
    assert [one.kind for one in roomy] == ["paragraph", "grid", "paragraph", "heading"]
    assert [one.kind for one in tight] == ["paragraph", "paragraph", "grid", "heading"]
    assert not tight[0].leads


def test_a_table_that_barely_fits_may_split():
    """Its 13 lines take 259 pt with the caption, and 19 lines of text leave 262."""
    assert not after_lines(18, table_of(12))[0].splits
    assert after_lines(19, table_of(12))[0].splits


def test_a_section_may_begin_before_a_table_that_would_leave_a_large_gap():
    def kinds(heading):
        blocks = table_of(5), heading, Paragraph("Далі. " * 40)
        tall = replace(blocks[0].table, title="Дуже довга назва " * 40)
        return [one.kind for one in after_lines(20, Grid(tall, 1), *blocks[1:])]

    assert kinds(Heading("Ризик", "2")) == ["heading", "paragraph", "grid"]
    assert kinds(Heading("Підсумок", "2", summary=True))[0] == "grid"


def test_a_chart_shrinks_to_fill_its_page():
    chart = next(one for one in report_blocks(report()) if isinstance(one, Picture))
    assert after_lines(5, chart)[0].scale == 1
    assert 0.7 <= after_lines(22, chart)[0].scale < 1


def test_a_long_table_or_formula_may_break_two_lines_from_either_end():
    (slab,) = after_lines(0, table_of(13))
    xml = tables.grid(slab.item["part"], whole=not slab.splits)
    assert holding(xml, ".//w:tr") == [True, True, *[False] * 10, True, False]
    assert xml.count("<w:tblHeader/>") == 1
    formula = written_equation(Equation([["a=b"]] * 5, "."))
    assert holding(formula, "w:p") == [True, False, False, True, False]
    numbered = written_equation(Equation([["a=b"]] * 5, ".", 1))
    assert holding(numbered, ".//w:tr") == [True, False, False, True, False]


def test_users_text_stays_text(rough_pictures):
    odd = "<w:p/> & $x_1$ \x00\x0b\uffff" + "я" * 300
    typed = "Ціна $5 і $6 </w:t>\x07\ufffe, $\\frac{1$, а $\\lambda=0,5$"
    page = replace(PAGE, department=odd, discipline=odd, city=odd)
    content = report_docx(report(RIGHT | {"mttf": "<b>\x01$a$"}, conclusions=typed, page=page))
    assert_well_made(content)
    body = body_of(content)
    assert "<w:p/> & $x_1$" in words(body)
    last = styled(body, "Normal")[-1]
    assert words(last) == "Ціна $5 і $6 </w:t>  , $\\frac{1$, а λ=0,5"
    assert list(map(words, find(last, "m:oMath"))) == ["λ=0,5"]


def test_faulty_work_is_marked_and_keeps_its_key(rough_pictures):
    def text(answers):
        return words(body_of(report_docx(report(answers, Stage.DRAFT))))

    key = f"{float(RIGHT['p_at_time']):.4f}".replace(".", ",")[:5]
    assert key in text(RIGHT)
    faulty = text({"rate": "1e-3"})
    assert key not in faulty and "Стан роботи" in faulty


def test_the_compact_form_is_shorter(rough_pictures):
    full, compact = (body_of(report_docx(replace(report(), compact=one))) for one in (False, True))
    assert styled(full, "WhereContinued") and not styled(compact, "WhereContinued")


def test_a_bundle_has_contents_that_lead_to_its_headings(rough_pictures):
    content = report_docx(solved(*list(all_tasks())[-2:]))
    assert_well_made(content)
    body = body_of(content)
    links = find(body, ".//w:hyperlink/@w:anchor")
    assert links and links == find(body, ".//w:bookmarkStart/@w:name")
    choices = find(body, ".//*[@Requires]")
    assert choices and all(one.get("Requires") in one.nsmap for one in choices)


def test_the_command_goes_by_the_extension(tmp_path, rough_pictures):
    line = {"task": "life-test", "variant": 1, "output": str(tmp_path / "a.DOCX"), "blank": True}
    (tmp_path / "batch").write_text(json.dumps(line))
    call_command("report", batch=str(tmp_path / "batch"), stdout=StringIO())
    call_command("report", "life-test", variant="1", output=str(tmp_path / "b.docx"))
    assert styled(body_of((tmp_path / "a.DOCX").read_bytes()), "RuledLine")
    assert styled(body_of((tmp_path / "b.docx").read_bytes()), "Formula")


def test_its_libraries_are_loaded_only_to_write_a_file():
    code = (
        "import sys, django; django.setup();"
        "import apps.reports.urls, apps.reports.management.commands.report;"
        "sys.exit(bool({'docx', 'resvg_py'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
