"""What must hold for every task of the catalogue; a new task joins by itself."""

import pytest
from django.utils import translation

from apps.figures.formulas import formula_html
from apps.marking.marker import mark
from apps.marking.results import Verdict
from apps.tasks.generator import generate
from apps.tasks.inputs.editor_texts import from_texts, to_texts
from apps.tasks.presentation.tables import input_tables, step_table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import general_formula, worked_formula
from apps.tasks.registry import get_task, task_ids
from apps.tasks.task import Figure
from tests.catalog.examples import assert_close, example

ABSURD = ["0", "-1", "2", "1e300", "1e-300", "-1e300", "inf", "-", "1e9", "0,5"]


@pytest.fixture(params=task_ids())
def task(request):
    return get_task(request.param)


def figures(visible):
    return [item for part in visible.sections for item in part.items if isinstance(item, Figure)]


def test_the_worked_example_matches_the_curriculum(task):
    reference = example(task.id)
    answers = task.solve(reference["inputs"]).answers()
    for key, expected in reference["answers"].items():
        assert_close(answers[key], expected, key)


def test_the_curriculums_answers_earn_full_marks(task):
    reference = example(task.id)
    result = mark(task.solve(reference["inputs"]), reference["answers"])
    assert set(reference["answers"]) <= set(result.keys_with(Verdict.RIGHT, Verdict.PROVIDED))


def test_every_variant_marks_its_own_key_in_full(task):
    assert task.variants
    for variant in task.variants.values():
        solution = task.solve(variant.inputs)
        result = mark(solution, solution.answers())
        assert result.all_right and result.score == 1, variant.number


def test_the_generator_is_seeded_and_gives_fair_variants(task):
    first, second = generate(task, 1), generate(task, 2)
    assert first == generate(task, 1) != second
    for inputs in (first, second):
        solution = task.solve(inputs)
        assert mark(solution, solution.answers()).all_right


def test_every_step_stands_in_one_section_in_the_order_of_the_work(task):
    listed = [i.key for part in task.sections for i in part.items if not isinstance(i, Figure)]
    assert listed == list(task.steps)


def test_it_names_at_least_two_mistakes_of_its_own(task):
    assert len({mistake.name for step in task.steps.values() for mistake in step.mistakes}) >= 2


@pytest.mark.parametrize("language", ["uk", "en"])
def test_inputs_survive_the_editor(task, language):
    inputs = task.inputs.read(example(task.id)["inputs"])
    with translation.override(language):
        assert from_texts(task, to_texts(inputs)).to_json() == inputs.to_json()


def test_the_key_shows_every_formula_table_and_figure(task):
    visible = VisibleValues.key(task, example(task.id)["inputs"])
    assert input_tables(visible.solution.inputs)
    for step in visible.steps:
        for piece in filter(None, [general_formula(step), *worked_formula(visible, step)]):
            assert "$" not in piece and formula_html(piece)
        if table := step_table(visible, step):
            assert {len(row.cells) + 1 for row in table.rows} == {len(table.header)}
    for figure in figures(visible):
        drawn = visible.draw(figure)
        assert drawn.content and not drawn.withheld, figure.title


@pytest.mark.parametrize("text", ABSURD)
def test_absurd_answers_are_marked_and_shown_without_an_error(task, text):
    inputs = example(task.id)["inputs"]
    solution = task.solve(inputs)
    key = solution.answers()
    absurd = {
        name: key[name] if step.quantity.options else _filled(key[name], text)
        for name, step in solution.steps.items()
    }
    result = mark(solution, absurd)
    assert result.readable and result.score < 1
    visible = VisibleValues.own(task, inputs, absurd, result)
    for step in visible.steps:
        worked_formula(visible, step)
        step_table(visible, step)
    for figure in figures(visible):
        visible.draw(figure)


def _filled(value, text):
    return [_filled(one, text) for one in value] if isinstance(value, list) else text
