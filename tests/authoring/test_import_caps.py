"""What holds an import or a calculation to its time and memory."""

import itertools
import json
import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.utils import translation

from apps.authoring.checks.problems import problems
from apps.authoring.definition import Definition, Input, Step
from apps.authoring.importer import process
from apps.authoring.importer.process import import_capped
from apps.authoring.importer.workbook import import_workbook
from apps.formulas import limits
from apps.formulas.evaluator import evaluate
from apps.formulas.parser import parse
from apps.spreadsheets.problems import UnreadableFile
from tests.authoring.imported_books import ARRAYS, workbook


def test_the_capped_process_gives_the_same_draft_in_the_same_language():
    data = workbook(ARRAYS | {"Q1": "=NOW()"})
    with translation.override("uk"):
        assert import_capped("-лаба.xlsx", data) == import_workbook("-лаба.xlsx", data)


def test_an_import_that_runs_out_of_time_is_refused(monkeypatch):
    monkeypatch.setattr(process, "LONGEST_WAIT", 0.01)
    with translation.override("en"), pytest.raises(UnreadableFile, match="too much calculation"):
        import_capped("lab.xlsx", workbook(ARRAYS))


def test_the_command_needs_no_data_folder(tmp_path):
    (source := tmp_path / "lab.xlsx").write_bytes(workbook({"A1": 2, "B1": "=A1*3"}))
    own = {"DATA_DIR": str(source / "none"), "DJANGO_SETTINGS_MODULE": "reliability_site.settings"}
    done = subprocess.run(
        [sys.executable, settings.BASE_DIR / "manage.py", "import_task", source],
        env={name: value for name, value in os.environ.items() if name != "SECRET_KEY"} | own,
        capture_output=True,
        check=True,
    )
    assert [one["cells"] for one in json.loads(done.stdout)["steps"].values()] == ["Lab!B1"]


def test_slow_operations_end_with_the_clock_before_their_count_does(monkeypatch):
    formula = parse("SUM(ROUND(SEQUENCE(20000), 1))")
    assert evaluate(formula) == 20000 * 20001 / 2
    monkeypatch.setattr(limits.time, "thread_time", itertools.count(1).__next__)
    with limits.work_limit() as budget:
        with pytest.raises(limits.TooMuchWork):
            evaluate(formula)
        assert budget.left > 0.99 * limits.MAX_WORK
        with pytest.raises(limits.TooMuchWork):
            evaluate(parse("1+1"))


def test_a_task_too_heavy_to_publish_can_still_be_solved():
    definition = Definition(
        inputs=[Input(key="x", value=list(map(float, range(6000))))],
        steps=[Step(key="place", formula="RANK(x[i], x)", shape=(6000,))],
    )
    assert [(one.field, one.fatal) for one in problems(definition)] == [("steps", False)]
