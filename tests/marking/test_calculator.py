import math
import subprocess
import sys

import pytest
from django.utils import translation

from apps.marking.answers import OwnAnswers, read_answer, read_answers, read_cell
from apps.marking.calculations import Allowance
from apps.marking.marker import mark
from apps.marking.numbers import Unreadable, read_number
from apps.marking.quantities import COUNT, PROBABILITY
from apps.marking.rules import DEFAULT_RULES
from apps.tasks.registry import all_tasks, get_task
from tests.catalog.examples import example


@pytest.fixture(scope="module")
def solution():
    return get_task("series-risk").solve(example("series-risk")["inputs"])


def step_of(quantity):
    steps = (step for task in all_tasks() for step in task.steps.values())
    return next(step for step in steps if step.quantity is quantity)


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("=1-EXP(-8,24e-5*1000)", 1 - math.exp(-0.0824)),
        ("= 1 − exp(−8.24·10⁻⁵ × 1000)", 1 - math.exp(-0.0824)),
        ("=КОРЕНЬ(СУММ(1,5;2,5))", 2),
        ("=POWER(2,3)", 8),
        ("=SUM(1.5, 2)", 3.5),
        ("=LOG10(1000)", 3),
        ("=-2^2", 4),
        ("=2*(3+4) год", 14),
    ],
)
def test_a_calculation_gives_its_value(solution, language, text, value):
    with translation.override(language):
        assert read_cell(solution.steps["mttf"], text).value == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize("text", ["7/50", "=7/50", "=0,50", "=2*10^-3", "=2*10-3", "=-10^2"])
def test_a_number_is_never_taken_for_a_calculation(solution, text):
    assert read_cell(solution.steps["mttf"], text, Allowance(0)) == read_number(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("=1/(2-2)", "divides by zero"),
        ("=SQRT(-1)", "under a root"),
        ("=9^9^9^9", "too large"),
        ("=1-rate", "names"),
        ("=SUM($A$1:B7)", "addresses"),
        ("={1;2}*2", "several values"),
        ("=1<2", "not a number"),
        ('="5"+1', "not text"),
        ("=(1+2", "brackets"),
        ("=NOSUCH(1)", "NOSUCH"),
        ("=SUM(1,5)", "semicolon"),
        ("=5%", "per cent"),
        ("=" + "1+" * 300 + "1", "longer"),
        ("1+1", "is a calculation"),
    ],
)
def test_a_refusal_names_its_cause(solution, text, cause):
    with translation.override("en"), pytest.raises(Unreadable, match=cause):
        read_cell(solution.steps["mttf"], text)


def test_an_instructors_numbers_are_not_calculated():
    with pytest.raises(Unreadable):
        read_number("=1+1")


def test_only_a_rounding_claims_digits():
    step = step_of(PROBABILITY)
    assert read_cell(step, "=0,1*1").digits == 0
    assert read_cell(step, "=ROUND(0,9946;3)") == read_number("0,995")


def test_a_count_forgives_float_noise_and_nothing_more():
    assert read_cell(step_of(COUNT), "=(1-0,99999)*300000").value == 3
    assert read_cell(step_of(COUNT), "=3+0,001").value == 3.001


def test_a_calculation_is_marked(solution):
    result = mark(solution, {"rate": "=(8+0,24)/100000", "mttf": "=1/(8+0,24)"}, DEFAULT_RULES)
    assert [result.steps[key].verdict for key in ("rate", "mttf")] == ["right", "wrong"]


@pytest.mark.parametrize("between", ["\n", "\t", ";", "; ", " ", ", "])
@pytest.mark.parametrize("cell", ["=SUM({n};0,5)", "={n}+0,5", "=SUM({n}; 1) - (1/2)"])
def test_a_pasted_table_takes_calculations(solution, between, cell):
    if " " in cell and between == " ":
        between = "  "
    pasted = between.join(cell.format(n=n * n) for n in range(10))
    answer = read_answer(solution, solution.steps["risk"], pasted)
    assert answer.values.tolist() == [n * n + 0.5 for n in range(10)]


def test_a_row_of_numbers_that_starts_with_a_sign_of_equality_is_still_a_row(solution):
    answer = read_answer(solution, solution.steps["risk"], "=1/2" + " -3" * 9)
    assert answer.values.tolist() == [0.5] + [-3] * 9


def test_the_steps_of_a_check_share_one_allowance(solution, monkeypatch):
    monkeypatch.setattr(Allowance.__init__, "__defaults__", (15, False, False))
    raw = {"rate": "=1+1+1+1", "mttf": "=2+2+2+2"}
    assert [bool(read_answers(solution, raw)[key].error) for key in raw] == [False, True]


def test_a_refused_answer_is_not_remembered_as_unreadable(solution):
    answers, step = OwnAnswers(solution, {"rate": "=1+1"}), solution.steps["rate"]
    for _ in range(2):
        assert answers.read(step, "=1+1", Allowance(switched_off=True)).error
        assert answers.read(step, "=1+1").values[0] == 2


def test_the_marker_does_not_load_the_engine():
    code = "import sys, apps.marking.marker; sys.exit('apps.formulas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
