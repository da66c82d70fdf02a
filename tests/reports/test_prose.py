from dataclasses import replace

import pytest
from django.utils import translation

from apps.figures import tex
from apps.figures.formulas import formula_html, plain_text
from apps.figures.symbols import symbols_in
from apps.marking.rules import Rules
from apps.reports.blocks import Legend
from apps.reports.document import report_blocks, report_html
from apps.reports.report import worked_solution
from apps.tasks.folders import task_files
from apps.tasks.presentation.print_numbers import print_table, print_text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import prose_of
from apps.tasks.registry import get_task
from tests.reports import wording
from tests.reports.examples import EXAMPLE, RIGHT, report, text_of

IN_FOLDERS = [name for name, files in task_files().items() if files.steps.name == "steps.py"]


def said(document):
    return text_of(report_html(document))


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("task_id", IN_FOLDERS)
def test_no_form_wording_and_no_unexplained_symbol(task_id, language):
    task = get_task(task_id)
    assert prose_of(task), "the task's folder needs a report.py"
    with translation.override(language):
        found = {one for number in list(task.variants)[:6] for one in wording.faults(task, number)}
    assert not found, "\n".join(sorted(found))


def test_the_check_finds_them_without_prose(monkeypatch):
    monkeypatch.setattr("apps.reports.chapter.prose_of", lambda task: None)
    with translation.override("en"):
        found = " ".join(wording.faults(get_task("series-risk"), 1))
    assert all(kind in found for kind in ("unexplained n ", "form wording", "a title for"))


def test_symbols_are_read_from_tex():
    found = symbols_in(r"R^{*}(t) = \sum_{i=1}^{n} \ln \lambda_i^2 \Delta t")
    assert found == ("R∗", "t", "n", "λ_i", "Δt")
    assert symbols_in(r"\Delta = a + \frac{\Delta}{A}") == ("Δ", "a", "A")


def test_a_subscript_is_translated(monkeypatch):
    monkeypatch.setattr(tex, "pgettext", lambda context, text: {"subscript: repair": "в"}[context])
    assert plain_text(r"$T_\tr[repair]{r}$") == "Tв"
    assert 'aria-label="Tв"' in formula_html(r"T_\tr[repair]{r}")


def test_a_symbol_is_explained_once():
    legends = [block for block in report_blocks(report()) if isinstance(block, Legend)]
    symbols = [symbol for legend in legends for symbol, _meaning in legend.entries]
    assert symbols[:3] == [r"\lambda_c", "n", r"\lambda_i"] and len(set(symbols)) == len(symbols)


def test_a_working_waits_for_its_step():
    working = "допустимого ризику до граничного"
    assert working in said(report())
    assert working not in said(report(RIGHT | {"critical_time": "7"}))


def test_a_finding_that_the_numbers_contradict_is_left_out():
    assert "отже, є прийнятним" in said(report())
    assert "отже, є" not in said(report(RIGHT | {"acceptable": "false"}))


def test_a_missing_or_unreadable_answer_is_named_and_gets_no_numbers():
    text = said(report(RIGHT | {"mttf": "", "risk_rate": "не знаю"}))
    assert "Відповіді до пункту «Середн" in text and "не вдалося прочитати" in text
    assert "= … =" not in text


def test_a_step_that_is_switched_off_takes_its_prose_along():
    rules = Rules(off=frozenset({"ratio"}))
    key = VisibleValues.key(get_task("series-risk"), EXAMPLE["inputs"], rules)
    assert "GR" not in said(worked_solution([key]))


def test_the_compact_form_is_shorter():
    assert len(report_blocks(replace(report(), compact=True))) < len(report_blocks(report()))


@pytest.mark.parametrize(
    "values, texts",
    [
        ([0.5, 0.123456789, 4.7e-57], ["0,5000", "0,1235", "≈\u00a00"]),
        ([1.1e-5, 5e-6], ["1,1·10⁻⁵", "0,5·10⁻⁵"]),
        ([2651.3, 370.02, 6.8081], ["2651", "370,0", "6,808"]),
        ([2.3381e-7, 0.0015, 1.99612], ["2,338·10⁻⁷", "1,500·10⁻³", "1,996"]),
        ([0.12, 0.002, 1.06], ["0,120", "0,002", "1,060"]),
        ([3, 120], ["3", "120"]),
    ],
)
def test_columns_are_even(values, texts):
    table = print_table(Table("", [], [Row("", [Cell.of(value)]) for value in values]))
    assert [row.cells[0].text for row in table.rows] == texts


def test_float_noise_below_one_is_not_printed():
    assert print_text(1 - 1e-16, probability=True) == "≈\u00a01"
