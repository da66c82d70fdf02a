"""The example of docs/adding-a-task.md works when it is typed in."""

import math
import re

import pytest

from apps.tasks.folders import ROOT
from apps.tasks.registry import task_ids
from tests.project_copy import ProjectCopy

PAGE = (ROOT / "docs" / "adding-a-task.md").read_text(encoding="utf-8")
FILES = dict(re.findall(r"`(\w+\.\w+)`:\n\n```\w+\n(.*?)```", PAGE, re.DOTALL))
TASK = "spare-parts"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = ProjectCopy(tmp_path_factory.mktemp("project"))
    folder = re.search(r"Make the folder `(.+?)`", PAGE)[1]
    for name, text in {"__init__.py": "", **FILES}.items():
        project.write(folder + name, text)
    project.python("-m", "scripts.variants", TASK, "3")
    return project


def test_the_task_is_new_and_every_block_is_one_of_its_files():
    assert TASK not in task_ids()
    assert len(FILES) == PAGE.count("```") / 2 == 7


def test_its_printed_and_generated_variants_are_solved_and_marked(project):
    answers = {"demand": "1", "no_failure": "0,368", "enough": "0,9197"}
    lines = [{"task": TASK, "variant": number, "answers": answers} for number in (1, 3)]
    (printed, generated), (right, wrong) = project.solve_and_mark(lines)
    expected = {"demand": 1, "no_failure": 1 / math.e, "enough": 2.5 / math.e}
    assert printed["answers"] == pytest.approx(expected)
    assert 0.6 < generated["answers"]["enough"] < 0.95
    assert right["score"] == 1 > wrong["score"]


def test_its_report_has_no_form_wording_or_unexplained_symbol(project):
    assert not project.python("-m", "tests.reports.wording", TASK).strip()


def test_its_own_tests_and_the_shared_ones_pass(project):
    (own,) = project.root.glob("apps/catalog/*/spare_parts/tests.py")
    shared = "tests/catalog/test_every_task.py"
    printed = project.python("-m", "pytest", "-v", own, shared, "-k", f"{TASK} or spare_parts")
    assert "spare_parts/tests.py::" in printed and f"[{TASK}] PASSED" in printed
