"""How much of each workbook in a folder becomes a task, and whether its key is Excel's.

    python -m scripts.benchmarks.workbooks FOLDER [--causes]

The key comes from solving the built task, and is compared with the values saved in the file.
"""

import math
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from django.utils import translation

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.authoring.definition import Definition
from apps.authoring.importer.contents import Cell, Contents, Rectangle
from apps.authoring.importer.reader import read_workbook
from apps.authoring.importer.workbook import import_contents
from apps.marking.inputs import InputError
from apps.spreadsheets.problems import UnreadableFile

HEADINGS = ("formulas", "inputs", "steps", "left out", "compared", "differ")


def cells_at(contents: Contents, address: str) -> list[Cell]:
    name, _mark, rectangle = address.rpartition("!")
    cells = next(sheet.cells for sheet in contents.sheets if sheet.name == name)
    return [cells.get(place, Cell()) for place in Rectangle.parse(rectangle).places()]


def is_same(answer: Any, saved: Any) -> bool:
    if isinstance(saved, float) and isinstance(answer, int | float):
        return math.isclose(answer, saved, rel_tol=1e-8, abs_tol=1e-10)
    # A key has no number where the workbook shows a dash or a remark.
    return bool(answer == saved) or (isinstance(saved, str) and answer in (None, "—"))


def comparisons(contents: Contents, definition: Definition) -> Iterator[bool]:
    answers = build_task(definition, "imported").solve({}).answers()
    for step in definition.steps:
        own = np.array(answers[step.key], object).ravel().tolist()
        for answer, cell in zip(own, cells_at(contents, step.cells), strict=True):
            if cell.value is not None:
                yield is_same(answer, cell.value)


def report(path: Path, *, causes: bool) -> bool:
    """Whether it became a task with no value unlike Excel's."""
    try:
        contents = read_workbook(path.name, path.read_bytes())
        definition = import_contents(contents)
        same = list(comparisons(contents, definition))
    except (UnreadableFile, InputError) as error:
        print(f"{'':60}  {path.name}: {error}")
        return False
    formulas = sum(cell.is_calculated for one in contents.sheets for cell in one.cells.values())
    lost = [cell for one in definition.left_out for cell in cells_at(contents, one.cells)]
    counts = [formulas, len(definition.inputs), len(definition.steps)]
    counts += [sum(cell.is_calculated for cell in lost), len(same), same.count(False)]
    print("".join(f"{count:10}" for count in counts), "", path.name)
    faults = problems(definition)
    for problem in faults:
        print(f"    {problem.key}: {problem.message}")
    for finding in definition.left_out if causes else ():
        print(f"    {finding.cells}: {finding.cause}")
    return all(same) and not faults


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--causes", action="store_true", help="list what is left out, and why")
    options = parser.parse_args()
    print("".join(f"{heading:>10}" for heading in HEADINGS))
    with translation.override("en"):
        sound = [report(p, causes=options.causes) for p in sorted(options.folder.rglob("*.xlsx"))]
    print(f"{sum(sound)} of {len(sound)} became tasks with no value that differs from Excel's.")


if __name__ == "__main__":
    main()
