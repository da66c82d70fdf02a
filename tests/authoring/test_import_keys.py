"""An imported task's key for other inputs, against LibreOffice's for the changed workbook."""

import io
import random
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from openpyxl import load_workbook

from apps.authoring.building.builder import build_task
from apps.authoring.importer.contents import Rectangle
from scripts.benchmarks.spreadsheet_student.libreoffice import calculate
from tests.authoring.imported_books import BOOKS, import_here, workbook
from tests.authoring.xlsx_files import saved

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def patchwork(seed):
    """Runs of every shape, which overwrite parts of one another and read across the seams."""
    rng = random.Random(seed)
    cells = {"A1:F8": [rng.choice([None, *range(1, 20)]) for _cell in range(48)]}

    def corner(last_row):
        column, row = rng.choice("ABCD"), rng.randint(1, last_row)
        return f"{rng.choice(['', '$'])}{column}{rng.choice(['', '$'])}{row}"

    for top in range(9, 33, 4):
        for _run in range(4):
            row, column = top + rng.randint(0, 1), rng.randint(1, 3)
            span = Rectangle(row, column, row + rng.randint(0, 2), column + rng.randint(0, 2))
            a, b, c = (corner(row - 1) for _corner in range(3))
            shapes = [f"={a}", f"={a}/3+{b}", f"=SUM({a}:{b})/9-{c}", f"=COUNTA({a}:{b})+ROW()"]
            cells[str(span)] = rng.choice([*shapes, f"=SUMPRODUCT({a}:{b}*0.1)"])
    return cells


CASES = BOOKS | {f"patchwork {seed}": (patchwork(seed),) for seed in range(12)}


def cells_at(book, address):
    name, _mark, span = address.rpartition("!")
    return [book[name].cell(*place) for place in Rectangle.parse(span).places()]


def changed(data, definition):
    rng, book, inputs = random.Random(1), load_workbook(io.BytesIO(data)), {}
    for one in definition.inputs:
        cells = cells_at(book, one.cells)
        for cell in cells:
            if isinstance(cell.value, int | float):
                cell.value = round(cell.value * rng.uniform(0.8, 1.2), 6)
        values = np.array([cell.value for cell in cells], object)
        inputs[one.key] = values.reshape(np.shape(one.value)).tolist()
    return saved(book), inputs


@pytest.fixture(scope="module")
def recalculated():
    cases = {}
    for name, parts in CASES.items():
        definition = import_here(data := workbook(*parts))
        cases[name] = (definition, *changed(data, definition))
    books = [SimpleNamespace(actions=[], saved=lambda d=d: d) for _, d, _ in cases.values()]
    return dict(zip(cases, zip(cases.values(), calculate(books), strict=True), strict=True))


@pytest.mark.parametrize("name", CASES)
def test_the_key_follows_other_inputs(recalculated, name):
    (definition, _data, inputs), result = recalculated[name]
    book = load_workbook(io.BytesIO(result), data_only=True)
    answers = build_task(definition, "imported").solve(inputs).answers()
    assert definition.steps and not definition.left_out
    for step in definition.steps:
        expected = [cell.value for cell in cells_at(book, step.cells)]
        assert np.ravel(answers[step.key]).tolist() == pytest.approx(expected), step.cells


@pytest.mark.parametrize("name", CASES)
def test_saved_values_are_met(recalculated, name):
    assert not import_here(recalculated[name][1]).left_out
