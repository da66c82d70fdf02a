from django.utils.translation import override
from openpyxl import Workbook
from openpyxl.chart import BarChart, LineChart, PieChart, Reference, ScatterChart, Series

from apps.authoring.importer.charts import carry_over
from apps.authoring.importer.reader import read_workbook
from apps.formulas.tree import Name
from tests.authoring.xlsx_files import saved

NAMED = {"A": Name("time"), "B": Name("chance")}


def test_charts_are_carried_over_or_left_out_with_a_cause():
    book = Workbook()
    sheet = book.active
    for row in (["Time, h", "Chance", "Stray"], [1, 0.9, 5], [10, 0.5, 6]):
        sheet.append(row)
    time, chance, stray = (Reference(sheet, column, 2, column, 3) for column in (1, 2, 3))
    scatter, line, column, pie = ScatterChart(), LineChart(), BarChart(), PieChart()
    scatter.series += [Series(chance, time, title="Pump"), Series(chance, stray)]
    scatter.title, scatter.y_axis.title, scatter.x_axis.scaling.logBase = "Survival", "P", 10
    for chart in (line, column, pie):
        chart.series.append(Series(chance))
    for place, chart in (("E1", scatter), ("E20", line), ("E40", pie)):
        sheet.add_chart(chart, place)
    book.create_chartsheet().add_chart(column)
    contents = read_workbook("lab.xlsx", saved(book))
    with override("en"):
        charts, left_out = carry_over(contents, lambda text: NAMED.get(text.split("$")[1]))

    assert [chart.kind for chart in charts] == ["scatter", "line", "column"]
    first = charts[0]
    assert (first.title, first.log_x, first.log_y) == ({"en": "Survival"}, True, False)
    assert (first.x_label, first.y_label) == ({"en": "Time, h"}, {"en": "P"})
    assert [(s.name, s.x, s.y) for s in first.series] == [({"en": "Pump"}, "time", "chance")]
    assert charts[1].series[0].name == {"en": "Chance"}
    assert [one.cells for one in left_out] == ["Sheet!E1", "Sheet!E40"]
    assert "C2:C3" in left_out[0].cause and "Only scatter" in left_out[1].cause
