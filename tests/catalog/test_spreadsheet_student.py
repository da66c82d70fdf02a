"""A variant of each railway lab, worked in LibreOffice by the recipes that its workbook prints."""

import ast
import re
from pathlib import Path

import pytest
from django.utils import translation

from apps.courses.models import Sheet
from apps.marking.results import Verdict
from apps.tasks.registry import get_task
from scripts.benchmarks.spreadsheet_student import labs
from scripts.benchmarks.spreadsheet_student.libreoffice import calculate
from scripts.benchmarks.spreadsheet_student.site import Visit
from scripts.benchmarks.spreadsheet_student.workbook import Book
from tests import factories

PACKAGE = "scripts.benchmarks.spreadsheet_student"


def with_a_spoilt_recipe(downloaded):
    book = Book(downloaded)
    (cell,) = (cell for cell in book.answers["B"] if str(cell.value).startswith("=-LN("))
    cell.value = cell.value.replace("A$2+1", "A$2+2")
    cell.data_type = "s"
    return labs.work("hot-redundancy", book.saved())


@pytest.mark.django_db
def test_each_lab_gets_full_marks_and_a_spoilt_formula_or_recipe_does_not():
    group = factories.make_group(factories.make_course(factories.make_instructor("instructor")))
    for task_id in labs.LABS:
        factories.make_assignment(group, task_id)
    factories.enrol(group, "student")
    visits = {sheet.part.task_id: Visit(sheet) for sheet in Sheet.objects.all()}
    books = [labs.work(task_id, visit.download()) for task_id, visit in visits.items()]
    spoilt = labs.work("series-risk", visits["series-risk"].download())
    spoilt.fill("rate", "=AVERAGE({rates})")
    misled = with_a_spoilt_recipe(visits["hot-redundancy"].download())
    for book in books:
        cells = (cell for block in book.asked.values() for row in block.rows for cell in row)
        assert all(cell.data_type == "f" for cell in cells)

    *honest, spoilt_file, misled_file = calculate([*books, spoilt, misled])

    scores = {
        key: visits[key].hand_in(file).score for key, file in zip(visits, honest, strict=True)
    }
    assert scores == dict.fromkeys(labs.LABS, 1)
    result = visits["series-risk"].hand_in(spoilt_file)
    assert result.score < 1
    assert result.steps["rate"].mistake == "mean-for-sum"
    result = visits["hot-redundancy"].hand_in(misled_file)
    assert result.steps["critical_x"].verdict == Verdict.WRONG


def test_the_formulas_are_written_without_the_sites_code():
    folder = Path(labs.__file__).parent
    for path in [*folder.glob("*.py"), folder.parent / "workbook.py", folder.parent / "working.py"]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module] if hasattr(node, "module") else [n.name for n in node.names]
                barred = ("apps", "django", "numpy", "scipy", "math", f"{PACKAGE}.site")
                assert not any(name.startswith(barred) for name in names), path


@pytest.mark.parametrize("task_id", labs.LABS)
def test_the_ukrainian_recipes_have_the_formulas_that_the_student_tries_in_english(task_id):
    def formulas(step, language):
        with translation.override(language):
            return re.findall("`(=[^`]+)`", str(step.recipe))

    for step in get_task(task_id).steps.values():
        ukrainian = formulas(step, "uk")
        assert not any(re.search(r"\d\.\d", formula) for formula in ukrainian)
        in_english = [formula.replace(",", ".").replace(";", ",") for formula in ukrainian]
        assert in_english == formulas(step, "en")
