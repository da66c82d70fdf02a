import pytest
from django.utils import translation

from apps.reports.document import report_html
from apps.reports.report import Stage
from apps.reports.shortcomings import shortcomings, stamp
from tests.reports.examples import RIGHT, report, text_of

UNFINISHED = "The work is unfinished"
HALF_A_TABLE = RIGHT | {"risk": ["1", *RIGHT["risk"][1:5], *[""] * 5]}


@pytest.mark.parametrize(
    ("changes", "stamped", "said"),
    [
        ({}, "", []),
        ({"answers": {}}, UNFINISHED, ["No answers"]),
        ({"answers": RIGHT | {"ratio": ""}}, UNFINISHED, ["Not answered in full: “Ratio"]),
        ({"answers": HALF_A_TABLE}, UNFINISHED, ["Not answered in full: “Exact", "Not right"]),
        ({"answers": RIGHT | {"approx_risk_at_time": "5"}}, "", ["Not right: “Approximate"]),
        ({"conclusions": " \n"}, UNFINISHED, ["The conclusions have not"]),
        ({"stage": Stage.DRAFT}, "Draft: not handed in yet", ["The work has not been handed"]),
        ({"stage": Stage.RETURNED}, "Returned for correction", ["The instructor has returned"]),
    ],
)
def test_a_report_says_what_it_lacks(changes, stamped, said):
    document = report(**changes)
    with translation.override("en"):
        sentences, text = shortcomings(document), text_of(report_html(document))
        assert stamp(document) == stamped
    assert len(sentences) == len(said)
    assert all(map(str.startswith, sentences, said))
    assert all(words in text for words in [stamped, *said])
    assert ("State of the work" in text) == bool(said)


@pytest.mark.parametrize("answers", [{}, dict.fromkeys(RIGHT, "3") | {"risk": ["3"] * 10}])
def test_no_true_value_is_given_away(answers):
    true_values = ["8,24", "12 13", "0,9209", "0,105", "1275", "100,8", "715,7", "0,9639"]
    earned, unearned = (text_of(report_html(report(given))) for given in (RIGHT, answers))
    assert [value for value in true_values if value in earned] == true_values
    assert [value for value in true_values if value in unearned] == []


def test_a_chart_says_that_its_curve_is_held_back():
    remark = "Криві, для яких ще немає правильних значень"
    assert remark in report_html(report(RIGHT | {"mttf": "5"}))
    assert remark not in report_html(report())


@pytest.mark.parametrize("text", ["-1e308", "0", "1e-320", "inf", "<i>$x$"])
def test_absurd_answers_still_print(text):
    answers = dict.fromkeys(RIGHT, text) | {"risk": [text] * 10, "ratio": [[text] * 3] * 10}
    html = report_html(report(answers))
    assert "Таблиця 4" in html and "Стан роботи" in html
    assert "<i>$" not in html
