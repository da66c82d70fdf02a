"""The labs' reports print even numbers, say a thing once, and agree with the student's values."""

import re

import numpy as np
import pytest
from django.utils import translation

from apps.catalog.railway_labs.failure_data.steps import FIRST
from apps.figures.formulas import plain_text
from apps.marking.marker import mark
from apps.reports.blocks import Equation, Grid, Legend, Paragraph
from apps.reports.document import report_blocks
from apps.reports.report import Chapter, Report, Stage, worked_solution
from apps.tasks.presentation.print_numbers import print_table, print_text
from apps.tasks.presentation.tables import Cell, Row, Table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from apps.tasks.shared.grouped_figures import candidates_table, density_chart
from apps.tasks.simulation.students import Student
from tests.reports.examples import PAGE


@pytest.fixture(autouse=True)
def _ukrainian():
    with translation.override("uk"):
        yield


def solved(task_id, variant, **changed):
    task = get_task(task_id)
    key = VisibleValues.key(task, dict(task.variant(variant).inputs) | changed)
    return report_blocks(worked_solution([key]))


def handed_in(task_id, variant, empty=(), **slips):
    task = get_task(task_id)
    inputs = task.variant(variant).inputs
    answers = Student(task.solve(inputs), 6, np.random.default_rng(1)).work(slips)
    answers = {key: answer for key, answer in answers.items() if key not in empty}
    result = mark(task.solve(inputs), answers)
    chapter = Chapter(VisibleValues.own(task, inputs, answers, result), result)
    return report_blocks(Report(PAGE, [chapter], Stage.HANDED_IN))


def words(blocks):
    texts = [
        block.text if isinstance(block, Paragraph) else f"${' '.join(block.lines[-1])}$"
        for block in blocks
        if isinstance(block, Paragraph | Equation)
    ]
    return " ".join(" ".join(map(plain_text, texts)).split())


def tables(blocks, title):
    grids = (block.table for block in blocks if isinstance(block, Grid))
    return [table for table in grids if title in str(table.title)]


def column(table, place):
    return [row.cells[place].text for row in table.rows]


def decimals(table, *places):
    texts = (text for place in places for text in column(table, place))
    return {len(text.partition(",")[2]) for text in texts if re.fullmatch(r"\d+,\d+", text)}


@pytest.mark.parametrize("variant", [1, 5, 12])
def test_lab_1_gives_p_and_q_the_same_decimals(variant):
    blocks = solved("failure-data", variant)
    assert decimals(tables(blocks, "за інтервалами")[1], 1, 2) == {4}
    compared = tables(blocks, "Імовірності за даними")
    assert decimals(compared[0], 2, 4) == decimals(compared[1], 1, 2, 3, 4) == {4}
    assert [decimals(table, 3) for table in tables(blocks, "Порівняння законів")] == [{3}, {3}]


def test_a_laws_parameters_are_rounded_in_a_report_but_not_on_the_page():
    # The sample's mean is 141.76 h.
    blocks, task = solved("failure-data", 1), FIRST.task
    assert column(tables(blocks, "Можливі закони")[0], 0)[0].split() == [
        "λ",
        "=",
        "0,007054",
        "1/год",
    ]
    key = VisibleValues.key(task, task.variant(1).inputs)
    assert column(key.draw(candidates_table(FIRST)).content, 0)[0] == "λ = 0,00705418"
    assert key.draw(density_chart(FIRST)).content.series[-1].name == "$f(t)$, закон Вейбулла"


def test_halves_are_kept_or_rounded_up():
    edges = tables(solved("failure-data", 1), "Межі інтервалів")[0]
    assert column(edges, 2)[:2] == ["111,05", "117,15"]
    assert print_text(0.000243 / 8) == "3,038·10⁻⁵"


def test_a_students_four_digits_are_not_padded_to_five():
    rows = [Row("", [Cell.of(value)]) for value in (5065.0, 1310.0, 584.2)]
    assert column(print_table(Table("", [], rows)), 0) == ["5065", "1310", "584"]


@pytest.mark.parametrize("changed", [{}, {"times": None}])
def test_lab_1_explains_its_method_once_with_either_sample(changed):
    text = words(solved("failure-data", 5, **changed))
    for phrase in ("оцінено часткою виробів", "де p-значення", "Розмах"):
        assert text.count(phrase) == 1
    assert text.count("значення на межі") == (not changed)  # The second sample has none on an edge.
    assert "перше значення" not in text and "= 0/(" not in text


def test_lab_1_names_the_parameters_and_a_departure_from_the_stated_law():
    # Variant 1 assumes the normal and the exponential law, and the first is not the best.
    text = words(solved("failure-data", 1))
    assert text.count("припущено в умові") == 1 and "Оцінка його параметра: λ = 0,01209" in text


def test_lab_1_does_not_put_a_wrong_verdict_in_pearsons_mouth():
    text = words(handed_in("failure-data", 12, first_fits=lambda fits: 1 - fits))
    assert "Пірсона відхиляє" not in text and "Відповідь: Ні" in text


def test_lab_1_introduces_its_second_sample_after_a_slip():
    text = words(handed_in("failure-data", 12, gaps_mean=lambda mean: 1.2 * mean))
    assert text.count("Вибірку 2 утворюють") == 1 and "Її обсяг" not in text


def test_lab_2_takes_no_infinity_from_a_formula_and_sizes_the_error():
    blocks = solved("series-risk", 12)
    assert "Звідси: τ = ∞" in words(blocks)
    assert "приблизно на 13 %" in words(blocks)  # 1282 against 1136.
    assert decimals(tables(blocks, "точного ризику до наближеного")[0], 0, 1, 2) == {4}


def test_lab_3_keeps_one_notation_in_a_table():
    blocks = solved("hot-redundancy", 5)
    (rates,) = tables(blocks, "Інтенсивність відмов резервованої")
    assert all(re.match(r"[1-9],\d{3}·10", cell.text) for row in rates.rows for cell in row.cells)
    assert "λt = 1,9·10⁻⁵·5000 = 0,095" in words(blocks)


def test_lab_4_keeps_one_notation_in_a_sum_and_cites_its_table():
    text = words(solved("repairable-risk", 5))
    assert "1,5·10⁻⁵ + 1·10⁻⁴ + 3,1·10⁻⁵" in text and "межі зливаються" in text
    assert "У таблиці 4 наближена" in text and "0,00008 (у момент 10 год)" in text


def test_lab_4_claims_nothing_of_bounds_far_apart_or_of_a_missing_column():
    text = words(handed_in("repairable-risk", 5, load=lambda load: 100 * load))
    assert "межі зливаються" not in text and "Точні та наближені значення зіставлено" not in text


def test_lab_5_puts_the_series_sum_into_its_example():
    # Σ exp(−0.002·j) = 1/(exp(0.002) − 1) = 499.5.
    text = words(solved("idle-intervals", 5))
    assert "1000 + 5 + (10 − 2)·499,5 = 5001" in text and text.count("= 1/λ") == 1


def test_lab_5_gives_the_trapezoid_rule_only_with_its_table():
    assert "трапецій" in words(solved("idle-intervals", 5))
    assert "трапецій" not in words(handed_in("idle-intervals", 5, empty=["p"]))


@pytest.mark.parametrize(
    "empty, kept", [([], "без профілактики та з нею"), (["mttf"], "Показники")]
)
def test_lab_6_tabulates_the_maintained_system_once(empty, kept):
    blocks = handed_in("preventive-maintenance", 12, empty)
    found = tables(blocks, "без профілактики та з нею") + tables(blocks, "Показники системи")
    assert [kept in str(table.title) for table in found] == [True]


def test_lab_6_lists_the_worthwhile_durations():
    assert "тривалістю 1, 3 або 5 год" in words(solved("preventive-maintenance", 5))


def test_lab_6_sums_up_no_gain_that_the_students_numbers_deny():
    claim = "За заданої періодичності"
    assert claim in words(handed_in("preventive-maintenance", 12))
    assert claim not in words(handed_in("preventive-maintenance", 12, worthwhile=lambda w: 1 - w))


@pytest.mark.parametrize(
    "values, texts",
    [
        ((0.00211913, 0.00091638, 0.00005727), ["0,002119", "0,000916", "0,000057"]),
        ((3336.83, 830.33), ["3337", "830"]),
        ((1747.0, 175.6, 1048.6), ["1747,0", "175,6", "1048,6"]),  # Exact as they are.
        ((123.456, 1.0449), ["123,46", "1,04"]),  # 1.0 would be 4% off.
    ],
)
def test_a_columns_largest_value_has_a_fifth_digit_only_at_need(values, texts):
    rows = [Row("", [Cell.of(value)]) for value in values]
    assert column(print_table(Table("", [], rows)), 0) == texts


def test_lab_1_gives_a_parameter_its_unit_and_speaks_of_no_missing_failure_rate():
    text = words(handed_in("failure-data", 8, empty=["gaps_hazard"]))
    assert re.search(r"β = [^=]+= 17,49 год", text) and "Оцінка його параметра: λ" in text
    assert text.count("Дослідну й теоретичну") == 1


def test_lab_1_prints_no_table_under_the_title_that_it_says_is_left_out():
    blocks = handed_in("failure-data", 8, empty=["flow"])
    assert "«Залежність параметра потоку" in words(blocks)
    assert not tables(blocks, "Залежність параметра потоку")


def test_lab_2_finds_the_ratio_to_the_limit_only_where_it_decides():
    assert "до граничного" in words(solved("series-risk", 12))
    assert "до граничного" not in words(solved("series-risk", 8))


def test_lab_5_keeps_k_for_the_truncation_and_its_check_adds_up():
    blocks = solved("idle-intervals", 6)
    legends = [line for block in blocks if isinstance(block, Legend) for line in block.lines]
    assert ["усічення" in line for line in legends if "$k$" in line] == [True]
    text = words(blocks).replace(",", ".")
    checks = re.findall(r"A = (\d+)·\(0.5 \+ ([\d.]+)\) = ([\d.]+)", text)
    assert len(checks) == 2
    assert all(round(int(h) * (0.5 + float(s)), 1) == float(area) for h, s, area in checks)
