"""The recipes of grouped data, typed as they stand and calculated by LibreOffice."""

import shutil

import numpy as np
import openpyxl
import pytest
from openpyxl.formula.translate import Translator
from openpyxl.worksheet.formula import ArrayFormula

from apps.marking.marker import mark
from apps.tasks.registry import get_task
from tests.catalog.test_recipes import calculated, column, fill, formulas, put

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
TASKS = ["failure-data", "batch-failures", "fleet-statistics", "life-test"]
LAWS = ["exponential", "normal", "gamma", "uniform", "weibull"]
STORED = 7
"""The first seven variants of lab 1 have every law between them."""
ON_THE_EDGES = {"times": [round(0.1 * one, 1) for one in range(1, 31)], "step": 0.3}


def frequency(sheet, formula, cells, count):
    """The recipe is written for ten classes."""
    typed = formula.replace("E2:E10", f"E2:E{count}")
    for name in ("times", "gaps", "moments"):
        typed = typed.replace(name, cells)
    sheet["F2"] = ArrayFormula(f"F2:F{count + 1}", typed)
    return [sheet[f"F{row}"] for row in range(2, count + 2)]


def source(task, data, prefix, sheet):
    """Pastes a sample, and returns the range that the recipes name."""
    if prefix != "gaps_":
        column(sheet, "A", data["times"], 1)
        return f"'{sheet.title}'!A1:A{len(data['times'])}"
    gap = Translator(formulas(task, "gaps_mean")[0], "B21")
    for moments in data["renewal_times"]:
        sheet.append([None, *moments])
    for cell in (cell for row in sheet["B21:T30"] for cell in row):
        cell.value = gap.translate_formula(cell.coordinate)
    return f"'{sheet.title}'!B21:T30"


def sample(task, data, prefix, new):
    key, sheet, found = task.solve(data), new(), {}
    count = len(key.cells[prefix + "p"])

    def recipe(name):
        return formulas(task, prefix + name)

    column(sheet, "D", range(1, count + 1))
    if "counts" in data:
        put(sheet, B1=sum(data["counts"]), B2=data["width"], E1=data["start"], G1=1)
        put(sheet, B3=key.value("mean"), B4=key.value("sd"), B19=key.value("gamma"))
        column(sheet, "F", data["counts"])
        edge, share = recipe("share")
        found["share"] = fill(sheet, "H", share, count)
        position, life = recipe("gamma_life")
        found["gamma_life"] = put(sheet, B20=position, B21=life)[1]
    else:
        cells = source(task, data, prefix, new())
        starts = {"life-test": 0, "batch-failures": f"=MIN({cells})-0.5"}
        width = f"=(MAX({cells})-E1)/10" if prefix else key.value("step")
        put(sheet, B1=f"=COUNT({cells})", B2=width, E1=starts.get(task.id, f"=MIN({cells})"))
        mean, sd = (
            one.replace("times", cells).replace("gaps", cells) for one in recipe("mean")[-2:]
        )
        found["mean"], found["sd"] = put(sheet, B3=mean, B4=sd)
        edge, counts, _check = recipe("counts")[-3:]
        found["counts"] = frequency(sheet, counts, cells, count)
    fill(sheet, "E", edge, count)
    found["p"] = fill(sheet, "G", recipe("p")[0], count)
    found["hazard"] = fill(sheet, "J", recipe("hazard")[0], count)
    if prefix + "law" in key.steps:
        found |= fit(sheet, recipe, key.value(prefix + "law"), key.value("significance"), count)
    known = task.steps | task.substeps
    return {prefix + name: cells for name, cells in found.items() if prefix + name in known}


def fit(sheet, recipe, law, significance, count):
    *curves, guess, refined, gap, largest, statistic = recipe("law")
    put(sheet, B5=guess)
    fill(sheet, "B", refined, 10, 6)
    found = {"law_q": fill(sheet, "K", curves[LAWS.index(law)], count)}
    *columns, total = recipe("chi2")
    filled = [fill(sheet, *pair, count) for pair in zip("LMNOPQ", columns, strict=True)]
    found |= {"expected": filled[0], "terms": filled[-1], "q_gaps": fill(sheet, "R", gap, count)}
    dof, critical = recipe("dof")[law == "exponential"], recipe("fits")[0]
    found["fits"] = put(sheet, B18=significance, S3=critical, S4='=IF(B16<=S3,"yes","no")')[-1]
    cells = put(sheet, B16=total, B17=dof, S1=largest, S2=statistic)
    return found | dict(zip(("chi2", "dof", "largest_gap", "kolmogorov"), cells, strict=True))


def flow(task, data, new):
    moments, sheet = new(), new()
    column(moments, "A", np.concatenate(data["renewal_times"]).tolist(), 1)
    edge, counts, _check = formulas(task, "flow_counts")
    put(sheet, B1=data["period"], B2=10)
    column(sheet, "D", range(1, 11))
    fill(sheet, "E", edge, 10)
    return {"flow_counts": frequency(sheet, counts, f"'{moments.title}'!A1:A200", 10)}


@pytest.fixture(scope="module")
def papers():
    book, made = openpyxl.Workbook(), []
    for task in map(get_task, TASKS):
        variants = [variant.inputs for variant in task.variants.values()][:STORED]
        for data in variants + [ON_THE_EDGES] * (task.id == "life-test"):
            cells = flow(task, data, book.create_sheet) if "period" in data else {}
            for prefix in ("first_", "gaps_") if cells else ("",):
                cells |= sample(task, data, prefix, book.create_sheet)
            made.append((task.id, data, cells))
    done = calculated(book)

    def read(cell):
        if isinstance(cell, list):
            return [read(one) for one in cell]
        value = done[cell.parent.title][cell.coordinate].value
        return "" if value is None else str(value)

    return [(name, data, {key: read(c) for key, c in cells.items()}) for name, data, cells in made]


@pytest.mark.parametrize("task_id", TASKS)
def test_every_recipe_gives_a_right_answer(papers, task_id):
    for data, answers in (paper[1:] for paper in papers if paper[0] == task_id):
        steps = mark(get_task(task_id).solve(data), answers).steps
        results = steps | {key: one for s in steps.values() for key, one in s.substeps.items()}
        found = {key: (results[key].verdict, results[key].reading) for key in answers}
        assert found == dict.fromkeys(answers, ("right", None)), data


@pytest.mark.parametrize("task", list(map(get_task, TASKS)), ids=TASKS)
def test_the_ukrainian_formulas_differ_only_in_their_separators(task):
    for key in task.steps:
        assert [one.replace(";", ",") for one in formulas(task, key, "uk")] == formulas(task, key)
