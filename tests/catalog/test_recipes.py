"""The pages' spreadsheet recipes, typed as they stand and calculated by LibreOffice."""

import io
import re
import shutil
from types import SimpleNamespace

import openpyxl
import pytest
from django.utils import translation
from openpyxl.formula.translate import Translator

from apps.marking.marker import mark
from apps.tasks.registry import get_task
from scripts.benchmarks.spreadsheet_student.libreoffice import calculate

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
LAWS = ["exponential", "rayleigh", "weibull", "gamma", "uniform", "normal", "truncated-normal"]
OTHER_LAWS = {
    "laws": [
        {"law": "uniform", "a": 100, "b": 900},
        {"law": "normal", "mean": 500, "sd": 60},
        {"law": "truncated-normal", "mean": 300, "sd": 250},
        {"law": "gamma", "shape": 2.5, "scale": 400},
        {"law": "weibull", "shape": 1.5, "scale": 700},
    ],
    "step": 100,
    "horizon": 1000,
}
# A file holds the newer functions under a prefix, which the spreadsheet adds to what is typed.
NEWER = re.compile(r"\b([A-Z]+(?:\.[A-Z2]+)+|GAMMA)\(")


def formulas(task, key, language="en"):
    with translation.override(language):
        return re.findall("`(=[^`]*)`", str(task.steps[key].recipe))


def calculated(book):
    file = io.BytesIO()
    book.save(file)
    [done] = calculate([SimpleNamespace(saved=file.getvalue, actions=[])])
    return openpyxl.load_workbook(io.BytesIO(done), data_only=True)


def put(sheet, **cells):
    for name, value in cells.items():
        sheet[name] = NEWER.sub(r"_xlfn.\1(", value) if isinstance(value, str) else value
    return [sheet[name] for name in cells]


def column(sheet, letter, values, first=2):
    return put(sheet, **{f"{letter}{row}": value for row, value in enumerate(values, first)})


def fill(sheet, letter, formula, count, first=2):
    source = Translator(formula, f"{letter}{first}")
    rows = range(first, first + count)
    return column(sheet, letter, [source.translate_formula(f"{letter}{r}") for r in rows], first)


def link(cell):
    return f"='{cell.parent.title}'!{cell.coordinate}"


def mixed_series(task, data, new):
    times = list(range(0, data["horizon"] + 1, data["step"]))
    found = {key: [] for key in ("means", "sds", "element_p", "element_density", "element_hazard")}
    product, rates, area = new(), new(), new()
    for letter, law in zip("BCDEF", data["laws"], strict=True):
        sheet, kind = new(), LAWS.index(law["law"])
        names = ("rate", "shape", "scale", "a", "b", "mean", "sd")
        put(sheet, **dict(zip(("G1", "H1"), (law[n] for n in names if n in law), strict=False)))
        column(sheet, "A", times)
        found["means"] += put(sheet, I1=formulas(task, "means")[kind])
        found["sds"] += put(sheet, J1=formulas(task, "sds")[kind])
        for place, key, at in (
            ("B", "element_p", kind),
            ("C", "element_density", kind),
            ("D", "element_hazard", 0),
        ):
            found[key].append(fill(sheet, place, formulas(task, key)[at], len(times)))
        column(product, letter, map(link, found["element_p"][-1]))
        column(rates, letter, map(link, found["element_hazard"][-1]))
    for key in ("element_p", "element_density", "element_hazard"):
        found[key] = list(zip(*found[key], strict=True))
    found["hazard"] = fill(rates, "G", formulas(task, "hazard")[0], len(times))
    found["p"] = fill(product, "G", "=PRODUCT(B2:F2)", len(times))
    found["q"] = fill(product, "H", "=1-G2", len(times))
    column(area, "A", times)
    column(area, "B", map(link, found["p"]))
    terms, simpson, trapezoids = formulas(task, "mttf")
    found["simpson_terms"] = fill(area, "C", terms, len(times))
    return [found | {"mttf": cell} for cell in put(area, E1=simpson, E2=trapezoids)]


def wheel_wear(task, data, new):
    sheet, found = new(), {}
    for letter, name in zip("DEF", ("mileages", "means", "variances"), strict=True):
        column(sheet, letter, data[name], 1)
    lines = [f"={kind}({y}1:{y}2,D1:D2)" for y in "EF" for kind in ("INTERCEPT", "SLOPE")]
    centre, square, least, greatest, _gap = formulas(task, "min_mileage")
    column(sheet, "B", [*lines, data["limit"]], 1)
    put(sheet, C10=data["mileage"], B10="=(B5-B1-B2*C10)/SQRT(B3+B4*C10)")
    keys = ("mean_mileage", "discriminant", "min_mileage", "max_mileage", "probability")
    cells = put(
        sheet, B6=centre, B7=square, C1=least, C2=greatest, C3=formulas(task, "probability")[0]
    )
    found |= zip(keys, cells, strict=True)
    return [found]


def block_redundancy(task, data, new):
    first, second = new(), new()
    put(first, E1=1 / data["block_mttf"])
    column(first, "A", range(2000, 20001, 2000))
    put(second, E1=data["time"])
    column(second, "A", data["probabilities"])
    survival = fill(first, "B", formulas(task, "block_p")[0], 10)
    rates = fill(second, "B", formulas(task, "element_rates")[0], len(data["probabilities"]))
    return [{"block_p": survival, "element_rates": rates}]


def event_probability(task, data, new):
    sheet = new()
    put(sheet, E1=data["units"], E2=data["unit_survival"])
    column(sheet, "A", range(data["units"] + 1))
    return [{"exactly": fill(sheet, "B", formulas(task, "exactly")[0], data["units"] + 1)}]


def distribution_laws(task, data, new):
    sheet = new()
    column(sheet, "A", [(end - data["mean"]) / data["sd"] for end in data["interval"]], 1)
    return [{"normal_p": put(sheet, B1=formulas(task, "normal_p")[0])[0]}]


def simple_structures(task, data, new):
    sheet = new()
    column(sheet, "A", data["rates"])
    column(sheet, "B", data["repair_times"])
    return [{"series_mttr": put(sheet, C1=formulas(task, "series_mttr")[0])[0]}]


def redundancy_schemes(task, data, new):
    sheet, spares, first = new(), data["reserves"], data["rates"][0] * data["time"]
    put(sheet, E1=sum(data["rates"]) * data["time"], E2=spares, E3=data["standby_ratio"])
    put(sheet, G1=data["units"], G2=data["needed"], G3="=EXP(-G4)", G4=first)
    column(sheet, "A", range(spares + 1))
    terms = put(sheet, B2=1) + fill(sheet, "B", formulas(task, "warm_p")[0], spares, 3)
    keys = ("cold_p", "warm_p", "majority_p", "sliding_p")
    cells = column(sheet, "J", [formulas(task, key)[-1] for key in keys])
    return [dict(zip(keys, cells, strict=True), warm_terms=terms)]


def experiment_statistics(task, data, new):
    sheet, names = new(), ("sample", "first_group", "second_group", "x", "y")
    for letter, name in zip("ABCDE", names, strict=True):
        column(sheet, letter, data[name], 1)
    t, half, *bounds = formulas(task, "interval")
    put(sheet, G1=data["confidence"], H1="=COUNT(A1:A99)", H2=formulas(task, "tau_critical")[0])
    put(sheet, I1="=IF(K2>=K3,COUNT(B1:B99),COUNT(C1:C99))-1", I2="=COUNT(B1:C99)-2-I1")
    keys = ("sd", "tau_critical", "f_critical", "correlation")
    cells = column(sheet, "J", [formulas(task, key)[-1] for key in keys])
    cells += put(
        sheet, G2=t, G3=half, M1="=DEVSQ(D1:D99)", M2="=COVAR(D1:D99,E1:E99)*COUNT(D1:D99)"
    )
    found = dict(zip((*keys, "t_value", "half_width", "x_squares", "products"), cells, strict=True))
    found["variances"] = column(sheet, "K", formulas(task, "variances"))
    return [found | {"interval": column(sheet, "L", bounds)}]


STUDENTS = {
    student.__name__.replace("_", "-"): student
    for student in (
        mixed_series,
        wheel_wear,
        block_redundancy,
        event_probability,
        distribution_laws,
        simple_structures,
        redundancy_schemes,
        experiment_statistics,
    )
}


@pytest.fixture(scope="module")
def papers():
    """Each task's inputs with the answers to them, for every stored variant."""
    book, made = openpyxl.Workbook(), []
    for task_id, student in STUDENTS.items():
        task = get_task(task_id)
        variants = [variant.inputs for variant in task.variants.values()]
        for data in variants + [OTHER_LAWS] * (student is mixed_series):
            made += [(task_id, data, one) for one in student(task, data, book.create_sheet)]
    done = calculated(book)

    def read(cell):
        if isinstance(cell, list | tuple):
            return [read(one) for one in cell]
        return str(done[cell.parent.title][cell.coordinate].value)

    return [(name, data, {key: read(c) for key, c in cells.items()}) for name, data, cells in made]


@pytest.mark.parametrize("task_id", STUDENTS)
def test_every_recipe_gives_a_right_answer(papers, task_id):
    for data, answers in (paper[1:] for paper in papers if paper[0] == task_id):
        steps = mark(get_task(task_id).solve(data), answers).steps
        results = steps | {key: one for s in steps.values() for key, one in s.substeps.items()}
        assert {k: v for k, v in answers.items() if results[k].verdict != "right"} == {}, data


@pytest.mark.parametrize("task_id", STUDENTS)
def test_the_ukrainian_formulas_differ_only_in_their_separators(task_id):
    task = get_task(task_id)
    for key in task.steps:
        ukrainian = [one.replace(",", ".").replace(";", ",") for one in formulas(task, key, "uk")]
        assert ukrainian == formulas(task, key)
