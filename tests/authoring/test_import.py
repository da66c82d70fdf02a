import io
import json

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.importer import areas
from apps.authoring.importer.contents import Cell, Rectangle
from apps.authoring.importer.workbook import import_contents
from apps.authoring.store.task_file import read_task_file
from apps.formulas.parser import parse
from apps.formulas.tree import renamed
from apps.formulas.writer import write
from apps.spreadsheets.problems import UnreadableFile
from tests.authoring.imported_books import BLOCK, LIFE_TABLE, MOTION, import_here, workbook
from tests.authoring.xlsx_files import contents_of


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


def imported(*parts):
    return import_here(workbook(*parts))


def at(items):
    return {one.cells.rpartition("!")[2]: one for one in items}


def formulas(definition):
    """With each name replaced by the address of its first cell."""
    names = {one.key: cells.split(":")[0] for cells, one in at(definition.quantities()).items()}
    return {
        cells: [write(renamed(parse(text), names)) for text in step.formulas()]
        for cells, step in at(definition.steps).items()
    }


def test_a_life_table_has_a_step_for_each_column_and_each_total():
    definition = imported(LIFE_TABLE)
    assert set(at(definition.inputs)) == {"B1", "B2", "A5:A9", "B5:B9"}
    assert formulas(definition) == {
        "C5:C9": ["C5[i - 1] - B5[i]", "B1 - B5[1]"],
        "D5:D9": ["C5[i]/B1"],
        "E5:E9": ["SUM(B5[1:i])"],
        "F5:F9": ["(C5[i] + C5[i + 1])/2", "C5[5]/2"],
        "B10": ["SUM(B5)"],
        "C10": ["SUM(C5)"],
        "B12": ["SUMPRODUCT(A5, B5)/B10 - B2/2"],
    }
    time, working = at(definition.inputs)["A5:A9"], at(definition.steps)["C5:C9"]
    assert working.row_labels == time.key
    assert (time.table, working.table) == ({"en": "Source data"}, {"en": "Calculated values"})
    assert not (definition.left_out or definition.warnings or problems(definition))


def test_a_block_and_a_row_are_one_step_each():
    definition = imported(BLOCK)
    assert formulas(definition) == {
        "B2:D5": ["EXP(-A2[i]*B1[j])"],
        "E2:E5": ["PRODUCT(B2[i, 1:3])"],
        "B7:D7": ["AVERAGE(B2[1:4, i])"],
        "B8:D8": ["B8[i - 1] + B7[i]", "B7[1]"],
    }
    kinds = [step.kind for step in definition.steps]
    assert kinds == ["probability", "probability", "probability", "number"]


def test_columns_that_build_on_each_other_are_no_circle():
    definition = imported(MOTION)
    assert set(at(definition.steps)) == {"A5:A12", "B5:B12", "D1"}
    assert definition.steps[-1].cells == "Lab!D1"


def test_labelled_neighbours_stay_apart_and_copies_are_folded():
    cells = {"A1:B3": ["Rate", 0.01, "Time", 30, "Unused", 7], "D1": "=B1", "E1": "=+D1"}
    definition = imported(cells | {"D3": "=E1*B2"})
    assert set(at(definition.inputs)) == {"B1", "B2"}
    assert formulas(definition) == {"D3": ["B1*B2"]}


def test_a_spilled_range_is_its_whole_step():
    cells = {"A1:A3": [1, 2, 3], "C1:C3": "{=A1:A3^2}", "E1": "=SUM(_xlfn.ANCHORARRAY(C1))"}
    assert formulas(imported(cells)) == {"C1:C3": ["A1^2"], "E1": ["SUM(C1)"]}


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=WEBSERVICE(A1)", "WEBSERVICE is not supported"),
        ("=A1*RAND()", "RAND can give another result"),
        ("=[1]Data!A1*2", "another file"),
        ("='C:\\labs\\[old.xlsx]Data'!A1", "another file"),
        ("=SUM(Lab:Other!A1)", "several sheets"),
        ("=A1/0", "#DIV/0!"),
        ("=A1+#REF!", "deleted"),
        ("=A1*nothing", "nothing named"),
        ("=A1*loop", "refers to itself"),
        ("=B1+A1", "circle"),
        ("=A5:A9*2", "array formula"),
        ("=A1+", "cannot be read"),
    ],
)
def test_a_faulty_cell_is_left_out_with_what_follows_from_it(formula, cause):
    cells = {"A1": 3, "B1": formula, "D1": "=SUM(B1:B2)+A1", "F1": "=A1^2"}
    definition = imported(cells, {"loop": "loop"})
    assert set(at(definition.steps)) == {"F1"}
    assert cause in at(definition.left_out)["B1"].cause
    assert "depends on Lab!B1" in at(definition.left_out)["D1"].cause


def test_a_value_that_disagrees_is_left_out_and_the_rest_of_its_run_is_kept():
    saved = [2.0, 4.0, 6.0, 8.001]
    rows = [[float(n), Cell(value, f"=A{n}*2")] for n, value in enumerate(saved, start=1)]
    definition = import_contents(contents_of([*rows, [None, Cell(20.001, "=SUM(B1:B4)")]]))
    assert set(at(definition.steps)) == {"B1:B3"}
    assert [(one.cells, one.cause) for one in definition.left_out] == [
        ("Sheet1!B4", "The site calculates 8, but the workbook has 8.001."),
        ("Sheet1!B5", "It depends on Sheet1!B4, which is left out."),
    ]


def test_a_small_value_that_disagrees_is_not_taken_for_noise():
    definition = import_contents(contents_of([[35.0, Cell(7e-16, "=EXP(-A1)")]]))
    assert set(at(definition.left_out)) == {"B1"}


def test_data_tables_and_free_text_are_left_out():
    what_if = Cell(5.0, data_table=Rectangle(1, 4, 1, 4))
    row = [2.0, Cell(4.0, "=A1*2"), Cell("x=4", '="x="&B1'), what_if]
    causes = at(import_contents(contents_of([row])).left_out)
    assert "text" in causes["C1"].cause and "data table" in causes["D1"].cause


def test_typed_constants_and_pasted_results_are_pointed_out():
    cells = {
        "A1:A7": [3, 5, 4, 6, 5, 7, 4],
        "C1:D1": ["Factor", 1.75],
        "C3:D3": ["Mean", "=SUM(A1:A7)/7"],
        "C5:D5": ["Scaled", "=D3*1.75"],
        "C7:D7": ["Old mean", 34 / 7],
        "C9:D9": ["Algebra", "=ROUND(100*(1-D1^2)/2+D7,3)"],
    }
    warnings = at(imported(cells).warnings)
    assert set(warnings) == {"D3", "D5", "D7"}
    assert "count of the values in Lab!A1:A7" in warnings["D3"].cause
    assert "input in Lab!D1" in warnings["D5"].cause
    assert "pasted from Lab!D3" in warnings["D7"].cause


def test_kinds_and_roles():
    cells = {
        "A1:A3": [0.2, 0.5, 0.4],
        "C1": '=IF(A1>0.3,"reject","accept")',
        "C3": "=A1<A2",
        "C5": '=COUNTIF(A1:A3,">0.3")',
        "C7": "=A1/A2",
        "C9": "=0.893+0.632",
        "E1:E3": '=IF(A1>1,A1,"")',
    }
    definition = imported(cells)
    steps = at(definition.steps)
    assert [option.value for option in steps["C1"].options] == ["reject", "accept"]
    kinds = [steps[cell].kind for cell in ("C1", "C3", "C5", "C7")]
    assert kinds == ["choice", "yes_no", "count", "number"]
    assert (steps["C9"].role, steps["E1:E3"].role) == ("provided", "hidden")
    assert not problems(definition)


def test_filler_rows_are_not_asked_but_still_count_when_there_is_more_data():
    cells = {"A1:A3": [2, 3, 4], "B1:B20": '=IF(A1="","",A1^2)', "D1": "=SUM(B1:INDEX(B:B,D3))"}
    definition = imported(cells | {"D3": "=COUNT(A1:A20)"})
    steps = at(definition.steps)
    assert (steps["B1:B3"].role, steps["B4:B20"].role) == ("asked", "hidden")
    more = {definition.inputs[0].key: [1, 2, 3, 4, 5] + [None] * 15}
    assert calculate(definition, more)[steps["D1"].key] == 55


def test_a_subtotal_of_subtotals_is_left_out():
    cells = {"A1:A2": [2, 3], "A3": "=SUBTOTAL(9,A1:A2)", "A5": "=SUBTOTAL(9,A1:A3)"}
    assert set(at(imported(cells).left_out)) == {"A5"}


def test_a_long_chain_needs_no_recursion_and_little_more_than_linear_work(monkeypatch):
    def effort(length):
        spent = []
        monkeypatch.setattr(areas.Book, "spend", lambda _book, amount: spent.append(amount))
        rows = [
            [1.0, Cell(None, f"=B{n + 1}+A{n}"), Cell(None, f"=SUM($B$1:B{n})")]
            for n in range(1, length + 1)
        ]
        definition = import_contents(contents_of(rows))
        total = at(definition.steps)[f"C1:C{length}"]
        assert calculate(definition)[total.key][-1, 0] == length * (length + 1) / 2
        return sum(spent)

    assert effort(1500) < 12 * effort(150)


def test_too_much_work_is_refused(monkeypatch):
    monkeypatch.setattr(areas, "MAX_EFFORT", 100)
    with pytest.raises(UnreadableFile, match="too much calculation"):
        imported(LIFE_TABLE)


def test_too_many_cells_are_refused_before_any_formula_is_read():
    with pytest.raises(UnreadableFile, match="more than 50000 cells"):
        import_contents(contents_of([["=("] * 100] * 501))


def test_the_command_writes_the_task_and_prints_what_it_found(tmp_path):
    (source := tmp_path / "lab.xlsx").write_bytes(workbook(LIFE_TABLE | {"H1": "=NOW()"}))
    call_command("import_task", source, output=tmp_path / "lab.json", stdout=(out := io.StringIO()))
    found = json.loads(out.getvalue())
    definition = read_task_file((tmp_path / "lab.json").read_bytes())
    assert list(found["steps"]) == [step.key for step in definition.steps]
    assert {"cells": "Lab!B5:B9", "title": "Failures"} in found["inputs"].values()
    assert [one["cells"] for one in found["left_out"]] == ["Lab!H1"]


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"a;b\n1;2", r"\.xlsx"), (workbook({"A1": 1}), "no formulas")],
    ids=["csv", "no formulas"],
)
def test_the_command_refuses_in_one_line(tmp_path, data, message):
    (source := tmp_path / "lab.xlsx").write_bytes(data)
    with pytest.raises(CommandError, match=message):
        call_command("import_task", source, output=tmp_path / "lab.json")
    assert not (tmp_path / "lab.json").exists()
