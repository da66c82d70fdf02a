import numpy as np
import pytest
from django.utils import translation
from scipy import stats

from apps.catalog.railway_labs.idle_intervals.figures import (
    block_diagram,
    system_chart,
    whole_curves,
)
from apps.catalog.railway_labs.idle_intervals.steps import task
from apps.figures.chart import Curve, Points
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.marking.results import Verdict
from apps.tasks.presentation.visible_values import VisibleValues
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
TIMES = 75 * np.arange(1, 11)
STARTS, ENDS = np.transpose(INPUTS["intervals"])


def worked(times, starts=STARTS, early=False):
    periods, phases = np.divmod(times[:, None], 10)
    ahead = early & (starts > 0) & (periods > 0) & (phases <= starts)
    return (periods + ahead) * (ENDS - starts) + np.clip(phases - starts, 0, ENDS - starts)


def system(elements):
    return 1 - (1 - elements[:, 0] * elements[:, 1]) * (1 - elements[:, 2] * elements[:, 3])


def aged(hours):
    return np.exp(-0.002 * hours)


def test_every_printed_variant_says_that_its_scheme_is_ours():
    assert list(task.variants) == list(range(1, 31))
    assert all("scheme is our own" in variant.note for variant in task.variants.values())


def test_the_guides_integral_is_right_and_carries_into_the_gain():
    steps = marked(task.id, {"mttf": 375, "idle_mttf": 1045, "gain": 1045 / 375})
    assert steps["idle_mttf"].verdict is steps["gain"].verdict is Verdict.RIGHT
    assert marked(task.id, {"idle_mttf": 1019 * 1.05})["idle_mttf"].verdict is Verdict.WRONG


def test_the_guides_printed_row_is_an_accepted_reading():
    row = [[0.60653, 0.90303, 0.73639, 0.49659]]
    step = marked(task.id, {"idle_element_p": row}, INPUTS | {"times": [500]})["idle_element_p"]
    assert (step.verdict, step.reading) == (Verdict.RIGHT, "early-window")


@pytest.mark.parametrize("early", [False, True])
def test_the_plain_normal_is_accepted_only_far_from_zero(early):
    for sd, accepted in ((100, True), (110, False)):
        law = stats.norm(310, sd)
        elements = law.sf(worked(TIMES, early=early))
        answers = {
            "idle_element_p": elements.tolist(),
            "idle_p": system(elements).tolist(),
            "p": system(np.tile(law.sf(TIMES)[:, None], 4)).tolist(),
        }
        inputs = INPUTS | {"law": f"TN(310; {sd})"}
        for key, values in answers.items():
            verdict = marked(task.id, {key: values}, inputs)[key].verdict
            assert (verdict is Verdict.RIGHT) == accepted, key


def test_the_integral_of_the_guides_table_is_accepted():
    middles = np.arange(0.005, 200, 0.01)
    area = system(np.exp(-0.1 * worked(middles, early=True))).sum() * 0.01
    step = marked(task.id, {"idle_mttf": area}, INPUTS | {"law": "Exp(0.1)"})["idle_mttf"]
    assert (step.verdict, step.reading) == (Verdict.RIGHT, "early-window")


def test_errors_follow_through():
    elements = np.array(KEY["idle_element_p"]) * 0.9
    answers = {
        "element_mttf": 600,
        "idle_element_mttf": [life + 100 for life in KEY["idle_element_mttf"]],
        "idle_element_p": elements.tolist(),
        "idle_p": system(elements).tolist(),
    }
    steps = marked(task.id, answers)
    assert steps["idle_element_mttf"].verdict is steps["idle_p"].verdict is Verdict.FOLLOWS


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("idle_element_mttf", np.array(KEY["idle_element_mttf"]) - 500, "pauses-only"),
        (
            "idle_element_mttf",
            500 + STARTS + 10 / np.expm1(0.002 * (ENDS - STARTS)),
            "period-for-pause",
        ),
        ("idle_element_p", np.tile(aged(TIMES)[:, None], 4), "idle-time-ignored"),
        ("idle_element_p", aged(worked(TIMES, starts=0 * STARTS)), "end-for-length"),
        ("idle_element_p", aged(TIMES[:, None] - worked(TIMES)), "pauses-for-windows"),
        ("p", (1 - (1 - aged(TIMES)) ** 2) ** 2, "swapped-connections"),
        ("mttf", 500 * (4 / 2 - 4 / 3 + 1 / 4), "swapped-connections"),
        ("idle_mttf", 75 * (0.5 + sum(KEY["idle_p"]) - KEY["idle_p"][-1] / 2), "tail-left-out"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    assert marked(task.id, {key: np.asarray(typed).tolist()})[key].mistake == mistake


@pytest.mark.parametrize(
    "change, message",
    [
        ({"scheme": "1&2"}, "intervals: each element needs one window"),
        ({"scheme": "1&2|3&"}, "scheme: the scheme breaks off"),
        ({"period": 7.5}, "value 3: a window must end within the period"),
        ({"scheme": "1", "intervals": [[3, 3]]}, "must end after it starts"),
        ({"scheme": "1", "intervals": [[3]]}, "at least 2 values"),
    ],
)
def test_bad_inputs_name_their_cause(change, message):
    with translation.override("en"), pytest.raises(InputError, match=message):
        task.solve(INPUTS | change)


def test_a_student_sees_the_scheme_at_once_but_no_true_curve():
    visible = VisibleValues.own(task, INPUTS, {"p": [0.5] * 10})
    assert visible.draw(block_diagram).kind == "diagram"
    assert [type(series) for series in visible.draw(system_chart).content.series] == [Points]


def test_trapezoids_with_the_tables_own_step_are_right():
    inputs = task.variant(3).inputs
    # P is 1, 1, 0.21875 and 0 at 0, 75, 150 and 225 h; the exact area is 133 h.
    answers = {"mttf": "128,9", "mttf_ordinates": "1,219", "mttf_end": "225"}
    step = marked(task.id, answers, inputs)["mttf"]
    assert step.verdict is Verdict.RIGHT
    assert [one.verdict for one in step.substeps.values()] == [Verdict.RIGHT] * 2
    assert marked(task.id, {"mttf": "124"}, inputs)["mttf"].verdict is Verdict.WRONG


@pytest.mark.parametrize("level", [0.01, 0.001, 1e-9])
def test_a_rough_sum_may_stop_anywhere_below_a_hundredth(level):
    times = 75 * np.arange(100)

    def area(elements):
        column = system(elements)
        return np.trapezoid(column[: np.argmax(column < level) + 1], dx=75)

    steady = area(np.tile(np.exp(-0.03 * times)[:, None], 4))
    idle = area(np.exp(-0.03 * worked(times)))
    inputs = INPUTS | {"law": "Exp(0.03)"}
    assert steady > 1.3 * task.solve(inputs).value("mttf")
    for key, value in {"mttf": steady, "idle_mttf": idle, "gain": idle / steady}.items():
        assert marked(task.id, {key: f"{value:.3g}"}, inputs)[key].verdict is Verdict.RIGHT, key


@pytest.mark.parametrize("number", range(1, 31))
def test_the_curves_run_to_their_end_and_their_table_checks_the_integrals(number):
    visible = VisibleValues.key(task, task.variant(number).inputs)
    curves = [one for one in visible.draw(system_chart).content.series if isinstance(one, Curve)]
    assert [curve.y[-1] < 0.01 for curve in curves] == [True, True]
    rows = visible.draw(whole_curves).content.rows
    for at, key in ((0, "mttf"), (2, "idle_mttf")):
        pairs = [(r.cells[at].value, r.cells[at + 1].value) for r in rows if r.cells[at].text]
        times, column = np.transpose(pairs)
        assert column[-1] < 0.01
        assert np.trapezoid(column, times) == pytest.approx(visible.value(key), rel=0.02)


def test_the_whole_curves_wait_for_the_students_tables():
    def table(answers):
        result = mark(task.solve(INPUTS), answers)
        return VisibleValues.own(task, INPUTS, answers, result).draw(whole_curves).content

    tables = {key: KEY[key] for key in ("idle_element_p", "p", "idle_p")}
    assert table(tables)
    assert not any(table(tables | {key: ""}) for key in tables)


@pytest.mark.parametrize(
    "change, cautions",
    [
        ({}, []),
        ({"law": "Exp(0.00001)"}, ["system_hardly_fails"]),
        ({"law": "U(100; 140)"}, ["fall_between_rows"]),
        ({"intervals": [[0, 10]] * 4}, ["little_idle_time"]),
    ],
)
def test_cautions(change, cautions):
    assert list(task.cautions_for(task.solve(INPUTS | change))) == cautions
