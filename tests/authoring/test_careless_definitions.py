"""Whatever an author puts together gets a message or a task, never a crash."""

import random
from contextlib import suppress

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.marking.inputs import InputError
from apps.marking.marker import mark
from apps.tasks.presentation.tables import input_tables, step_table
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.presentation.worked_formulas import worked_formula
from tests.authoring.definitions import defined

INPUTS = {"a": 2.5, "d": [1, 0, 3], "w": [1, None, "no"], "m": [[1, 2], [3, 4], [5, 6]], "e": None}
SINGLE = ["a", "e", "0", "1e308", '""', '"never"', '"yes"', "TRUE", "NA()", "SUM(d)", "w[3]"]
CELLS = ["d[i]", "w[i]", "m[i,j]", "SUM(d[1:i])", "i"]
SHAPES = ["{}", "{}+{}-{}", "{}/{}", "IF({}>{},{},{})", "IFERROR({},{})", "{}<{}", "SUM({},{})"]
ANSWERS = ["0", "1", "-", "", "∞", "1e300", "2,5", "yes", "-7"]


def random_definition(rng):
    steps, single, cells = {}, list(SINGLE), list(CELLS)
    for key in "xyz":
        shape = rng.choice([(), (3,), (3,), (3, 2)])
        own = [f"IFERROR({name}[i-1],1)" for name in "xyz"]
        atoms = single + (cells + own if shape else [])

        def formula(atoms=atoms):
            return rng.choice(SHAPES).format(*rng.choices(atoms, k=4))

        steps[key] = {
            "formula": formula(),
            "shape": shape,
            "across": rng.random() < 0.2,
            "role": rng.choice(["asked", "asked", "provided", "hidden"]),
            "kind": rng.choice(["number"] * 5 + ["probability", "count", "yes_no", "choice"]),
            "options": [{"value": value} for value in ("yes", 1, True, None)],
            "row_labels": rng.choice([None, "d", "w", "x", "m"]),
            "accepted": [{"formula": formula()}],
            "mistakes": [{"key": "slip", "formula": formula()}],
        }
        single += [f"SUM({key})" if shape else key] * 3
        cells += [f"{key}[i]"] * 3
    return defined(INPUTS, steps, conditions=[{"formula": "SUM(z)>0"}])


def test_random_definitions_are_refused_or_work():
    rng, worked = random.Random(1), 0
    for _trial in range(150):
        definition = random_definition(rng)
        if any(one.fatal for one in problems(definition)):
            continue
        task = build_task(definition, "own-test")
        with suppress(InputError):
            key = task.solve({})
            assert mark(key, key.answers()).all_right
            task.cautions_for(key)
            input_tables(key.inputs)
            typed = {name: rng.choices(ANSWERS, k=cells.size) for name, cells in key.cells.items()}
            raw = {name: "\n".join(texts) for name, texts in typed.items()}
            for shown in (
                VisibleValues.key(task, {}),
                VisibleValues.own(task, {}, raw, mark(key, raw)),
            ):
                for step in shown.steps:
                    worked_formula(shown, step)
                    step_table(shown, step)
            worked += 1
    assert worked > 50
