"""A hard step opens into smaller ones, which are checked for no marks."""

import numpy as np
import pytest
from django.utils import timezone

from apps.catalog.railway_labs import SYLLABUS
from apps.courses import handout
from apps.courses.models import Part, Variant
from apps.marking.marker import mark
from apps.marking.rules import Rules
from apps.submissions.status import status_of
from apps.tasks.task import Task, Texts
from tests.submissions.lab import send, set_rules, step_html, url
from tests.submissions.test_any_task import Lives

TASK = Task("spread", SYLLABUS, 9, Lives, Texts("Spread", "Aim", "Statement", [], [], [], "Say"))
INPUTS = {"lives": [113, 227, 662]}
mean = TASK.step("Mean", key="mean")(lambda lives: lives.mean())
spread = TASK.step("Spread", key="spread", recipe="Type `=DEVSQ($A$1:$A$3)<b>`.")(
    lambda lives, mean: ((lives - mean) ** 2).sum()
)
TASK.substep(spread, "Gaps", key="gaps")(lambda lives, mean: [*abs(lives - mean), np.nan])
TASK.substep(spread, "Squares", key="squares")(lambda gaps: gaps**2)
TASK.section("All", mean, spread)
RIGHT = {"mean": "334", "spread": "167874"}


@pytest.fixture
def sheet(monkeypatch, owner, course, group, student):
    assignment = handout.assign(owner, course, ["series-risk"], [], timezone.now())
    monkeypatch.setattr("apps.courses.models.assignment.get_task", lambda _id: TASK)
    Variant.objects.all().delete()
    Variant.objects.create(part=Part.objects.get(), number=1, inputs=INPUTS)
    assignment.groups.add(group)
    handout.give_missing(assignment)
    return assignment.works.get().sheets.get()


def test_they_are_no_part_of_the_key_or_the_score():
    solution = TASK.solve(INPUTS)
    assert list(solution.with_substeps.answers()) == ["mean", "spread"]
    assert mark(solution, RIGHT).complete
    assert mark(solution, RIGHT | {"gaps": ["1", "2", "3", "4"]}).score == 1
    assert mark(solution, {"gaps": ["221", "107", "328"]}).score == 0


def test_they_follow_one_another_and_earlier_steps():
    answers = {"mean": "300", "gaps": "187\n73\n326", "squares": ["34969", "", "106276", ""]}
    found = mark(TASK.solve(INPUTS), answers).steps["spread"].substeps
    assert found["gaps"].cells == ["follows", "follows", "wrong", "empty"]
    assert (found["squares"].verdict, found["squares"].origins) == ("follows", ["mean", "gaps"])


def test_they_go_with_a_step_that_is_not_asked():
    result = mark(TASK.solve(INPUTS), {"gaps": "1\n2\n3"}, Rules(provided={"spread": True}))
    assert result.steps["spread"].substeps == {} and "gaps" not in result.steps


def test_no_step_may_rest_on_one():
    with pytest.raises(TypeError, match="gaps"):
        TASK.step("Later", key="later")(lambda gaps: gaps.sum())


def test_the_page_says_where_the_working_goes_wrong(as_student, sheet):
    wrong = RIGHT | {"spread": "150000"}
    assert "under “Smaller steps”" in step_html(send(as_student, "sheet", sheet, wrong), "spread")
    working = {"gaps.paste": "221\n107\n328", "squares.0": "48841", "squares.1": "11000"}
    page = send(as_student, "sheet", sheet, wrong | working)
    assert "first goes wrong at “Squares”" in step_html(page, "spread")
    assert 'id="substeps-spread" open' in page.text and "Not answered" not in page.text
    assert status_of(sheet.work).score == 0.5 and status_of(sheet.work).answered


def test_only_the_worked_solution_shows_their_values(as_student, sheet):
    assert "48841" not in send(as_student, "sheet", sheet, RIGHT).text.replace("\xa0", "")
    set_rules(sheet.work, solutions_released=True)
    solved = as_student.get(url("solution", sheet))
    assert "48841" in solved.text.replace("\xa0", "").replace("\u202f", "")
    gaps = solved.context["sections"][0].steps[1].substeps[0]
    assert len(gaps.true_table.rows) == 3


def test_a_recipes_formula_is_shown_as_it_is_typed(as_student, sheet):
    assert "<code>=DEVSQ($A$1:$A$3)&lt;b&gt;</code>" in as_student.get(url("sheet", sheet)).text
