"""Workbooks that shift ranges, catch errors, have dates or leave cells empty."""

import io

import openpyxl
import pytest

from apps.authoring.building.builder import build_task
from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.importer.workbook import import_workbook
from apps.formulas.values import Error, cells_of
from apps.marking.inputs import InputError
from apps.tasks.inputs.editor_texts import from_texts, to_texts
from apps.tasks.presentation.tables import input_tables
from scripts.benchmarks.spreadsheet_student import libreoffice
from tests.authoring.definitions import built, column
from tests.authoring.imported_books import workbook
from tests.authoring.test_import import at, english, formulas, imported  # noqa: F401
from tests.authoring.xlsx_files import saved

DATA = {
    "A1:C1": ["x", "y", "z"],
    "A2:A7": [3, 5, 8, 13, 21, 34],
    "B2:B7": [2, 7, 1, 8, 28, 18],
    "C2:C7": [9, 4, 6, 5, 11, 12],
    "K1:L1": ["n", 3],
    "K2:L2": ["k", 1],
}
SHIFTED = {
    "N1": "=SUM(OFFSET(A2,0,0,L1,1))",
    "N3": "=OFFSET(A2,L2,0)",
    "N5": "=OFFSET(A1,L1,1)*2",
    "N7": "=AVERAGE(OFFSET(A1,1,0,COUNT(A2:A7)-L2))",
    "N9": "=SUM(OFFSET(A4,L2-1,0,L1,1))",
    "N11": "=OFFSET(A1,L1,L2)+1",
    "N13": "=SUM(OFFSET(A2:A7,0,L2))",
    "N15": "=OFFSET(A7,-2,2)+SUM(OFFSET(A2,1,1,2,2))",
    "N17": "=OFFSET(A3,L1/2,0)+1",
    "N19": "=SUMPRODUCT(OFFSET(A2,0,0,L1,1),OFFSET(B2,L2,0,L1,1))",
    "N21": "=MAX(first)",
    "N23": "=SUM(OFFSET(A1,0,0,L1,1))",
    "E2:E5": "=OFFSET(A2,$L$2,0)-A2",
    "I2:I4": "=AVERAGE(OFFSET(C2,0,0,$L$1,1))",
    "G2:G5": "=SUM(OFFSET($B$2,ROW()-2,0,2,1))",
}
NAMES = {"first": "OFFSET(Lab!$C$2,0,0,Lab!$L$1,1)"}


class Variant:
    actions = []

    def __init__(self, n, k):
        self.inputs = {"L1": n, "L2": k}

    def saved(self):
        sizes = {"K1:L1": ["n", self.inputs["L1"]], "K2:L2": ["k", self.inputs["L2"]]}
        return workbook(DATA | SHIFTED | sizes, NAMES)


def test_offsets_follow_a_new_variant_as_they_do_in_libreoffice():
    definition = imported(DATA | SHIFTED, NAMES)
    assert not definition.left_out
    assert set(at(definition.steps)) == set(SHIFTED)
    variants = [Variant(3, 1), Variant(2, 2), Variant(4, 0)]
    for variant, data in zip(variants, libreoffice.calculate(variants), strict=True):
        sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=True).active
        inputs = {at(definition.inputs)[cell].key: n for cell, n in variant.inputs.items()}
        values = calculate(definition, inputs)
        for cells, step in at(definition.steps).items():
            theirs = [row[0].value for row in sheet[cells if ":" in cells else f"{cells}:{cells}"]]
            assert cells_of(values[step.key]) == pytest.approx(theirs), (cells, variant.inputs)


def test_the_usual_offsets_become_indices():
    cells = {key: SHIFTED[key] for key in ("N1", "N3", "E2:E5")} | {"A8": "=SUM(A2:A7)"}
    definition = imported(DATA | cells)
    assert formulas(definition) == {
        "N1": ["SUM(A2[1:L1])"],
        "N3": ["A2[1 + L2]"],
        "E2:E5": ["A2[i + L2] - A2[i]"],
        "A8": ["SUM(A2)"],
    }
    assert not problems(definition)


@pytest.mark.parametrize("formula", ["=SUM(OFFSET(A2,0,0,L1,1))", "=SUM(OFFSET(A3,L2,0,L1,1))"])
@pytest.mark.parametrize("height", [0, 9])
def test_an_offset_of_no_height_or_past_its_data_is_an_error(formula, height):
    definition = imported(DATA | {"N1": formula})
    assert not problems(definition)
    values = calculate(definition, {at(definition.inputs)["L1"].key: height})
    assert values[definition.steps[0].key] is Error.REF


def test_an_offset_may_stand_under_its_data_or_look_back():
    cells = {"A8": "=SUM(OFFSET(A2,0,0,L1))", "E4:E7": "=SUM(OFFSET(B4,0,0,-$L$1,1))"}
    definition = imported(DATA | cells)
    values, steps = calculate(definition), at(definition.steps)
    assert values[steps["A8"].key] == 16
    assert cells_of(values[steps["E4:E7"].key]) == [10, 16, 37, 54]


@pytest.mark.parametrize(
    "formula", ["=OFFSET(A2,-5,0)", "=OFFSET(INDEX(A2:A7,L2),1,0)", "=OFFSET(A2)", "=SUM(loop)"]
)
def test_an_offset_with_no_fixed_place_is_left_out(formula):
    cells = DATA | {"N1": formula, "N3": "=L1*2"}
    definition = imported(cells, {"loop": "OFFSET(loop,1,0)"})
    assert [one.cells for one in definition.left_out] == ["Lab!N1"]


def test_a_caught_error_keeps_what_follows_and_a_loose_one_is_left_out():
    cells = {"A1": 6, "A3": 0, "C1": "=A1/A3", "C3": "=C1*2", "C5": "=IFERROR(C3,-1)+A1"}
    definition = imported(cells | {"E1": "=C1+1", "E3": "=A3/A3", "E5": "=E3"})
    steps = at(definition.steps)
    roles = {cell: step.role for cell, step in steps.items()}
    assert roles == {"C1": "hidden", "C3": "hidden", "C5": "asked"}
    assert {one.cells for one in definition.left_out} == {"Lab!E1", "Lab!E3", "Lab!E5"}
    assert not problems(definition)
    task, divisor = build_task(definition, "own-test"), at(definition.inputs)["A3"].key
    keys = [task.solve(inputs).answers()[steps["C5"].key] for inputs in ({}, {divisor: 3})]
    assert keys == [5, 10]


def test_a_column_with_a_caught_error_stays_whole():
    cells = {"A1:A4": [4, 2, 0, 1], "B1:B4": "=8/A1", "C1:C4": "=IFERROR(B1,0)", "E1": "#N/A"}
    definition = imported(cells | {"E3": "=IFNA(E1,SUM(C1:C4))"})
    assert not (definition.left_out or problems(definition))
    assert calculate(definition)[at(definition.steps)["E3"].key] == 14
    assert at(definition.steps)["B1:B4"].role == "asked"


def test_dates_counted_from_1904_are_not_misread():
    book = openpyxl.Workbook()
    book.epoch = openpyxl.utils.datetime.MAC_EPOCH
    book.active.append([44000, "=YEAR(A1)", None, "=HOUR(A1)"])
    definition = import_workbook("lab.xlsx", saved(book))
    assert set(at(definition.steps)) == {"D1"}
    assert "1904" in definition.left_out[0].cause


def test_a_gap_is_taken_where_every_formula_passes_over_it_or_tests_for_it():
    steps = {"mean": "AVERAGE(x)", "twice": column('IF(x[i]="","",2*x[i])', 3)}
    task = built({"x": [1, 2, 6]}, steps)
    solution = task.solve({"x": [1, "", 6]})
    assert solution.answers() == {"mean": 3.5, "twice": [2, None, 12]}
    assert from_texts(task, to_texts(solution.inputs)) == solution.inputs
    [table] = input_tables(solution.inputs)
    assert "None" not in [cell.text for cell in table.rows[0].cells]
    with pytest.raises(InputError, match="a number is required"):
        task.solve({"x": [None, None, None]})


@pytest.mark.parametrize("other", ["SUM(x*2)", "x[2]+1", 'IF(x[1]="",0,x[2])'])
def test_a_gap_that_would_count_as_zero_is_refused(other):
    with pytest.raises(InputError, match="a number is required"):
        built({"x": [1, 2, 6]}, {"mean": "AVERAGE(x)", "other": other}).solve({"x": [1, None, 6]})
