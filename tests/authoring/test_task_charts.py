"""A chart shows the student's values, and the key's only where they give nothing away."""

import pytest

from apps.authoring.building.builder import build_task
from apps.marking.marker import mark
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Figure
from tests.authoring.factories import spares

INPUTS = {"units": 20, "rate": 5e-5, "period": 2000}
RIGHT = {"demand": "2", "no_failure": "0.1353", "one_failure": "0.2707"}


def heights(y, raw, kind="scatter", **options):
    definition = spares(charts=[{"key": "plot", "kind": kind, "series": [{"y": y}]}])
    task = build_task(definition, "own-chart-1")
    (figure,) = (one for part in task.sections for one in part.items if isinstance(one, Figure))
    visible = VisibleValues.own(task, INPUTS, raw, mark(task.solve(INPUTS), raw), **options)
    chart = visible.draw(figure).content
    drawn = chart.series if chart else []
    return [value for one in drawn for value in (one.heights if kind == "column" else one.y)]


@pytest.mark.parametrize("kind", ["scatter", "line", "column"])
def test_a_wrong_answer_is_drawn_alone_until_the_release(kind):
    assert heights("demand", {"demand": "7"}, kind) == [7]
    assert heights("demand", {"demand": "7"}, kind, released=True) == [7, 2]
    assert heights("demand", {"demand": "2"}, kind) == [2]


def test_a_curve_worked_from_the_data_waits_for_the_steps_that_it_would_solve():
    assert heights("units*rate*period", {}) == []
    assert heights("units*rate*period", RIGHT) == [pytest.approx(2)]


def test_the_data_themselves_are_always_drawn():
    assert heights("VSTACK(units, period)", {}) == [20, 2000]
