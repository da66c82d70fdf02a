"""Reports to test with, and ways to read them."""

import html
import re
import subprocess
from datetime import date
from typing import Annotated
from unittest.mock import patch

import numpy as np

from apps.catalog.railway_labs import SYLLABUS
from apps.catalog.railway_labs.series_risk.texts import TEXTS
from apps.marking.inputs import Datum, Inputs
from apps.marking.marker import mark
from apps.marking.steps import Axis
from apps.marking.units import HOURS
from apps.reports.document import report_html
from apps.reports.pdf import report_pdf
from apps.reports.report import Chapter, Report, Signer, Stage, TitlePage
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from apps.tasks.task import Figure, Task
from tests.catalog.examples import example
from tests.factories import COURSE_DETAILS

EXAMPLE = example("series-risk")
PAGE = TitlePage(
    **COURSE_DETAILS,
    variant=7,
    position="доцент",
    checker=Signer("І. П. Бондаренко", "feminine", date(2031, 3, 9)),
    group="АТ-31",
    author=Signer("Т. Ю. Мельник", "masculine", date(2031, 3, 2)),
    year=2031,
)
TYPESET = "apps.reports.typst.document.typeset"


def typed(value):
    if isinstance(value, list):
        return [typed(one) for one in value]
    return f"{value:.5g}" if isinstance(value, float) else str(value).lower()


RIGHT = {key: typed(value) for key, value in EXAMPLE["answers"].items()}


def chapter(answers):
    task, inputs = get_task("series-risk"), EXAMPLE["inputs"]
    result = mark(task.solve(inputs), answers) if answers else None
    return Chapter(VisibleValues.own(task, inputs, answers, result), result)


def report(answers=RIGHT, stage=Stage.HANDED_IN, conclusions="Ризик допустимий.", page=PAGE):
    return Report(page, [chapter(answers)], stage, conclusions)


def as_html(report):
    """Stands for the PDF, where a test reads only its words."""
    return report_html(report).encode()


def pdf_of(blocks):
    """A title page, and then these blocks."""
    with patch("apps.reports.typst.document.report_blocks", return_value=blocks):
        return report_pdf(Report(PAGE, [chapter({})], Stage.WORKED_SOLUTION))


def poppler(pdf, *command):
    done = subprocess.run(command, input=pdf, capture_output=True, check=True)
    return done.stdout.decode(errors="replace")


def text_of(markup):
    """What a reader sees, with each formula and chart as its text alternative."""
    markup = re.sub(r'<svg [^>]*aria-label="([^"]*)".*?</svg>', r"\1", markup, flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup)).split())


def pages_of(pdf):
    text = poppler(pdf, "pdftotext", "-layout", "-", "-")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def tabular_task():
    """A task of another shape: columns on one axis, a wide table, a provided step."""
    task = Task("tabular", SYLLABUS, 9, TabularInputs, TEXTS)
    rows = Axis("Time", lambda length: 10 * np.arange(1, length + 1), "t", HOURS)
    columns = Axis("Reserve", lambda: np.arange(1, 13), "m")

    @task.step("Survival", symbol="P(t)", formula="1/t", rows=rows)
    def survival(length):
        return 0.1 / np.arange(1, length + 1)

    @task.step("Failure", symbol="Q(t)", rows=rows, provided=True)
    def failure(survival):
        return 1 - survival

    @task.step("Hazard", symbol=r"\lambda(t)", rows=rows, columns=columns)
    def hazard(length):
        return np.full((length, 12), 8.24e-5)

    summary = Figure("Summary", lambda lines: Table("Summary", ["Name", "Value"], lines))
    summary.own(lambda length: Row("Lines", [Cell.of(length)]))
    task.section("Tables", survival, failure, hazard, summary)
    return task


class TabularInputs(Inputs):
    length: Annotated[int, Datum("Length", "n")]
