"""The practicals' reports say a thing once, and their arithmetic holds as it is printed."""

import math
import re

import numpy as np
import pytest
from django.utils import translation
from scipy import stats

from apps.reports.blocks import Equation, Paragraph, Picture
from apps.reports.document import report_blocks, report_html
from apps.reports.report import worked_solution
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from tests.reports.examples import text_of
from tests.reports.test_grouped_prose import report_of, tables_of

PRACTICALS = [
    *("event-probability", "distribution-laws", "simple-structures", "availability-indices"),
    *("redundancy-schemes", "experiment-statistics", "test-planning"),
]
AS_PYTHON = [
    (r"\\;.*|\\,| ", ""),
    (r"\\cdot", "*"),
    (r"\\(exp|max|Phi)", r"\1"),
    (r"(\d+)!", r"factorial(\1)"),
    (r"\|([^|]+)\|", r"abs(\1)"),
    (r"\^\{([^{}]+)\}", r"**(\1)"),
    (r"\\sqrt\{([^{}]+)\}", r"sqrt(\1)"),
    (r"\\frac\{([^{}]+)\}\{([^{}]+)\}", r"((\1)/(\2))"),
    (r"\\sqrt\{([^{}]+)\}", r"sqrt(\1)"),
    (";", ","),
]
FUNCTIONS = {"exp": math.exp, "sqrt": math.sqrt, "factorial": math.factorial}
FUNCTIONS |= {"Phi": stats.norm.cdf, "abs": abs, "max": max}


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def inputs_of(task_id, number=3):
    return dict(get_task(task_id).variant(number).inputs)


def solution(task_id, number=3, **changes):
    inputs = inputs_of(task_id, number) | changes
    return worked_solution([VisibleValues.key(get_task(task_id), inputs)])


def equations(report):
    blocks = (block for block in report_blocks(report) if isinstance(block, Equation))
    return [" ".join(line) for block in blocks for line in block.lines]


def paragraphs(report):
    blocks = (block for block in report_blocks(report) if isinstance(block, Paragraph))
    texts = (block.text.replace("\xa0", " ") for block in blocks)
    return [text for text in texts if not text.startswith("The conclusions")]


def calculated(side):
    """None for a side that is in letters."""
    for pattern, python in AS_PYTHON:
        side = re.sub(pattern, python, side)
    if not re.fullmatch(rf"(?:[-+*/(),.\d]|{'|'.join(FUNCTIONS)})+", side):
        return None
    return eval(side, dict(FUNCTIONS))  # noqa: S307


def checked(report):
    """How many substitutions the report has; each must give its result."""
    count = 0
    for line in equations(report):
        *sides, result = map(calculated, line.split(" = "))
        for value in (side for side in sides if side is not None and result is not None):
            assert value == pytest.approx(result, rel=1e-3), line
            count += 1
    return count


@pytest.mark.parametrize(
    ("task_id", "least"), [*zip(PRACTICALS, (4, 8, 8, 6, 15, 11, 2), strict=True)]
)
def test_each_substitution_gives_its_result(task_id, least):
    for number in range(1, 7):
        assert checked(solution(task_id, number)) >= least


@pytest.mark.parametrize("task_id", PRACTICALS)
def test_no_sentence_is_said_twice(task_id):
    text = " ".join(one for one in paragraphs(solution(task_id)) if len(one) > 30)
    sentences = re.split(r"(?<=[.:]) (?=[A-Z])", text)
    assert len(set(sentences)) == len(sentences)


def test_a_formula_runs_on_into_its_numbers():
    line = r"T_2 = \frac{m + 1}{\lambda} = \frac{3 + 1}{0.00126} = 3175\;\text{h}"
    assert line in equations(solution("redundancy-schemes"))


def test_the_schemes_are_compared_in_one_table_of_the_students_values():
    report = report_of("redundancy-schemes", inputs_of("redundancy-schemes"), hot_p=0.5, warm_p="")
    *data, results = tables_of(report).values()
    rows = [[cell.text for cell in row.cells] for row in results.rows]
    assert len(data) == 2 and len(rows) == 8
    assert (rows[1][0], rows[3][0], rows[4][1]) == ("0.5000", "—", "—")
    charts = (b.content for b in report_blocks(report) if isinstance(b, Picture))
    assert sum(hasattr(one, "series") for one in charts) == 2


@pytest.mark.parametrize(
    ("slip", "named"), [({}, ["5"]), ({"cold_p": 0.999}, ["2"]), ({"separate_cold_p": 1.2}, [])]
)
def test_the_best_scheme_is_the_best_by_the_students_numbers(slip, named):
    report = report_of("redundancy-schemes", inputs_of("redundancy-schemes"), **slip)
    assert re.findall(r"scheme (\d) is the most reliable", paragraphs(report)[-1]) == named


@pytest.mark.parametrize(
    ("task_id", "changes"),
    [
        ("event-probability", {"unit_survival": 1e-6}),
        ("redundancy-schemes", {"time": 0.01}),
        ("redundancy-schemes", {"reserves": 15, "units": 4}),
        ("experiment-statistics", {"sample": [1e-9, 2e-9, 4e-9]}),
    ],
)
def test_extreme_data_are_typeset(task_id, changes):
    text = text_of(report_html(solution(task_id, **changes)))
    assert "\\" not in text and "0.000000000" not in text


@pytest.mark.parametrize("rates", [[1e-4] * 3, [1e-4] * 6])
def test_a_long_column_or_one_with_a_gap_keeps_its_table(rates):
    inputs = inputs_of("redundancy-schemes") | {
        "rates": rates,
        "element_reserves": [1] * len(rates),
    }
    gap = {"element_p": [0.88, "", 0.88]} if len(rates) == 3 else {}
    report = report_of("redundancy-schemes", inputs, **gap)
    assert len(tables_of(report)["Survival probabilities of the elements"].rows) == len(rates)


def test_p_and_q_have_the_same_decimals():
    report = solution("event-probability", survival_probabilities=[0.95, 0.97, 0.99])
    assert "Q_c = 1 - P_c = 1 - 0.9123 = 0.0877" in equations(report)
    assert "fails with the probability 0.0877." in " ".join(paragraphs(report))


def test_probabilities_far_apart_have_the_same_digits():
    table = tables_of(solution("event-probability", units=4, unit_survival=0.86))
    rows = table["Distribution of the number of failures"].rows
    assert [row.cells[1].text for row in rows[:2]] == ["0.5470", "0.3562"]


def test_a_mean_keeps_the_decimals_of_its_scatter():
    report = solution(
        "experiment-statistics", sample=[1000.2, 1000.5, 1000.3, 1000.9], true_value=1000
    )
    assert checked(report) and "measurements is 1000.475," in " ".join(paragraphs(report))
    rows = tables_of(report)["Deviations of the measurements from their mean"].rows
    assert [row.cells[1].text for row in rows] == [
        "0.07563",
        "0.00063",
        "0.03063",
        "0.18063",
        "0.28750",
    ]


def test_an_impossible_correlation_gets_no_finding():
    report = report_of("experiment-statistics", inputs_of("experiment-statistics"), correlation=1.4)
    assert not re.search("is strong|tends to", " ".join(paragraphs(report)))


def test_a_verdict_against_the_numbers_stands_beside_them():
    inputs, compared = inputs_of("experiment-statistics"), r"\tau = 1.985; \quad \tau_0 = 2.23"
    assert compared not in " ".join(equations(solution("experiment-statistics")))
    report = report_of("experiment-statistics", inputs, has_outlier=True)
    assert compared in " ".join(equations(report))
    assert "include an outlier" not in paragraphs(report)[-1]


def test_phi_read_from_a_table_is_worked_at_the_rounded_z():
    found = float(np.diff(stats.norm.cdf([-1.07, 0.71]).round(4))[0])
    inputs = inputs_of("distribution-laws")
    report = report_of("distribution-laws", inputs, normal_p=found, exponential_p="")
    assert checked(report) and r"\Phi(0.71) - \Phi(-1.07)" in equations(report)[-1]
    assert paragraphs(report)[-1].endswith("has the probability 0.6188.")


def test_the_total_time_of_all_units_is_not_called_a_duration():
    inputs = inputs_of("test-planning")
    report = report_of("test-planning", inputs, nrt_duration=176.0 * inputs["mean_life"])
    assert checked(report) and paragraphs(report)[-1].endswith("000 h in all.")
    assert "[NMT], the observation lasts" not in paragraphs(report)[-1]
    assert "No answer" in " ".join(paragraphs(report_of("test-planning", inputs, nrt_duration="")))
