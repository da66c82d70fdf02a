"""The checks before publishing."""

import pytest
from django.utils import translation

from apps.authoring.checks import trials
from apps.authoring.checks.trials import try_out
from apps.tasks.simulation.students import Student
from tests.authoring.factories import spares, with_step


@pytest.fixture(autouse=True)
def _english():
    translation.activate("en")


def with_sources(rate=None, units=None, **changes):
    inputs = spares().model_dump()["inputs"]
    for one, source in zip(inputs, (units, rate), strict=False):
        one["source"] = source or one["source"]
    return spares(inputs=inputs, **changes)


def test_a_sound_task_gets_thirty_different_variants_and_no_remark():
    report = try_out(spares())
    assert report.remarks == []
    assert len({(one["units"], one["rate"]) for one in report.variants.values()}) == 30
    assert (report.students, report.idle_papers) == (20, 4)
    assert try_out(spares()) == report


def test_a_broken_formula_blocks_and_names_its_step():
    [fault, *_more] = try_out(with_step(spares(), "demand", formula="units*nothing")).faults
    assert fault.places[0].title == "Expected failures"
    assert "nothing" in fault.text


def test_fixed_inputs_only_warn():
    report = try_out(with_sources({"kind": "fixed"}, {"kind": "fixed"}))
    assert not report.faults and list(report.variants) == [1]
    assert "all students get the same numbers" in report.doubts[0].text


def test_a_missing_title_only_warns():
    report = try_out(spares(texts={}))
    assert not report.faults and "no title" in report.doubts[0].text


def test_an_impossible_condition_is_named():
    conditions = [{"formula": "demand>0"}, {"formula": "demand>100"}]
    [fault] = try_out(spares(conditions=conditions)).faults
    assert "“demand>100”" in fault.text


def test_a_mistake_that_is_no_mistake_is_named():
    mistake = {"key": "same", "formula": "rate*period*units*1.0001", "label": {"en": "Reordered"}}
    [fault] = try_out(with_step(spares(), "demand", mistakes=[mistake])).faults
    assert fault.places[0].key == "demand" and "Reordered" in fault.text


def test_a_table_keeps_its_numbers_while_the_other_inputs_are_drawn():
    table = {number: {"units": 10 + number} for number in range(3, 15)}
    variants = try_out(with_sources(units={"kind": "table"}, variants=table)).variants
    assert {n: one["units"] for n, one in variants.items()} == {n: 10 + n for n in table}
    assert len({one["rate"] for one in variants.values()}) > 1


def test_a_row_of_the_table_that_cannot_be_solved_blocks():
    table = {1: {"units": 10}, 2: {"units": 0}}
    definition = with_sources({"kind": "fixed"}, {"kind": "table"}, variants=table)
    [fault] = try_out(with_step(definition, "mean", formula="period/units")).faults
    assert "2" in fault.text


@pytest.mark.parametrize(
    ("formula", "words"), [("no_failure+(1-no_failure)", "A guess"), ("period+0", "already shows")]
)
def test_marks_for_no_work_are_pointed_out(formula, words):
    report = try_out(with_step(spares(), "free", formula=formula))
    assert not report.faults
    assert [p.key for one in report.doubts if words in one.text for p in one.places] == ["free"]


def test_variants_that_hardly_differ_are_pointed_out():
    narrow = {"kind": "range", "low": 20, "high": 20.002, "step": 0.0001}
    report = try_out(with_sources({"kind": "fixed"}, narrow))
    assert any("another variant earn 100%" in one.text for one in report.doubts)


def test_own_measurements_stand_in_for_variants():
    report = try_out(with_sources({"kind": "fixed"}, {"kind": "measured", "low": 5, "high": 50}))
    assert report.remarks == [] and report.students == 2


def test_an_accepted_formula_without_a_value_blocks():
    wrong_route = [{"formula": "LN(-demand)"}]
    [fault] = try_out(with_step(spares(), "no_failure", accepted=wrong_route)).faults
    assert fault.places[0].key == "no_failure"


def test_a_trial_that_runs_out_of_time_does_not_pass():
    report = try_out(spares(), seconds=0)
    assert not report.complete and "time allowed" in report.faults[0].text


def test_a_step_that_earns_nothing_gets_no_remark():
    free = with_step(spares(), "free", formula="period+0", weight=0)
    assert try_out(free).remarks == []


def test_rounded_work_that_loses_marks_is_pointed_out(monkeypatch):
    # The marker forgives four digits, but not two, unless the step accepts their error.
    monkeypatch.setattr(trials, "ROUGH_DIGITS", 2)
    definition = spares(steps=[{"key": "root", "formula": "SQRT(units*rate*period)"}])
    [remark] = try_out(definition).remarks
    assert "rounds to 2 digits" in remark.text
    assert remark.places[0].key == "root" and not remark.blocks
    advised = try_out(with_step(definition, "root", tolerance=0.06))
    assert not any("rounds" in one.text for one in advised.remarks)


def test_a_choice_that_the_student_cannot_compute_is_not_taken_from_the_key(monkeypatch):
    compute = Student._compute
    definition = with_step(spares(), "enough", formula="demand<2", kind="yes_no")
    assert not try_out(definition).faults
    monkeypatch.setattr(
        Student, "_compute", lambda one, step: None if step.quantity.options else compute(one, step)
    )
    [fault] = try_out(definition).faults
    assert fault.places[0].key == "enough"
