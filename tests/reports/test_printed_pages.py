import re
from dataclasses import replace

import pytest

from apps.reports.pdf import report_pdf
from apps.reports.report import Chapter, Report, Signer, Stage, TitlePage
from apps.tasks.presentation.visible_values import VisibleValues
from tests.reports.examples import PAGE, pages_of, poppler, report, tabular_task

POINTS_PER_MM = 72 / 25.4


def words(length):
    return ("Широкомасштабний ЖИТОМИРСЬКИЙ " * 20)[:length]


@pytest.fixture(scope="module")
def pdf():
    """The longest details that the forms take, over long and wide tables."""
    page = TitlePage(
        ministry=words(200),
        institution=words(300),
        department=words(200),
        discipline=words(200),
        position=words(100),
        checker=Signer(words(156)),
        group=words(50),
        speciality=words(200),
        author=Signer("Ш" * 156),
        city=words(100),
        year=2031,
    )
    chapter = Chapter(VisibleValues.key(tabular_task(), {"length": 40}))
    return report_pdf(Report(page, [chapter], Stage.DRAFT, "Ш" * 200))


def test_the_title_page_is_one_page_and_counts_without_a_number(pdf):
    title, second, *_rest = pages_of(pdf)
    assert title.startswith("Широкомасштабний") and title.endswith("2031")
    assert second.startswith("2 Стан роботи")


@pytest.mark.parametrize("length", [90, 200])
def test_one_long_detail_does_not_push_the_signatures_off_the_title_page(length):
    chapter = Chapter(VisibleValues.key(tabular_task(), {"length": 1}))
    document = Report(replace(PAGE, speciality=words(length)), [chapter], Stage.DRAFT)
    assert pages_of(report_pdf(document))[0].endswith("Т. Ю. Мельник Харків – 2031")


def test_every_page_of_unfinished_work_says_so(pdf):
    assert all("Роботу не завершено" in page for page in pages_of(pdf))


def test_a_split_table_repeats_its_header(pdf):
    (continued,) = (page for page in pages_of(pdf) if "Продовження таблиці 2" in page)
    assert "t, год P(t) Q(t)" in continued and "400 0,0025 0,9975" in continued


def test_nothing_crosses_the_side_margins(pdf):
    boxes = poppler(pdf, "pdftotext", "-bbox", "-", "-")
    edges = [float(edge) / POINTS_PER_MM for edge in re.findall(r'xM(?:in|ax)="([-\d.]+)"', boxes)]
    assert (min(edges), max(edges)) == pytest.approx((25, 200), abs=0.3)


def test_the_file_describes_itself(pdf):
    info = poppler(pdf, "pdfinfo", "-")
    assert re.search(r"Title: +Лабораторна робота №\s9\. \w+", info)
    assert re.search("Author: +ШШШ", info) and "(A4)" in info
    outline = poppler(pdf, "pdftohtml", "-xml", "-stdout", "-i", "-", "unused").split("<outline>")[
        1
    ]
    assert re.findall(">([^<]+)</item>", outline)[1] == "2 Tables"


def test_the_margins_are_a_setting(settings):
    settings.REPORT_MARGINS_MM = {"left": 30, "right": 15, "top": 20, "bottom": 20}
    boxes = poppler(report_pdf(report()), "pdftotext", "-bbox", "-", "-")
    assert min(map(float, re.findall(r'xMin="([\d.]+)"', boxes))) == pytest.approx(
        30 * POINTS_PER_MM, abs=0.1
    )
