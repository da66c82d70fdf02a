"""Reports on grouped data show the working of whichever accepted method the student used."""

from itertools import pairwise

import numpy as np
import pytest
from django.utils import translation
from scipy import stats

from apps.marking.marker import mark
from apps.reports.blocks import Grid
from apps.reports.document import report_blocks, report_html
from apps.reports.report import Chapter, Report, Stage
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from tests.catalog.examples import example
from tests.reports.examples import PAGE, text_of, typed

COUNTS = np.array([3, 9, 22, 31, 21, 10, 4])
FLEET = {"start": 500, "width": 100, "counts": COUNTS.tolist()}
EDGES = np.arange(500, 1201, 100)
MIDDLES = EDGES[1:] - 50
MEAN = np.average(MIDDLES, weights=COUNTS)
NORMAL = stats.norm(MEAN, np.sqrt(np.average((MIDDLES - MEAN) ** 2, weights=COUNTS)))
BY_EDGES = 100 * np.diff([0, *NORMAL.cdf(EDGES[1:-1]), 1])
BY_MIDPOINTS = 100 * 100 * NORMAL.pdf(MIDDLES)
MERGED, UNMERGED = (0, 2, 3, 4, 5, 7), range(8)
TERMS = "Calculation of Pearson's statistic"


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def report_of(task_id, inputs, **changes):
    task = get_task(task_id)
    solution = task.solve(inputs)
    answers = {key: typed(value) for key, value in (solution.answers() | changes).items()}
    result = mark(solution, answers)
    chapter = Chapter(VisibleValues.own(task, inputs, answers, result), result)
    return Report(PAGE, [chapter], Stage.HANDED_IN, "")


def tables_of(report):
    grids = (block for block in report_blocks(report) if isinstance(block, Grid))
    return {str(grid.table.title): grid.table for grid in grids}


def column(table, place):
    return [row.cells[place].value for row in table.rows]


@pytest.mark.parametrize(
    ("expected", "cuts", "words"),
    [
        (BY_EDGES, MERGED, ("reaching to infinity", "Neighbouring classes are merged")),
        (BY_EDGES, UNMERGED, ("reaching to infinity", "are not merged")),
        (BY_MIDPOINTS, MERGED, ("density at the midpoints", "Neighbouring classes are merged")),
        (BY_MIDPOINTS, UNMERGED, ("density at the midpoints", "are not merged")),
    ],
)
def test_each_accepted_method_prints_its_own_working(expected, cuts, words):
    seen, due = (
        np.array([one[a:b].sum() for a, b in pairwise(cuts)]) for one in (COUNTS, expected)
    )
    terms = (seen - due) ** 2 / due
    report = report_of(
        "fleet-statistics", FLEET, law="normal", chi2=float(terms.sum()), dof=len(terms) - 3
    )
    tables, text = tables_of(report), text_of(report_html(report))
    assert all(one in text for one in (*words, "described by the normal law"))
    counts = tables["Observed and expected numbers of failures"]
    assert column(counts, 2) == pytest.approx(expected, abs=0.01)
    printed = [value or 0 for value in column(tables[TERMS], 2)]  # ≈ 0 has no value.
    assert printed == pytest.approx([*terms, terms.sum()], abs=0.001)
    assert tables[TERMS].rows[0].label == ("1–2" if cuts is MERGED else "1")


def test_a_wrong_statistic_gets_no_true_working():
    assert TERMS not in tables_of(report_of("fleet-statistics", FLEET, chi2=77.0))


def test_a_small_sample_is_judged_by_the_gap():
    report = report_of("fleet-statistics", FLEET | {"counts": [2, 5, 4, 1]})
    text = text_of(report_html(report))
    assert "Pearson's test does not apply" in text and "degree of freedom" not in text
    assert "No answer" not in text and TERMS not in tables_of(report)


def test_another_number_at_risk_is_named():
    at_start = COUNTS[::-1].cumsum()[::-1]
    report = report_of("fleet-statistics", FLEET, hazard=(COUNTS / at_start / 100).tolist())
    text = text_of(report_html(report))
    assert "those at the start of the class" in text and "averaged between" not in text


@pytest.mark.parametrize(
    ("kept", "absent"), [(("times",), "ample 2"), (("renewal_times", "period"), "ample 1")]
)
def test_nothing_is_said_of_a_missing_sample(kept, absent):
    inputs = {name: example("failure-data")["inputs"][name] for name in kept}
    text = text_of(report_html(report_of("failure-data", inputs)))
    assert absent not in text and "left out" not in text
    assert text.index("Edges of the classes") < text.index("Reliability indices by classes")


def test_the_summary_of_a_diagnosis_gives_the_posterior():
    case = example("bayes-diagnosis")
    text = text_of(report_html(report_of("bayes-diagnosis", case["inputs"])))
    said = text.partition("the bearing is sound is ")[2].partition(",")[0]
    assert float(said) == pytest.approx(case["answers"]["posterior"][0], rel=1e-3)


def test_updated_probabilities_keep_their_six_decimals():
    inputs = example("bayes-diagnosis")["inputs"] | {"counts": [900, 100], "confirmed_state": 1}
    report = report_of("bayes-diagnosis", inputs, new_prior=["0.9000999", "0.0999001"])
    rows = tables_of(report)["Updated prior probabilities"].rows
    assert [row.cells[0].text for row in rows] == ["0.900100", "0.099900"]
