import re
from dataclasses import replace

import pytest
from django.utils import translation

from apps.reports.blocks import Equation, Grid, Heading
from apps.reports.document import report_blocks, report_html
from apps.reports.html.blocks import html_blocks
from apps.reports.report import Chapter, worked_solution
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from tests.reports.examples import RIGHT, report, tabular_task, text_of

TASK = get_task("series-risk")


def blocks_of(document, kind):
    return [block for block in report_blocks(document) if isinstance(block, kind)]


@pytest.mark.parametrize("number", TASK.variants)
def test_every_variant_has_a_whole_worked_solution(number):
    html = report_html(
        worked_solution([VisibleValues.key(TASK, TASK.variant(number).inputs)], number)
    )
    text = text_of(html)
    assert f"Варіант {number} " in text
    assert (html.count("</figure>"), html.count('class="caption"')) == (4, 6)
    assert not re.search(r"\d[eE][-+]\d|nan|\$|…|не завершено", text)


def test_the_formulas_hold_the_students_own_numbers():
    text = text_of(report_html(report(RIGHT | {"rate": "7,77e-5", "mttf": "12870"})))
    working = text.split("(2)")[1].split("За сталої")[0]
    assert "7,77" in working and "12 870" in working
    assert "8,24" not in working


def test_every_table_and_figure_is_referred_to():
    with translation.override("en"):
        text = text_of(report_html(report()))
    assert re.findall(r"Figure (\d) –", text) == re.findall(r"Figure (\d)(?! –)", text)
    assert re.findall(r"Table (\d) –", text) == ["1", "2", "3", "4", "5", "6"]
    assert re.findall(r"in Tables? (\d+(?: and \d+)?)", text) == ["1 and 2", "3", "4", "5", "6"]
    assert re.findall(r"formula \((\d+)\)", text) == ["3", "6", "7", "6"]
    assert not re.search("[а-я]", text.split("1 Aim")[1].split("Conclusions")[0])


def test_a_long_formula_wraps_and_repeats_its_sign():
    equations = [item["lines"] for _name, item in html_blocks(blocks_of(report(), Equation))]
    first, second, *_rest = max(equations, key=len)
    assert text_of(first).endswith("+") and text_of(second).startswith("+")


def test_conclusions_keep_their_paragraphs_and_stay_text():
    written = "<b>Ризик</b> $\\frac{1}{2}$ {{ x }}\r\n\r\nДругий\x00абзац"
    ending = report_html(report(conclusions=written)).split("</h1>")[-1]
    assert [text_of(paragraph) for paragraph in re.findall("<p.*?</p>", ending)] == [
        "<b>Ризик</b> 1/2 {{ x }}",
        "Другий абзац",
    ]


def test_columns_merge_and_a_wide_table_is_cut_into_parts():
    key = VisibleValues.key(tabular_task(), {"length": 3})
    parts = html_blocks(blocks_of(worked_solution([key]), Grid))
    _data, merged, left, right, summary = (part for _name, part in parts)
    assert merged.table.header[1:] == ["$P(t)$", "$Q(t)$"]
    assert [cell.text for cell in merged.table.rows[1].cells] == ["0,0500", "0,9500"]
    assert (left.number, right.number, right.continued, summary.number) == (3, 3, True, 4)
    assert left.table.header[1:] + right.table.header[1:] == [f"$m$ = {m}" for m in range(1, 13)]
    assert [row.label for row in right.table.rows] == ["10", "20", "30"]


def test_several_tasks_share_one_numbering():
    single = report()
    second = Chapter(VisibleValues.key(tabular_task(), {"length": 3}))
    bundle = replace(single, chapters=[*single.chapters, second])
    numbers = [heading.number for heading in blocks_of(bundle, Heading)]
    assert numbers == ["1", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "2", "2.1", "2.2", ""]
    assert blocks_of(bundle, Grid)[-1].number == 10
