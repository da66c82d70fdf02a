from apps.figures.chart import Chart, Rows
from apps.figures.description import chart_description
from apps.figures.plotly import plotly_figure

CHART = Chart("t", "x", "", [Rows("a", ["p", "q"], [3, 5]), Rows("b", ["p", "q"], [1, 0])])


def test_bars_lie_side_by_side_from_zero():
    first, second = plotly_figure(CHART)["data"]
    assert (first["width"], first["x"], first["hovertext"]) == ([3, 5], [1.5, 2.5], ["3", "5"])
    assert (first["base"], second["base"]) == ([-0.35, 0.65], [0, 1])


def test_the_description_gives_each_length():
    assert chart_description(CHART)[-2:] == ["a: p → 3; q → 5.", "b: p → 1; q → 0."]
