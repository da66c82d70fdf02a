import re
import subprocess
from dataclasses import replace
from functools import cache

import pytest
from django.core.management import call_command

from apps.figures.formulas import formula_html, rich_text
from apps.reports.blocks import Heading
from apps.reports.document import report_blocks
from apps.reports.fingerprint import fingerprint
from apps.reports.html_blocks import html_blocks
from apps.reports.page_plan import Slab, planned
from apps.reports.pdf import render_pdf, report_pdf
from apps.reports.report import Chapter, worked_solution
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from tests.reports.blank_feet import blank_feet
from tests.reports.examples import pages_of, report, tabular_task


@cache
def solution(task_id):
    task = get_task(task_id)
    return report_pdf(worked_solution([VisibleValues.key(task, task.variant(3).inputs)], 3))


def poppler(pdf, *command):
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


@pytest.mark.parametrize(
    "task_id", ["series-risk", "failure-data", "mixed-series", "idle-intervals"]
)
def test_no_page_is_left_a_quarter_empty(task_id):
    _title, *feet, _last = blank_feet(solution(task_id))
    assert max(feet) < 1 / 4 and sum(feet) / len(feet) < 0.12


def test_a_blank_foot_is_measured():
    assert blank_feet(render_pdf('<p style="padding-top: 120mm">Text</p>')) == [
        pytest.approx(0.51, abs=0.02)
    ]


def order(*heights):
    """Of blocks on pages 700 high; the negative ones are figures."""
    slabs = [Slab("block", {"n": n}, [abs(height)]) for n, height in enumerate(heights)]
    for slab, height in zip(slabs, heights, strict=True):
        if height < 0:
            slab.series, slab.picture = frozenset({"figures"}), -height
    return [(slab.item["n"], slab.item.get("scale", 100)) for slab in planned(slabs, 700)]


def test_a_figure_shrinks_a_little_or_else_waits_and_figures_keep_their_order():
    assert order(410, -300, 100) == [(0, 100), (1, 90), (2, 100)]
    assert [n for n, _scale in order(500, -300, 90, -50, 90, 90)] == [0, 2, 4, 1, 3, 5]


def test_a_waiting_figure_neither_cuts_a_calculation_nor_leaves_its_section():
    def kinds(*after):
        figure = Slab("figure", {}, [400], series=frozenset({"figures"}))
        return [one.kind for one in planned([Slab("text", {}, [500]), figure, *after], 700)][1:]

    formula, result = Slab("formula", {}, [150]), Slab("result", {}, [90], continues=True)
    assert kinds(formula, result, Slab("next", {}, [20])) == ["formula", "result", "figure", "next"]
    assert kinds(Slab("heading", {}, [20], closes=True)) == ["figure", "heading"]


@pytest.mark.parametrize(
    "taken, height, expected",
    [
        (500, 300, ["heading", "start", "figure", "rest"]),
        (500, 250, ["figure", "heading", "start", "rest"]),  # It shrinks to fit.
        (580, 300, ["figure", "heading", "start", "rest"]),  # The gap is small.
    ],
)
def test_a_section_starts_before_a_figure_only_to_fill_a_large_gap(taken, height, expected):
    slabs = [
        Slab("text", {}, [taken]),
        Slab("figure", {}, [height], series=frozenset({"figures"}), picture=height),
        Slab("heading", {}, [20], leads=True, closes=True, lenient=True),
        Slab("start", {}, [90]),
        Slab("rest", {}, [150]),
    ]
    assert [one.kind for one in planned(slabs, 700)][1:] == expected


def test_the_figures_of_a_page_shrink_together_rather_than_leave_a_large_gap():
    figures = [Slab("figure", {}, [270], series=frozenset({"figures"}), picture=270) for _ in "abc"]
    heading = Slab("heading", {}, [20], closes=True, lenient=True)
    assert planned([*figures, heading], 700)[-1] is heading
    assert [one.item["scale"] for one in figures] == [80, 80, 80]


@pytest.mark.parametrize("compact", [False, True])
@pytest.mark.parametrize("task_id, variant", [("batch-failures", 7), ("repairable-risk", 3)])
def test_no_figure_passes_into_the_summary(task_id, variant, compact):
    task = get_task(task_id)
    blocks = report_blocks(worked_solution([VisibleValues.key(task, task.variant(variant).inputs)]))
    assert sum(isinstance(block, Heading) and block.summary for block in blocks) == 1
    for used in range(0, 36, 3):  # Lines of the box above, which move every page's end.
        printed = html_blocks(blocks, compact=compact, notice=["Line"] * used)
        start = next(place for place, (_, item) in enumerate(printed) if item.get("summary"))
        assert "picture.html" not in str(printed[start:])


@pytest.mark.parametrize("taken, pages", [(190, 1), (225, 2)])
def test_ruled_lines_are_cut_to_the_page_and_never_stand_alone(taken, pages):
    lines = f'<h1 class="ruled">End</h1><div class="ruling">{"<div></div>" * 8}</div>'
    printed = pages_of(render_pdf(f'<p style="height: {taken}mm">First</p><p>Last</p>{lines}'))
    assert len(printed) == pages and "Last" in printed[-1]


def test_marks_and_units_stay_on_their_lines_at_any_width():
    text = rich_text(r"Маємо ($\frac{a}{b}$); далі $P_c$; час – 25 год, потік 7 1/год і кінець.")
    html = "".join(f'<p style="width: {width}pt">{text}</p>' for width in range(70, 330, 4))
    lines = poppler(render_pdf(html), "pdftotext", "-raw", "-", "-").splitlines()
    assert sum("1/год" in line for line in lines) == 65
    assert not [line for line in lines if re.match(r"[;,.)–]|год|1/год", line) or line[-1:] == "("]


def test_a_subscript_is_not_tucked_under_p():
    def width(tex):
        return float(re.search(r'width="([\d.]+)em"', formula_html(tex))[1])

    assert width("P_k") - width("P") > 0.9 * (width("x_k") - width("x"))


def test_the_pdf_is_tagged():
    pdf = report_pdf(report())
    assert re.search("Tagged: +yes", poppler(pdf, "pdfinfo", "-"))
    tags = set(re.findall(r"\w+", poppler(pdf, "pdfinfo", "-struct", "-")))
    assert {"Document", "H1", "P", "Table", "TH", "TD", "Figure", "Formula", "Caption"} <= tags


def test_every_picture_has_a_text_alternative_and_the_report_a_language(caplog):
    report_pdf(report())
    assert not [one for one in caplog.messages if "required" in one]
    render_pdf('<svg viewBox="0 0 9 9"></svg>')
    assert len([one for one in caplog.messages if "required" in one]) == 2


def test_the_numbers_of_a_formula_are_text_in_reading_order():
    text = "".join(poppler(solution("series-risk"), "pdftotext", "-", "-").split())
    assert re.search(r"T1=1/λc,.*?T1=1/\(7,5·10\^\(−5\)\)=13333год\.", text)


def test_the_contents_give_each_heading_its_page():
    chapter = Chapter(VisibleValues.key(tabular_task(), {"length": 3}))
    _title, contents, *pages = pages_of(report_pdf(replace(report(), chapters=[chapter] * 2)))
    assert re.search(r"1\.1 \D+ 3 ", contents) and re.search(
        rf"Висновки \.+ {len(pages) + 2}\b", contents
    )


def test_the_compact_form_has_every_figure_on_about_half_the_pages(tmp_path):
    def captions(pages):
        return set(re.findall(r"Рисунок \d+", " ".join(pages)))

    output = tmp_path / "compact.pdf"
    call_command("report", "failure-data", "--compact", variant="3", output=str(output))
    compact, full = pages_of(output.read_bytes()), pages_of(solution("failure-data"))
    assert len(compact) <= 0.6 * len(full) and captions(compact) == captions(full)
    assert fingerprint(replace(report(), compact=True)) != fingerprint(report())
