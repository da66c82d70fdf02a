import pytest

from apps.authoring.importer.captions import read_caption
from apps.authoring.importer.contents import Cell, Rectangle
from apps.authoring.importer.labels import describe, describe_all, language_of, title_of
from apps.authoring.texts.markup import tex_problem
from apps.formulas.parser import parse
from apps.formulas.tree import Name
from tests.authoring.xlsx_files import contents_of

_ = None


def label(rows, cells, **more):
    contents = contents_of(rows, **more)
    return describe(contents, contents.sheets[0], Rectangle.parse(cells))


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Інтенсивність відмов λ, 1/год", ("Інтенсивність відмов", "λ", "1/год")),
        ("Коефіцієнт готовності Кг", ("Коефіцієнт готовності", "Кг", "")),
        ("t (h)", ("", "t", "h")),
        ("P(t)", ("", "P(t)", "")),
        ("tрасч =", ("", "tрасч", "")),
        ("Eta (η) [hr]", ("Eta", "η", "hr")),
        ("2. Площадь, м2:", ("Площадь", "", "м²")),
        ("Number of items, N", ("Number of items", "N", "")),
        ("Force F, N", ("Force", "F", "N")),
        ("μ – repair rate", ("repair rate", "μ", "")),
        ("Downtime_hr", ("Downtime", "", "hr")),
        ("Index i_{t}", ("Index", "i_{t}", "")),
        ("Sum of x", ("Sum of x", "", "")),
        ("n*pi", ("n*pi", "", "")),
        ("Втрати (без резерву)", ("Втрати (без резерву)", "", "")),
    ],
)
def test_a_text_is_taken_apart(text, parts):
    assert read_caption(text) == parts


RATE = ("Failure rate", r"\lambda", "1/h")


@pytest.mark.parametrize(
    ("rows", "cells", "merged"),
    [
        ([["Failure rate λ, 1/h", 1.0]], "B1", []),
        ([["Failure rate λ, 1/h"], [1.0]], "A2", []),
        ([["Failure rate", _, _, "λ =", 1.0, "1/h"]], "E1", []),
        ([["Failure rate", "λ", "1/h", 1.0]], "D1", []),
        ([["λ =", 1.0, "1/h", "failure rate"]], "B1", []),
        ([["Name", "Value"], ["Time", 2.0], ["Failure rate λ, 1/h", 1.0]], "B3", []),
        ([["Inputs"], ["Failure rate λ, 1/h", _, 1.0]], "C2", ["A1:C1", "A2:B2"]),
        ([["No", "Failure rate"], [_, "λ, 1/h"], [1.0, 1.0], [2.0, 1.0]], "B3:B4", []),
        ([["Failure rate λ, 1/h"], ["-"], [1.0], [1.0], [1.0]], "A4:A5", []),
        ([[_, "First", "Second"], ["Failure rate λ, 1/h", 1.0, 1.0]], "B2:C2", []),
    ],
)
def test_a_label_is_found_wherever_it_stands(rows, cells, merged):
    found = label(rows, cells, merged=merged)
    assert (found.title, found.symbol, found.unit, found.name) == (*RATE, "λ")


def test_a_table_gives_its_heading_captions_and_totals():
    rows = [
        ["Результати випробувань"],
        ["Вузол", "Відмови", _, "Час, год"],
        [_, "раптові", "поступові"],
        ["Насос", 1.0, 2.0, 5.0],
        ["Двигун", 3.0, 4.0, 6.0],
        ["Разом", _, _, "=SUM(D4:D5)"],
    ]
    merged = ["A1:D1", "B2:C2", "A2:A3", "D2:D3"]
    column, block, total = (label(rows, one, merged=merged) for one in ("C4:C5", "B4:C5", "D6"))
    assert (column.title, column.heading) == ("Відмови: поступові", "Результати випробувань")
    assert (block.title, block.column_captions) == ("Відмови", ("раптові", "поступові"))
    assert block.row_captions == ("Насос", "Двигун")
    assert (total.title, total.unit) == ("Разом: Час", "год")


def test_a_neighbour_keeps_its_own_label_and_unit():
    rows = [["Mass", 5.0, "kg", 7.0, "n =", 3.0]]
    assert (label(rows, "B1").unit, label(rows, "D1").is_found) == ("kg", False)


def test_names_and_formats_tell_what_labels_do_not():
    rows = [[1.0], [], ["Share, %", Cell(0.05, number_format="0%")]]
    named = label(rows, "A1", names={"repair_time": "Sheet1!$A$1"})
    assert (named.title, named.name) == ("Repair time", "repair_time")
    assert label(rows, "B3").unit == "as a fraction"
    assert label([[Cell(2.0, number_format='0.0" kg"')]], "A1").unit == "kg"


def test_titles_and_names_are_distinct_and_fit_for_formulas():
    texts = ["T", "t", "T", "i", "TRUE", "2-й етап", r"$\x{", "x²", "½ a", "f*(t)", "a_{", "№", _]
    contents = contents_of([[text, 1.0] for text in texts])
    places = [(contents.sheets[0], Rectangle(n, 2, n, 2)) for n in range(1, len(texts) + 1)]
    labels = describe_all(contents, places)
    assert len({one.title for one in labels}) == len({o.name for o in labels}) == len(texts)
    assert all(parse(one.name) == Name(one.name) and one.name != "i" for one in labels)
    assert not any(tex_problem(one.symbol) for one in labels if one.symbol)


def test_the_workbook_has_a_title_and_a_language():
    titled, bare = (
        contents_of([["Надёжность насоса"], [], ["Rate", 1.0]]),
        contents_of([["Rate", 1.0]]),
    )
    assert (title_of(titled), language_of(titled)) == ("Надёжность насоса", "uk")
    assert (title_of(bare), language_of(bare)) == ("my lab", "en")


def test_a_strip_beside_a_table_has_its_own_heading():
    rows = [[_, "Load", "Costs"], [_, "kN", "low", "high"], ["Pump", 1.0, 2.0, 3.0]]
    assert label(rows, "C3:D3", merged=["C1:D1"]).title == "Costs"
