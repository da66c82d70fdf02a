"""The curriculum's worked examples, and shorthand for tests of tasks."""

import json

import pytest
from django.utils import translation

from apps.marking.marker import mark
from apps.marking.other_variant import stored_keys
from apps.submissions import copied_keys
from apps.tasks.folders import task_files
from apps.tasks.references.index import REFERENCES
from apps.tasks.registry import get_task


def example(task_id):
    return json.loads(task_files()[task_id].example.read_text(encoding="utf-8"))


def marked(task_id, answers, inputs=None, **options):
    """The result of each step, for the worked example unless `inputs` are given."""
    solution = get_task(task_id).solve(inputs or example(task_id)["inputs"])
    return mark(solution, answers, **options).steps


def forget_keys(task):
    """For a test that changes a task's formulas."""
    task._solve.cache_clear()
    stored_keys.cache_clear()
    copied_keys._keys.cache_clear()


def printed(slug):
    """A reference table's numbers as a student reads them, by the row's and column's headings."""
    with translation.override("en"):
        return {
            (row.label, column): float(cell.text)
            for table in REFERENCES[slug].tables()
            for row in table.rows
            for column, cell in zip(table.header[1:], row.cells, strict=True)
        }


def assert_close(actual, expected, key=""):
    if isinstance(expected, list):
        assert len(actual) == len(expected), key
        for one, other in zip(actual, expected, strict=True):
            assert_close(one, other, key)
    elif isinstance(expected, float):
        assert actual == pytest.approx(expected, rel=1e-4, abs=1e-300), key
    else:
        assert actual == expected and isinstance(actual, bool) == isinstance(expected, bool), key
