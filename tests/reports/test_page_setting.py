import re
import subprocess
from dataclasses import replace
from functools import cache
from unicodedata import normalize

import pytest
from django.core.management import call_command

from apps.reports.blocks import Heading, Paragraph, Ruling
from apps.reports.fingerprint import fingerprint
from apps.reports.pdf import report_pdf
from apps.reports.report import Chapter, worked_solution
from apps.reports.typst.document import typeset
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, task_ids
from tests.reports.blank_feet import blank_feet
from tests.reports.examples import pages_of, pdf_of, poppler, report, tabular_task


@cache
def solution(task_id):
    """Typst refuses to write a PDF/UA file with a picture undescribed or a glyph missing."""
    task = get_task(task_id)
    return typeset(worked_solution([VisibleValues.key(task, task.variant(3).inputs)], 3), "ua-1")


@pytest.mark.parametrize("task_id", task_ids())
def test_no_page_is_left_a_quarter_empty_and_no_figure_passes_into_the_summary(task_id):
    _title, *feet, _last = blank_feet(solution(task_id))
    assert max(feet) < 1 / 4 and sum(feet) / len(feet) < 0.12
    _before, summary = " ".join(pages_of(solution(task_id))).split("ЗВЕДЕНІ РЕЗУЛЬТАТИ")
    assert "Рисунок" not in summary


@pytest.mark.parametrize("task_id", task_ids())
def test_a_report_needs_only_the_shipped_fonts_and_is_read_without_a_complaint(task_id):
    fonts = re.findall(r"\+([A-Za-z]+)", poppler(solution(task_id), "pdffonts", "-"))
    assert set(fonts) == {"LiberationSerif", "STIXTwoMath"}
    assert not subprocess.run(["pdfinfo", "-"], input=solution(task_id), capture_output=True).stderr


def test_a_blank_foot_is_measured():
    _title, foot = blank_feet(pdf_of([Paragraph("Рядок.")] * 17))
    assert foot == pytest.approx(1 - 17 * 21 / (257 * 72 / 25.4), abs=0.01)


@pytest.mark.parametrize(("lines", "pages"), [(27, 1), (33, 2)])
def test_ruled_lines_are_cut_to_the_page_and_never_stand_alone(lines, pages):
    blocks = [*[Paragraph("Рядок.")] * lines, Heading("Кінець"), Ruling(range(8))]
    _title, *printed = pages_of(pdf_of(blocks))
    assert len(printed) == pages and printed[-1].endswith("КІНЕЦЬ")


def test_marks_units_and_symbols_are_not_parted_wherever_a_line_ends():
    text = r"маємо ($\bar{a}$); далі $R_c(t) = R$; час – 25 год, потік 7 1/год і кінець."
    pdf = pdf_of([Paragraph("і " * count + text) for count in range(60)])
    lines = poppler(pdf, "pdftotext", "-raw", "-", "-").replace("\N{NO-BREAK SPACE}", " ")
    assert len(re.findall(r"7 1/год", lines)) == len(re.findall(r"R ?c ?\(t\) = R;", lines)) == 60
    assert not re.findall(r"\n[;,.)–]|\nгод|\(\n", lines)


def test_the_pdf_is_tagged():
    pdf = report_pdf(report())
    assert re.search("Tagged: +yes", poppler(pdf, "pdfinfo", "-"))
    tags = set(re.findall(r"\w+", poppler(pdf, "pdfinfo", "-struct", "-")))
    assert {"Document", "H1", "P", "Table", "TH", "TD", "Figure", "Formula", "Caption"} <= tags
    assert re.search(rb"/Lang ?\(uk", pdf)


def test_the_numbers_of_a_formula_are_text_in_reading_order():
    text = normalize("NFKC", poppler(solution("series-risk"), "pdftotext", "-raw", "-", "-"))
    assert re.search(r"T1=1λc,.*?T1=17,5·10−5=13333год\.", "".join(text.split()))


def test_the_contents_give_each_heading_its_page():
    chapter = Chapter(VisibleValues.key(tabular_task(), {"length": 3}))
    _title, contents, *pages = pages_of(typeset(replace(report(), chapters=[chapter] * 2), "ua-1"))
    assert re.search(r"1\.1 \D+ 3 ", contents)
    assert re.search(rf"Висновки[ .]+{len(pages) + 2}\b", contents)


def test_the_compact_form_has_every_figure_on_about_half_the_pages(tmp_path):
    def captions(pages):
        return set(re.findall(r"Рисунок \d+", " ".join(pages)))

    output = tmp_path / "compact.pdf"
    call_command("report", "failure-data", "--compact", variant="3", output=str(output))
    compact, full = pages_of(output.read_bytes()), pages_of(solution("failure-data"))
    assert len(compact) <= 0.6 * len(full) and captions(compact) == captions(full)
    assert fingerprint(replace(report(), compact=True)) != fingerprint(report())
