import json
import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.figures.chart import (
    Band,
    Bars,
    Chart,
    Columns,
    Curve,
    HLine,
    Marker,
    Points,
    Spans,
    Stairs,
    VLine,
)
from apps.figures.description import chart_description
from apps.figures.marks import plot_of
from apps.figures.plotly import plotly_figure
from apps.figures.svg import chart_svg
from tests.figures.examples import ABSURD, CHARTS, DIAGNOSIS, HISTOGRAM, RISK_CHART, WINDOWS

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

ANY_NUMBERS = st.lists(st.floats() | st.sampled_from([0, 1, 1e300, None, 10**400]), max_size=4)


def texts(chart):
    return [text.text for text in ElementTree.fromstring(chart_svg(chart)).findall(".//{*}text")]


def test_a_curve_and_its_points_share_a_colour_that_no_other_takes():
    exact, typed, approximate, _ = plotly_figure(RISK_CHART)["data"]
    assert exact["line"]["color"] == typed["marker"]["color"] != approximate["line"]["color"]
    assert exact["name"] == "Точний ризик <i>R</i><sub><i>c</i></sub>(<i>t</i>)"


def test_stairs_hold_each_value_to_the_next_edge():
    (stairs,) = plot_of(Chart("", "", "", [Stairs("", [0, 1, 3], [5, 7])])).marks
    assert list(zip(stairs.x, stairs.y, strict=True)) == [(0, 5), (1, 5), (1, 7), (3, 7)]


def test_columns_stand_side_by_side():
    prior, posterior = plot_of(DIAGNOSIS).marks
    assert prior.x[1] == pytest.approx(posterior.x[0])
    assert prior.x[1] == pytest.approx([0, 1])


def test_what_cannot_be_drawn_leaves_a_gap():
    chart = Chart("", "", "", [Curve("", [1, 2, 3, 4], [10, 0, np.inf, 100])], log_y=True)
    assert plotly_figure(chart)["data"][0]["y"] == [10, None, None, 100]


def test_printed_ticks_follow_the_language():
    assert {"1,5", "8·", "10", "−5"} <= set(texts(HISTOGRAM))
    with translation.override("en"):
        assert "1.5" in texts(HISTOGRAM)


def test_markup_in_a_name_stays_text():
    assert '<b>A</b> & "B" об\'єкт' in texts(ABSURD)
    assert "<b>" not in plotly_figure(ABSURD)["data"][0]["name"]


def test_printed_charts_can_share_a_document():
    document = "".join(map(chart_svg, CHARTS))
    ids = re.findall(r' id="(.+?)"', document)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#([\w-]+)', document)) == set(ids)
    assert "style=" not in document.replace("font-style=", "")


def test_threads_print_the_same_chart_alike():
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(chart_svg, [RISK_CHART] * 4))) == 1


def test_description():
    assert chart_description(WINDOWS)[0] == "Горизонтальна вісь: t, год."
    assert "Елемент 2 → 3…9" in chart_description(WINDOWS)[1]
    assert "Допустимий ризик R: рівень 1000." in chart_description(RISK_CHART)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(ANY_NUMBERS, ANY_NUMBERS, st.booleans(), st.booleans(), st.integers(0, 6))
def test_any_numbers_are_drawn_inside_the_axes(x, y, log_x, log_y, kind):
    series = [
        [Curve("a", x, y), Points("a", y, x, joined=True)],
        [Stairs("a", x, y)],
        [Bars("a", x, y)],
        [Columns("a", ["p", "q"], y)],
        [Band("a", x, y, x)],
        [Spans("a", [("p", list(zip(x, y, strict=False)))])],
        [each for n in x for each in (HLine("a", n), VLine("b", n), Marker("c", n, n))],
    ][kind]
    chart = Chart("", "x", "y", series, log_y=log_y, log_x=log_x)
    json.dumps(plotly_figure(chart), allow_nan=False)
    assert not re.search(r"\b(nan|inf)\b|\de[-+]\d", " ".join(texts(chart)))
    assert chart_description(chart)
    plot = plot_of(chart)
    for mark in plot.marks:
        for scale, values in ((plot.x, mark.x), (plot.y, mark.y)):
            assert not (abs(scale.share(scale.position(values)) - 0.5) > 0.501).any()
