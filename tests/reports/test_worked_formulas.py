import pytest
from django.utils import translation

from apps.figures.symbols import symbols_in
from apps.marking.marker import mark
from apps.reports.blocks import Equation, Legend, Paragraph
from apps.reports.body import Body
from apps.reports.chapter import ChapterWriter
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import BLANK, own_equations
from apps.tasks.registry import get_task
from tests.catalog.examples import example
from tests.reports.examples import chapter, typed


def written(visible, result=None):
    writer = ChapterWriter(Body(), visible, 1, result)
    writer.write()
    return writer


def said(writer):
    return [
        block.text if isinstance(block, Paragraph) else " ".join(map(" ".join, block.lines))
        for block in writer.body.blocks
        if isinstance(block, Paragraph | Equation)
    ]


def test_a_formula_that_lacks_a_number_is_followed_by_the_result_alone():
    def lines(answers):
        own = chapter(answers)
        with translation.override("en"):
            return said(written(own.visible, own.result))

    lacking = lines({"mttf": "7"})
    assert lacking[lacking.index("T_1 = 7") - 1] == "The result is:"
    assert r"T_1 = \frac{1}{4} = 7" in lines({"rate": "4", "mttf": "7"})


@pytest.mark.parametrize("task_id", ["series-risk", "repairable-risk", "failure-data"])
@pytest.mark.parametrize("start", [0, 1])
def test_no_formula_has_a_hole_when_every_other_step_is_empty(task_id, start):
    task, given = get_task(task_id), example(task_id)
    answers = {key: typed(value) for key, value in list(given["answers"].items())[start::2]}
    result = mark(task.solve(given["inputs"]), answers)
    lines = said(written(VisibleValues.own(task, given["inputs"], answers, result), result))
    assert not [line for line in lines if BLANK in line]


@pytest.mark.parametrize(
    "law", ["Exp(0.1)", "U(5; 15)", "Γ(3; 4)", "W(2; 9)", "R(0.01)", "N(9; 2)", "TN(9; 6)"]
)
def test_the_two_laws_of_lab_6_share_no_parameter(law):
    task = get_task("preventive-maintenance")
    inputs = task.variant(3).inputs | {"failure_law": law, "repair_law": law, "interval": 20}
    visible = VisibleValues.key(task, inputs)

    def symbols(*keys):
        lines = [line for key in keys for line in own_equations(visible.solution, task.steps[key])]
        return {name for line in lines for name in symbols_in(line)}

    assert symbols("mttf", "failure_sd") & symbols("mttr", "repair_sd") <= set("ΓΦφπ")
    assert not written(visible).glossary.unexplained


def test_a_persons_name_keeps_its_capital_in_a_legend():
    task = get_task("experiment-statistics")
    with translation.override("en"):
        blocks = written(VisibleValues.key(task, task.variant(3).inputs)).body.blocks
        text = " ".join(line for one in blocks if isinstance(one, Legend) for line in one.lines)
    assert "– Fisher" in text and "– Student" in text and "– correlation coefficient" in text
