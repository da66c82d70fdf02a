import math

import pytest
from django.utils import translation

from apps.marking.marker import mark
from apps.marking.rules import Rules
from apps.spreadsheets.reader import read_file
from apps.submissions.form_fields import asked_steps
from apps.submissions.workbooks.reader import find_answers
from apps.submissions.workbooks.writer import write_workbook
from apps.tasks.generator import generate
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, task_ids
from tests.submissions.lab import EXAMPLE
from tests.submissions.workbooks.filling import as_upload, filled, opened, yellow_cells


def true_entries(book, visible):
    """The key, with each choice picked from its cell's drop-down."""
    rules = book.worksheets[1].data_validations.dataValidation
    key = [(s, v) for s in asked_steps(visible) for v in visible.solution.cells[s.key].flat]
    for cell, (step, value) in zip(yellow_cells(book), key, strict=True):
        if step.quantity.options:
            (source,) = [rule.formula1 for rule in rules if cell.coordinate in rule]
            name, cells = source.replace("$", "").split("!")
            yield book[name][cells][0][int(value)].value
        else:
            yield float(value) if math.isfinite(value) else "∞" if value > 0 else "#DIV/0!"


def numbers_in(sheet):
    return [value for row in sheet.values for value in row if isinstance(value, int | float)]


@pytest.mark.parametrize("task_id", task_ids())
def test_an_empty_workbook_filled_with_the_key_is_right_in_the_other_language(task_id):
    task = get_task(task_id)
    visible = VisibleValues.own(task, task.variant(1).inputs, {})
    with translation.override("uk"):
        book = opened(write_workbook(visible, 1))
    assert {cell.value for cell in yellow_cells(book)} == {None}
    upload = as_upload(filled(book, list(true_entries(book, visible))))
    with translation.override("en"):
        found = find_answers(visible, 1, read_file(upload))
    assert mark(visible.solution, {one.step.key: one.raw for one in found}).all_right


def test_the_data_are_numbers_and_no_asked_value_is_there_even_after_release():
    task = get_task("series-risk")
    visible = VisibleValues.own(task, generate(task, 3), {}, released=True)
    numbers = [n for sheet in opened(write_workbook(visible, 1)) for n in numbers_in(sheet)]
    assert set(visible.solution.inputs.rates) <= set(numbers)
    secrets = [v for step in asked_steps(visible) for v in visible.solution.cells[step.key].flat]
    assert not {f"{v:.5g}" for v in secrets if not v.is_integer()} & {f"{n:.5g}" for n in numbers}


def test_pairs_and_the_parameters_of_laws_are_numbers_too():
    task = get_task("idle-intervals")
    inputs = task.variant(1).inputs | {"law": "W(1.7; 240)"}
    inputs["intervals"] = [[1.25, 8.5], *inputs["intervals"][1:]]
    data = opened(write_workbook(VisibleValues.own(task, inputs, {}), 1)).worksheets[0]
    assert {1.7, 240, 1.25, 8.5} <= set(numbers_in(data))


def test_a_provided_step_is_filled_in_and_one_switched_off_is_left_out():
    rules = Rules(provided={"rate": True}, off=("mttf",))
    visible = VisibleValues.own(get_task("series-risk"), EXAMPLE["inputs"], {}, rules=rules)
    with translation.override("en"):
        answers = opened(write_workbook(visible, 1))["Answers"]
    assert pytest.approx(EXAMPLE["answers"]["rate"]) in numbers_in(answers)
    assert not any("Mean time to failure T" in str(row) for row in answers.values)


@pytest.mark.parametrize(
    ("language", "formula"),
    [("en", "=1-GAMMA.DIST(B5,$A$2,$A$3,1)"), ("uk", "=1-GAMMA.DIST(B5;$A$2;$A$3;1)")],
)
def test_a_recipes_formula_is_printed_as_text_in_a_cell_of_its_own(language, formula):
    task = get_task("idle-intervals")
    with translation.override(language):
        book = opened(write_workbook(VisibleValues.own(task, task.variant(1).inputs, {}), 1))
    cells = book.worksheets[1]["B"]
    assert {cell.data_type for cell in cells if cell.value == formula} == {"s"}
    assert not any("`" in str(cell.value) for cell in cells)
