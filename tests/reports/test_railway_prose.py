import re

import numpy as np
import pytest
from django.utils import translation

from apps.catalog.railway_labs.idle_intervals.figures import elements_chart
from apps.catalog.railway_labs.idle_intervals.workings import scheme_equations
from apps.catalog.railway_labs.preventive_maintenance.figures import availability_chart
from apps.catalog.railway_labs.repairable_risk.figures import hourly_risk_chart, risk_chart
from apps.catalog.railway_labs.series_risk.figures import equal_table
from apps.figures.chart import Curve, HLine, Marker, VLine
from apps.figures.formulas import plain_text
from apps.marking.marker import mark
from apps.reliability.structures import probability
from apps.reports.document import report_html
from apps.reports.report import Chapter, Report, Stage, worked_solution
from apps.tasks.inputs.schemes import read_scheme
from apps.tasks.presentation.substep_values import with_working
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from apps.tasks.registry import get_task
from apps.variants.files.columns import fold, known_headings
from tests.catalog.examples import example
from tests.reports.examples import PAGE, text_of, typed


def key(task_id, variant):
    task = get_task(task_id)
    return VisibleValues.key(task, task.variant(variant).inputs)


def said(visible):
    with translation.override("uk"):
        markup = report_html(worked_solution([visible]))
    return text_of(re.sub(r"<svg [^>]*chart-print.*?</svg>", "", markup, flags=re.S))


def series_of(visible, chart, kind):
    return [one for one in visible.draw(chart).content.series if isinstance(one, kind)]


@pytest.mark.parametrize("language, symbols", [("uk", "Kг1 Tв1"), ("en", "Ka1 Tr1")])
def test_the_guides_subscripts(language, symbols):
    steps = get_task("preventive-maintenance").steps
    with translation.override(language):
        assert plain_text(f"${steps['availability'].symbol}$ ${steps['mttr'].symbol}$") == symbols


@pytest.mark.parametrize("symbol", ["Tв2", "Tr2"])
def test_a_file_of_variants_may_have_either_subscript(symbol):
    known = known_headings(get_task("preventive-maintenance"))
    assert known[fold(f"Тривалість профілактики {symbol}, год")] == "durations"


def test_lab_2_tabulates_the_risk_of_equal_elements():
    visible = key("series-risk", 3)
    first = visible.draw(equal_table).content.rows[0]
    # Eight elements are the system itself: λc·T = 0.1875, and the mean loss is 5959.
    expected = 5959 * (1 - np.exp(-0.1875 * np.array([1, 3, 5])))
    assert [cell.value for cell in first.cells] == pytest.approx(expected, rel=1e-3)
    assert "рівнонадійних елементів, умов. од." in said(visible)


def test_lab_4_has_both_graphs_and_rounds_its_example():
    text = said(key("repairable-risk", 3))
    assert "Граф станів системи" in text and "Стрілка λc" in text
    assert "= 0,99825. " in text


def test_lab_4_draws_the_bounds_only_where_they_stand_apart():
    visible = key("repairable-risk", 3)
    assert len(series_of(visible, risk_chart, Curve)) == 1
    low, high = (line.y for line in series_of(visible, hourly_risk_chart, HLine))
    (risk,) = series_of(visible, hourly_risk_chart, Curve)
    assert low < risk.y.min() and risk.y.max() < high and np.ptp(risk.y) > 0.8 * (high - low)


def test_lab_5_can_be_checked_from_the_page():
    text = said(key("idle-intervals", 2))
    assert "(1|2)" not in text and "0,99999999" not in text
    assert "N + s − 5 при 5 ≤ s < 6" in text
    # Elements 2, 4 and 5 work a tenth of the time, and their law is N(300; 50).
    (area,) = re.findall(r"150 ?· ?\(0,5 \+ [\d,]+\) = (\d+)", text)
    assert 2700 < int(area) < 3000


def test_lab_5_draws_coinciding_elements_once():
    names = [plain_text(c.name) for c in series_of(key("idle-intervals", 2), elements_chart, Curve)]
    assert len(names) == 3 and names[1].count("≈") == 2


@pytest.mark.parametrize(
    "text", ["1", "(1|2)&3|4&5", "(1|2&3)&(4|5|6)&7|8&9", "&".join(map(str, range(1, 21)))]
)
def test_a_schemes_formula_gives_its_probability(text):
    scheme = read_scheme(text)
    chances = np.random.default_rng(1).uniform(0.5, 1, len(re.findall(r"\d+", text)))
    values = {f"P_{number}": chance for number, chance in enumerate(chances, start=1)}
    for equation in scheme_equations(scheme):
        assert equation.count("_") <= 7
        python = equation.replace(r"\cdot", "*").translate(str.maketrans("[]", "()", "{}"))
        name, formula = python.split(" = ")
        values[name] = eval(formula, {}, values)
    assert values["P_c"] == pytest.approx(probability(scheme, chances))


def test_lab_6_defines_its_symbols_and_states_the_optima():
    visible = key("preventive-maintenance", 6)
    text = said(visible)
    assert "k ≈ 0" in text and "функція розподілу тривалості циклу" in text
    assert not re.search(r"10(⁻|−)[²-⁹2-9][⁰¹²-⁹\d]", text)
    assert text.count("оптимальна періодичність становить") == 3
    assert len(series_of(visible, availability_chart, VLine)) == 3
    assert not series_of(visible, availability_chart, Marker)


def test_lab_6_says_that_maintenance_does_not_pay_without_ageing():
    inputs = example("preventive-maintenance")["inputs"] | {
        "failure_law": {"law": "exponential", "rate": 0.005},
        "repair_law": {"law": "exponential", "rate": 0.5},
        "durations": [5],
    }
    text = said(VisibleValues.key(get_task("preventive-maintenance"), inputs))
    assert "недоцільна за будь-якої періодичності" in text and "за жодної з розглянутих" in text


@pytest.mark.parametrize("slip", [{}, {"mttf": "1"}])
def test_lab_6_holds_the_optimum_back_with_its_table(slip):
    task, case = get_task("preventive-maintenance"), example("preventive-maintenance")
    answers = {name: typed(value) for name, value in case["answers"].items()} | slip
    result = mark(task.solve(case["inputs"]), answers)
    chapter = Chapter(VisibleValues.own(task, case["inputs"], answers, result), result)
    with translation.override("uk"):
        text = text_of(report_html(Report(PAGE, [chapter], Stage.DRAFT)))
    assert ("Пошук оптимальної періодичності" in text) == (not slip)


def test_lab_1_heads_its_table_of_failure_moments():
    assert re.search("Зразок ?Моменти відмов ?1 ?76; 135; 200;", said(key("failure-data", 7)))


def test_lab_4_puts_numbers_into_the_exact_risk_only_if_they_give_it():
    visible = key("repairable-risk", 7)
    task, inputs = visible.task, visible.task.variant(7).inputs

    def working(risk_rate):
        own = VisibleValues.own(task, inputs, {"risk_rate": risk_rate}, released=True)
        return "".join(worked_formula(with_working(own, None), task.steps["exact_risk"]))

    assert re.search(r"0\W+2047 \\cdot 249", working("0,2047"))
    assert r"\cdot" not in working("0,3") and "510" in working("0,3")
