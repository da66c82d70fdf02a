import math

import numpy as np
import pytest

from apps.catalog.railway_labs.preventive_maintenance import steps, tables
from apps.catalog.railway_labs.preventive_maintenance.figures import (
    availability_chart,
    gain_chart,
    ready_chart,
)
from apps.catalog.railway_labs.preventive_maintenance.steps import task
from apps.figures.chart import Curve, Marker, VLine
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.marking.rules import Rules
from apps.tasks.presentation.visible_values import VisibleValues
from tests.catalog.examples import example, marked

INPUTS, KEY = example(task.id)["inputs"], example(task.id)["answers"]
K, M, UPTIME = (KEY[key][-1] for key in ("ready", "failures", "uptime"))
DURATIONS = np.array(INPUTS["durations"])


def test_it_has_the_printed_variants():
    assert list(task.variants) == list(range(1, 31))


def test_maintenance_never_pays_without_ageing():
    key = task.solve(INPUTS | {"failure_law": "Exp(0.01)"}).answers()
    assert key["worthwhile"] == [False] * 3
    assert key["best_interval"] == [120] * 3


def test_before_any_failure_only_the_service_costs_time():
    key = task.solve(task.variant(3).inputs).answers()
    assert key["maintained_availability"] == pytest.approx(200 / (200 + DURATIONS), rel=1e-12)


@pytest.mark.parametrize(
    "key, typed, mistake",
    [
        ("mttf", 100, "scale-for-mean"),
        ("failure_sd", 32.455**2, "variance-for-sd"),
        ("maintained_mtbf", UPTIME / M, "failures-only"),
        ("maintained_mtbf", 120 / (M + K), "interval-for-uptime"),
        ("maintained_mttr", (20 * K + DURATIONS * M) / (M + K), "weights-swapped"),
        ("maintained_mttr", 20 * M + DURATIONS * K, "total-downtime"),
        ("maintained_availability", UPTIME / (UPTIME + 20 * M + DURATIONS), "service-every-time"),
        ("maintained_availability", 120 / (120 + 20 * M + DURATIONS * K), "interval-for-uptime"),
        ("best_interval", [5, 7, 9], "row-number"),
    ],
)
def test_named_mistakes(key, typed, mistake):
    found = marked(task.id, {key: np.array(typed).tolist()})[key]
    assert (found.verdict, found.mistake) == ("wrong", mistake)


G1, G2 = math.gamma(1 + 1 / 3), math.gamma(1 + 2 / 3)


@pytest.mark.parametrize(
    "law, key, typed, reading",
    [
        ("W(3; 100)", "failure_sd", 100 * math.sqrt(G2 - G2**2), "weibull-erratum"),
        ("W(3; 100)", "failure_sd", 100 * math.sqrt(G2**2 - G1**2), "weibull-erratum"),
        # k = φ(1)/Φ(1) = 0.2876
        ("TN(100; 100)", "failure_sd", 109.77, "truncated-normal-erratum"),
        ("TN(301; 100)", "failure_sd", "100,00", "plain-normal"),
    ],
)
def test_accepted_readings_of_the_moments(law, key, typed, reading):
    found = marked(task.id, {key: typed}, INPUTS | {"failure_law": law})[key]
    assert (found.verdict, found.reading) == ("right", reading)


def test_a_heavily_truncated_law_is_not_a_plain_normal_one():
    found = marked(task.id, {"mttf": "100"}, INPUTS | {"failure_law": "TN(100; 100)"})
    assert found["mttf"].verdict == "wrong"


def test_an_interval_that_ties_is_right_and_others_are_not():
    # With 3 h services, 48 h loses 0.000484 to 42 h: 0.52% of the unavailability.
    answers = {"best_interval": [30, 48, 54], "best_availability": [0.951726, 0.905696, 0.875302]}
    assert marked(task.id, answers)["best_interval"].cells == ["right", "wrong", "right"]
    lenient = marked(task.id, answers, rules=Rules(tolerance=0.006))
    assert lenient["best_interval"].verdict == lenient["best_availability"].verdict == "right"
    assert lenient["best_interval"].reading == "tied-interval"
    between = marked(task.id, {"best_interval": [30, 45, 54]}, rules=Rules(tolerance=0.006))
    assert between["best_interval"].verdict == "wrong"


def test_a_wrong_repair_time_is_followed_through():
    shares = UPTIME / (UPTIME + 26 * M + DURATIONS * K)
    found = marked(task.id, {"mttr": 26, "maintained_availability": shares.tolist()})
    assert found["maintained_availability"].verdict == "follows"


def test_marking_and_drawing_do_not_solve_the_renewal_equation_again(monkeypatch):
    solves, solve = [], steps.solve_renewal
    monkeypatch.setattr(steps, "solve_renewal", lambda *a: solves.append(a) or solve(*a))
    inputs = INPUTS | {"failure_law": "TN(97; 31)"}
    key = task.solve(inputs).answers()
    assert len(solves) == 2, "the given law, and the plain normal one"
    for answers in (key, KEY, KEY | {"mttr": 7}):
        result = mark(task.solve(inputs), answers)
        visible = VisibleValues.own(task, inputs, answers, result, released=True)
        assert visible.draw(ready_chart).content and visible.draw(availability_chart).content
    assert len(solves) == 2


def test_the_availability_curves_wait_for_the_best_intervals():
    def curves(answers):
        visible = VisibleValues.own(task, INPUTS, answers, mark(task.solve(INPUTS), answers))
        return [s for s in visible.draw(availability_chart).content.series if isinstance(s, Curve)]

    assert len(curves(KEY)) == 3
    assert not curves(KEY | {"best_interval": [6, 6, 6]})


@pytest.mark.parametrize(
    "change, message",
    [
        ({"durations": []}, "durations"),
        ({"durations": [1, -1]}, "durations"),
        ({"interval": 0}, "interval"),
        ({"repair_law": "U(5; 2)"}, "repair_law"),
        ({"failure_law": "N(10; 1e-9)", "repair_law": "N(1; 1e-9)"}, r"interval: .*K\(t\)"),
    ],
)
def test_bad_inputs_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        task.solve(INPUTS | change)


def rows(figure, inputs):
    return [row.cells for row in VisibleValues.key(task, inputs).draw(figure).content.rows]


def test_the_guides_comparison():
    without, hourly, *_rest = rows(tables.comparison, INPUTS)
    assert without[0].value == pytest.approx(KEY["availability"], rel=1e-4)
    assert hourly[3].value == pytest.approx(4.5, abs=0.05)


def test_an_optimum_beyond_the_table_is_found():
    # Nothing fails before 200 h, and after it a repair costs more than a short service saves.
    interval, share, *_rest = rows(tables.optima, task.variant(3).inputs | {"interval": 90})[0]
    assert (interval.value, share.value) == pytest.approx((200, 200 / 201), rel=1e-4)
    assert 240 < rows(tables.optima, task.variant(2).inputs)[0][0].value < 270


def test_the_close_up_of_the_gains_is_one():
    # The optima lie between 5 and 15 h, and the table runs to 100 h.
    series = VisibleValues.key(task, task.variant(8).inputs).draw(gain_chart).content.series
    curves = [one for one in series if isinstance(one, Curve)]
    assert all(15 < one.x[-1] < 50 and min(one.y) > -20 for one in curves) and len(curves) == 3


def test_what_loses_to_no_maintenance_is_no_optimum():
    inputs = task.variant(4).inputs
    found = [cells[0].value is not None for cells in rows(tables.optima, inputs)]
    assert found == [True, False, False]
    series = VisibleValues.key(task, inputs).draw(availability_chart).content.series
    assert len([one for one in series if isinstance(one, VLine)]) == 1
    gains = VisibleValues.key(task, inputs).draw(gain_chart).content.series
    assert [one.y > 0 for one in gains if isinstance(one, Marker)] == [True]
    assert max(one.x[-1] for one in series if isinstance(one, Curve)) > 2 * 194


@pytest.mark.parametrize(
    "change, cautions",
    [
        ({}, []),
        ({"failure_law": "N(300; 15)"}, ["table_ends_before_failures"]),
        ({"failure_law": "Exp(0.01)"}, ["maintenance_never_pays"]),
        ({"failure_law": "R(0.004)"}, ["mostly_under_repair"]),
    ],
)
def test_cautions(change, cautions):
    assert list(task.cautions_for(task.solve(INPUTS | change))) == cautions
