"""Lab 2, written as a lecturer would and imported, against the built-in lab."""

from collections import Counter
from io import BytesIO

import numpy as np
import pytest
from openpyxl import Workbook

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.authoring.definition import Accepted
from apps.authoring.importer.workbook import import_workbook
from apps.marking.marker import mark
from apps.tasks.registry import get_task
from apps.tasks.simulation.students import Student

LAB = get_task("series-risk")
INPUTS = {"rates": "B2:B9", "risks": "C2:C9", "time": "F2", "allowed_risk": "F3"}
SINGLE = {
    "rate": ("Інтенсивність відмов системи λc, 1/год", "SUM(B2:B9)"),
    "mttf": ("Середній час безвідмовної роботи T1, год", "1/B11"),
    "p_at_time": ("Імовірність безвідмовної роботи за час T", "EXP(-B11*F2)"),
    "p_at_mttf": ("Імовірність безвідмовної роботи за час T1", "EXP(-B11*B12)"),
    "risk_rate": ("Очікувані втрати за годину", "SUMPRODUCT(B2:B9,C2:C9)"),
    "risk_limit": ("Граничний ризик", "B15/B11"),
    "risk_at_time": ("Точний ризик за час T", "(1-EXP(-B11*F2))*B16"),
    "risk_at_mttf": ("Точний ризик за час T1", "(1-B14)*B16"),
    "approx_risk_at_time": ("Наближений ризик за час T", "SUMPRODUCT(1-EXP(-B2:B9*F2),C2:C9)"),
    "approx_risk_at_mttf": ("Наближений ризик за час T1", "SUMPRODUCT(1-EXP(-B2:B9*B12),C2:C9)"),
    "acceptable": ("Чи допустимий ризик?", "B17<=F3"),
    "critical_time": (
        "Час роботи з допустимим ризиком, год",
        'IF(F3>=B16,"ніколи",-LN(1-F3/B16)/B11)',
    ),
    "mean_rate": ("Середня інтенсивність відмов елемента, 1/год", "B11/COUNT(B2:B9)"),
}
STEPS = {key: f"B{row}" for row, key in enumerate(SINGLE, start=11)}
STEPS |= {"risk": "C28:C37", "ratio": "E28:G37"}
ROUTES = {
    "p_at_time": ["EXP(-{time}/{mttf})"],
    "risk_limit": ["{risk_rate}*{mttf}"],
    "risk_at_time": ["(1-{p_at_time})*{risk_limit}", "(1-EXP(-{time}/{mttf}))*{risk_limit}"],
    "critical_time": [
        'IF({allowed_risk}>={risk_limit},"ніколи",-LN(1-{allowed_risk}/{risk_limit})*{mttf})'
    ],
    "risk": ["(1-EXP(-{time}*i/{mttf}))*{risk_limit}"],
}


def workbook():
    book, own = Workbook(), LAB.variant(3).inputs
    sheet = book.active
    sheet.append(["Елемент", "Інтенсивність відмов λ, 1/год", "Втрати r"])
    for number, pair in enumerate(zip(own["rates"], own["risks"], strict=True), start=1):
        sheet.append([number, *pair])
    sheet["E2"], sheet["F2"] = "Час роботи T, год", own["time"]
    sheet["E3"], sheet["F3"] = "Допустимий ризик R", own["allowed_risk"]
    for row, (title, formula) in enumerate(SINGLE.values(), start=11):
        sheet[f"A{row}"], sheet[f"B{row}"] = title, f"={formula}"
    sheet["D25"], sheet["D26"], sheet["E27"] = "Кратність", "Кількість елементів k", "Відношення G"
    sheet["A27"], sheet["B27"], sheet["C27"] = "№", "Час t, год", "Точний ризик"
    for letter, times in zip("EFG", (1, 3, 5), strict=True):
        sheet[f"{letter}25"], sheet[f"{letter}26"] = times, f"={letter}25*COUNT($B$2:$B$9)"
    for row in range(28, 38):
        sheet[f"A{row}"], sheet[f"B{row}"] = row - 27, f"=A{row}*$F$2"
        sheet[f"C{row}"] = f"=(1-EXP(-$B$11*B{row}))*$B$16"
        for k in ("E$26", "F$26", "G$26"):
            sheet[f"{k[0]}{row}"] = f"=(1-EXP(-{k}*$B$23*$B{row}))/({k}*(1-EXP(-$B$23*$B{row})))"
    book.save(file := BytesIO())
    return file.getvalue()


class Imported:
    """Speaks in the built-in lab's keys."""

    def __init__(self, *, reviewed):
        """On review, the author says which steps are probabilities, and adds the other routes."""
        self.definition = definition = import_workbook("lab2.xlsx", workbook())
        by_cells = {one.cells.partition("!")[2]: one for one in definition.quantities()}
        self.keys = {name: by_cells[cells].key for name, cells in (INPUTS | STEPS).items()}
        for name in STEPS if reviewed else ():
            step, quantity = by_cells[STEPS[name]], LAB.steps[name].quantity
            if not quantity.options:
                step.kind = "probability" if quantity.probability else "positive"
            routes = ROUTES.get(name, ())
            step.accepted = [Accepted(formula=text.format(**self.keys)) for text in routes]
        variants = {number: self.own(one.inputs) for number, one in LAB.variants.items()}
        self.task = build_task(definition, "own-lab2", variants)

    def own(self, values):
        return {self.keys[name]: value for name, value in values.items()}

    def differences(self, papers):
        found = Counter()
        for inputs, slipped, answers in papers:
            theirs = mark(LAB.solve(inputs), answers).steps
            ours = mark(self.task.solve(self.own(inputs)), self.own(answers)).steps
            for name in STEPS:
                if theirs[name].cells != ours[self.keys[name]].cells:
                    found[slipped, name, theirs[name].verdict, ours[self.keys[name]].verdict] += 1
        return found


class OneRoute:
    """In place of a generator: a student who always takes the step's own formula."""

    def integers(self, _count):
        return 0


def papers(*, any_route):
    """For each variant: honest work to 3, 4 and 6 digits, and a slip in five steps in turn."""
    rng = np.random.default_rng(2)
    routes = rng if any_route else OneRoute()
    numeric = [key for key in STEPS if not LAB.steps[key].quantity.options]
    for variant in LAB.variants.values():
        key = LAB.solve(variant.inputs)
        for digits in (3, 4, 6):
            yield variant.inputs, None, Student(key, digits, routes).work()
        for name in rng.choice(numeric, 5, replace=False).tolist():
            slip = {name: lambda cells: cells * rng.uniform(0.5, 0.9)}
            yield variant.inputs, name, Student(key, 5, routes).work(slip)


@pytest.fixture(scope="module")
def unedited():
    return Imported(reviewed=False)


def test_it_gives_the_labs_key_in_every_variant(unedited):
    assert problems(unedited.definition) == [] == unedited.definition.left_out
    nevers = 0
    for variant in LAB.variants.values():
        ours = unedited.task.solve(unedited.own(variant.inputs)).answers()
        for name, value in LAB.solve(variant.inputs).answers().items():
            found = ours[unedited.keys[name]]
            assert np.array(found, float) == pytest.approx(np.array(value, float), rel=1e-9)
            nevers += found == "inf"
    assert nevers


def test_unedited_it_gives_the_labs_verdicts_to_those_who_use_its_formulas(unedited):
    assert unedited.differences(papers(any_route=False)) == {}


def test_with_the_other_routes_accepted_it_gives_the_labs_verdicts_to_all():
    assert Imported(reviewed=True).differences(papers(any_route=True)) == {}


def test_a_route_that_the_workbook_lacks_is_not_followed(unedited):
    found = unedited.differences(papers(any_route=True))
    assert found and {name for _slipped, name, _theirs, _ours in found} <= set(ROUTES)
