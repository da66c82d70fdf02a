"""Checking an imported task of 30 steps, against lab 2 and against itself with longer tables.

    python -m scripts.benchmarks.own_task_speed

A check reads a simulated student's typed answers and marks them, with the variant's key at hand, as
on the site. A first check also reads and solves the variant, as a line of `mark --batch` with new
inputs does. The figures are medians of CPU time, and the tasks take turns.
"""

import sys
import time
from io import BytesIO
from itertools import product

import numpy as np
from openpyxl import Workbook

from apps.authoring.building.builder import build_task
from apps.authoring.importer.workbook import import_workbook
from apps.marking.graph import Solution
from apps.marking.marker import mark
from apps.tasks.registry import get_task
from apps.tasks.simulation.students import Student

STEPS, ROUNDS, WARMING_UP = 30, 60, 5
LENGTHS = (10, 100, 1000)
MOST_AGAINST_LAB, MOST_FOR_TENFOLD = 2.0, 12.0
PAPERS = ("Right work", "A slip in the first step", "A slip in any step")

GIVEN = {"T": 1500, "R": 3200, "Tr": 12, "g": 0.9, "dt": 170, "N": 400}
SINGLE = {
    "lc": "SUM({rate})",
    "T1": "1/{lc}",
    "P": "EXP(-{lc}*{T})",
    "Q": "1-{P}",
    "f": "{lc}*{P}",
    "S": "SUMPRODUCT({rate},{loss})",
    "Rm": "{S}/{lc}",
    "Rc": "{Q}*{Rm}",
    "Ra": "SUMPRODUCT(1-EXP(-{rate}*{T}),{loss})",
    "G": "{Rc}/{Ra}",
    "ok": "{Rc}<={R}",
    "Tg": "-{T1}*LN({g})",
    "mu": "1/{Tr}",
    "K": "{mu}/({mu}+{lc})",
    "Ko": "{K}*{P}",
    "lm": "AVERAGE({rate})",
    "sd": "STDEV({rate})",
    "v": "{sd}/{lm}",
    "P2": "1-{Q}^2",
    "T2": "1.5*{T1}",
    "Ps": "{P}*(1+{lc}*{T})",
    "n": "{N}*{Q}",
    "sn": "SQRT({n}*{P})",
    "W": "SUM({cost})",
}
COLUMNS = {
    "cost": "{rate}*{loss}*{T}",
    "p": "EXP(-{rate}*{T})",
    "share": "{rate}/{lc}",
    "running": "SUM({share_so_far})",
    "left": "{left_before}*{p}",
    "risk": "{share}*{Rc}",
}


def workbook(length: int) -> bytes:
    """A system of that many elements: 24 single steps, and six columns of its table."""
    book, rng = Workbook(), np.random.default_rng(length)
    sheet = book.worksheets[0]
    cells = {name: f"$B${row}" for row, name in enumerate([*GIVEN, *SINGLE], start=1)}
    letters = dict(zip(("rate", "loss", *COLUMNS), "DEFGHIJK", strict=True))
    whole = {name: f"{at}2:{at}{length + 1}" for name, at in letters.items()}
    formulas = {name: "=" + text.format(**cells, **whole) for name, text in SINGLE.items()}
    for name, value in (GIVEN | formulas).items():
        sheet[cells[name].replace("$B$", "A")], sheet[cells[name]] = name, value
    for name, letter in letters.items():
        sheet[f"{letter}1"] = name
    for row in range(2, length + 2):
        own = {name: f"{at}{row}" for name, at in letters.items()}
        own["share_so_far"] = f"{letters['share']}$2:{own['share']}"
        own["left_before"] = f"{letters['left']}{row - 1}" if row > 2 else cells["N"]
        sheet[own["rate"]] = int(rng.integers(50, 600)) / (1e6 * length)
        sheet[own["loss"]] = 100 * int(rng.integers(5, 90))
        for name, text in COLUMNS.items():
            sheet[own[name]] = "=" + text.format(**cells, **own)
    book.save(file := BytesIO())
    return file.getvalue()


def imported(length: int) -> Solution:
    definition = import_workbook("lab.xlsx", workbook(length))
    solution = build_task(definition, f"own-{length}").solve({})
    if len(solution.steps) != STEPS:
        raise RuntimeError(f"The workbook gave {len(solution.steps)} steps")
    return solution


def check_time(
    solution: Solution, paper: int, first: bool, turn: int, rng: np.random.Generator
) -> float:
    """In milliseconds. All the rest of the work is built on the slip."""
    keys = [key for key, step in solution.steps.items() if not step.quantity.options]
    factor, spoilt = rng.uniform(0.7, 0.9), ([], keys[:1], [keys[turn % len(keys)]])[paper]
    typed = Student(solution, 6, rng).work(dict.fromkeys(spoilt, lambda cells: cells * factor))
    task, inputs = solution.graph, solution.inputs.model_dump(mode="json")
    if first:
        task._check.cache_clear()
        task._solve.cache_clear()
    start = time.process_time()
    result = mark(task.solve(inputs) if first else solution, typed)
    elapsed = time.process_time() - start
    if result.all_right == bool(paper):
        raise RuntimeError("A paper got the wrong marks")
    return 1000 * elapsed


def main() -> int:
    lab, rng = get_task("series-risk"), np.random.default_rng(0)
    solutions = [lab.solve(lab.variant(3).inputs), *map(imported, LENGTHS)]
    sizes = [sum(cells.size for cells in one.cells.values()) for one in solutions]
    print("| Paper | Lab 2, ms | " + " | ".join(f"{size} cells, ms" for size in sizes[1:]), end="")
    print(" | Against lab 2 | Tenfold tables |\n|---" + "|--:" * (len(sizes) + 2) + "|")
    met = True
    for first, (paper, name) in product((False, True), enumerate(PAPERS)):
        rounds = [
            [check_time(one, paper, first, turn, rng) for one in solutions]
            for turn in range(WARMING_UP + ROUNDS)
        ]
        # Slips in different steps cost differently, and each step should count.
        times = (np.mean if paper == 2 else np.median)(rounds[WARMING_UP:], axis=0)
        against, *tenfold = times[1:] / times[:-1]
        met &= against <= MOST_AGAINST_LAB and max(tenfold) <= MOST_FOR_TENFOLD
        figures = " | ".join(f"{one:.2f}" for one in (*times, against))
        name += ", first check" * first
        print(f"| {name} | {figures} | {', '.join(f'{one:.1f}' for one in tenfold)} |", flush=True)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
