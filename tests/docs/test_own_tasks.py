import re
from math import exp

import pytest

from apps.authoring import limits
from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.store import task_file
from apps.formulas import limits as formula_limits
from apps.tasks.folders import ROOT

PAGE = (ROOT / "docs" / "own-tasks.md").read_text(encoding="utf-8")


def test_the_stated_limits_are_those_of_the_code():
    stated = re.findall(r"\| ([\d,]+) \|$", PAGE.partition("## Limits")[2], re.MULTILINE)
    assert [int(one.replace(",", "")) for one in stated] == [
        limits.MAX_CELLS,
        limits.MAX_QUANTITIES,
        limits.LONGEST_CHAIN,
        formula_limits.MAX_LENGTH,
        formula_limits.MAX_DEPTH,
        formula_limits.MAX_ARRAY,
        limits.MAX_SOLVE_WORK,
        formula_limits.MAX_WORK,
        formula_limits.MAX_SECONDS,
        limits.MAX_OPTIONS,
        limits.MAX_CHARTS,
        limits.MAX_VARIANTS,
        limits.LONGEST_PASSAGE,
        limits.MAX_PICTURES,
        task_file.MAX_BYTES // task_file.MEGABYTE,
    ]


def test_the_example_of_a_task_file_is_a_sound_task():
    definition = task_file.read_task_file(re.search(r"```json(.*?)```", PAGE, re.S)[1].encode())
    assert problems(definition) == []
    assert calculate(definition)["survival"] == pytest.approx(exp(-0.2))
