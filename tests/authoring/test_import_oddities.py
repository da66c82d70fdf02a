"""Workbooks with pasted results, broken runs, and references that are easily misread."""

import io

import pytest
from django.utils import translation
from openpyxl import load_workbook
from openpyxl.workbook.defined_name import DefinedName

from apps.authoring.building.calculation import calculate
from apps.authoring.importer.workbook import import_workbook
from tests.authoring.imported_books import workbook
from tests.authoring.test_import import at, imported
from tests.authoring.xlsx_files import saved

COLUMN = {"A1:B1": ["x", "y"], "A2:A8": [1, 2, 3, 4, 5, 6, 7], "B2:B8": "=A2*2"}


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


def warnings(definition):
    return {cells: one.cause for cells, one in at(definition.warnings).items()}


def test_the_cells_that_solver_changed_are_pointed_out():
    book = load_workbook(io.BytesIO(workbook({"A1": 3, "C1": 4, "E1": "=A1*C1"})))
    book["Lab"].defined_names["solver_adj"] = DefinedName("solver_adj", attr_text="Lab!$C$1")
    found = warnings(import_workbook("lab.xlsx", saved(book)))
    assert list(found) == ["C1"] and "Solver" in found["C1"]


@pytest.mark.parametrize("heading", ["SUMMARY OUTPUT", "ВЫВОД ИТОГОВ"])
def test_the_output_of_the_toolpak_is_pointed_out(heading):
    found = warnings(imported(COLUMN | {"E1": heading}))
    assert list(found) == ["E1"] and "ToolPak" in found["E1"]


def test_a_number_typed_over_a_run_is_pointed_out():
    found = warnings(imported(COLUMN | {"B5": 9}))
    assert list(found) == ["B5"] and "among formulas" in found["B5"]


@pytest.mark.parametrize("odd", [9, '=INDIRECT("A5")', "=A5/0"])
def test_a_break_in_a_run_leaves_its_data_one_list(odd):
    assert list(at(imported(COLUMN | {"B5": odd}).inputs)) == ["A2:A8"]


def test_the_author_is_told_of_rows_that_are_not_asked():
    cells = {"A1:A3": [2, 3, 4], "B1:B9": '=IF(A1="","",A1^2)', "C1:C9": '=IF(A1="","",LN(B1))'}
    assert "not asked" in warnings(imported(cells))["B4:C9"]


def test_headings_that_formulas_read_are_not_inputs():
    definition = imported(
        {
            "A1:C1": ["Pump", "Hours", "Gap"],
            "A2:A5": ["P1", "P1", "P2", "P2"],
            "B2:B5": [10, 25, 7, 40],
            "C2:C5": '=IF(A2=A1,B2-B1,"")',
            "E1": "=COUNTA(B:B)-1",
        }
    )
    assert set(at(definition.inputs)) == {"A2:A5", "B2:B5"}
    values, steps = calculate(definition), at(definition.steps)
    assert values[steps["C2:C5"].key].ravel().tolist() == ["", 15, "", 33]
    assert values[steps["E1"].key] == 4


def test_a_whole_column_takes_in_the_rows_that_a_variant_fills():
    cells = {"A1:A3": [2, 3, 4], "B1:B9": '=IF(A1="","",A1^2)', "D1": "=AVERAGE(A:A)"}
    definition = imported(cells | {"F1": '=COUNTIF(A:A,">3")'})
    values = calculate(definition, {definition.inputs[0].key: [2, 3, 4, 11] + [None] * 5})
    assert [values[at(definition.steps)[cell].key] for cell in ("D1", "F1")] == [5, 2]


def test_a_relative_name_wraps_round_the_sheet_as_in_excel():
    cells = {"A1": 3, "A2:A4": "=above*2", "B4": "=left+1"}
    definition = imported(cells, {"above": "Lab!A1048576", "left": "Lab!XFD1"})
    assert calculate(definition)[at(definition.steps)["B4"].key] == 25
