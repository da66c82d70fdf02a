"""A task written as the documentation of 0.1.0 describes goes on working."""

import math
from string import Template

import polib
import pytest

from tests.project_copy import ProjectCopy

COURSES = {"engineering_practicals": "fuse_life", "own_course": "lamp_life"}
SYLLABUS = """
from django.utils.translation import gettext_lazy as _
from apps.catalog.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus("own-course", 6, _("Own course"), _("One task."), WorkKind.PRACTICAL)
"""
STEPS = """
from typing import Annotated
import numpy as np
from django.utils.translation import gettext_lazy as _
from apps.catalog.$course import SYLLABUS
from apps.catalog.$course.figures.$name import life_chart
from apps.catalog.$course.texts.$name import TEXTS
from apps.catalog.task import Task, Wish
from apps.marking.inputs import Datum, Inputs, Positive
from apps.marking.quantities import PROBABILITY
from apps.marking.units import HOURS, PER_HOUR

class LifeInputs(Inputs):
    rate: Annotated[Positive, Datum(_("Failure rate"), "r", PER_HOUR)]
    time: Annotated[Positive, Datum(_("Time"), "t", HOURS)]

task = Task("$id", SYLLABUS, 8, LifeInputs, TEXTS)
task.wishes["lengths"] = Wish([_("Time")], {"short": _("Short"), "long": _("Long")})

@task.step(_("Step of $name"), symbol="T", formula="1 / r", working="1 / $rate", unit=HOURS)
def mttf(rate: float) -> float:
    return 1 / rate

@task.step(_("Survival probability"), PROBABILITY, symbol="P", formula="e^{-t / T}")
def survival(mttf: float, time: float) -> float:
    return np.exp(-time / mttf)

task.section(_("Life"), mttf, survival, life_chart)

@task.generator
def draw(rng, lengths=("short",)):
    return {"rate": int(rng.integers(1, 9)) / 1000, "time": 500 if "long" in lengths else 50}
"""
FIGURES = """
from django.utils.translation import gettext_lazy as _
from apps.catalog.charting import TIME_LABEL
from apps.catalog.task import chart
from apps.figures.chart import Points

life_chart = chart(_("Chart of $name"), TIME_LABEL, "P")

@life_chart.own
def _own(time: float, survival: float):
    return Points("P", [time], [survival], style=1)
"""
TEXTS = """
from django.utils.translation import gettext_lazy as _
from apps.catalog.task import Texts

TEXTS = Texts(_("Title of $name"), _("Aim"), _("Find both."), [], [], [], _("Conclusions"))
"""
VARIANTS = '[{"number": 1, "inputs": {"rate": 0.002, "time": 500}, "note": "Note of $name"}]'
EXAMPLE = '{"inputs": {"rate": 0.01, "time": 100}, "answers": {"mttf": 100.0}}'
PROGRAM = """
import django
django.setup()
from django.utils.translation import gettext
from apps.catalog.$course.$name import task
from apps.catalog.generating import generate
from apps.catalog.registry import syllabi
from tests.catalog.examples import marked

assert task in syllabi()[task.syllabus]
assert list(task.generator_options) == ["lengths"]
assert generate(task, 1, lengths=["long"])["time"] == 500
assert marked(task.id, {"mttf": "100"})["mttf"].verdict == "right"
step, _survival, chart = task.sections[0].items
print(task.title, step.title, chart.title, gettext(task.variant(1).note), sep="\\n")
"""


def filled(text, course):
    name = COURSES[course]
    return Template(text).safe_substitute(course=course, name=name, id=name.replace("_", "-"))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = ProjectCopy(tmp_path_factory.mktemp("project"))
    project.write("apps/catalog/own_course/__init__.py", SYLLABUS)
    files = {
        "apps/catalog/$course/$name.py": STEPS,
        "apps/catalog/$course/figures/$name.py": FIGURES,
        "apps/catalog/$course/texts/$name.py": TEXTS,
        "apps/catalog/$course/variants/$name.json": VARIANTS,
        "tests/catalog/data/$id.json": EXAMPLE,
    }
    for course in COURSES:
        for path, text in files.items():
            project.write(filled(path, course), filled(text, course))
    return project


def test_it_is_found_solved_and_marked(project):
    answers = {"mttf": "400", "survival": "0,2865"}
    lines = [{"task": filled("$id", one), "variant": 1, "answers": answers} for one in COURSES]
    keys, results = project.solve_and_mark(lines)
    assert len(keys) == len(results) == 2
    for key, result in zip(keys, results, strict=True):
        assert key["answers"] == pytest.approx({"mttf": 500, "survival": 1 / math.e})
        assert [step["verdict"] for step in result["steps"].values()] == ["wrong", "follows"]


def test_it_is_translated_and_serves_a_program_with_the_old_names(project):
    command = ["-m", "scripts.translations", *COURSES.values()]
    named = project.python(*command, status=1)
    for name in COURSES.values():
        path = f"locale/{name}/uk/LC_MESSAGES/django.po"
        assert path in named
        catalogue = polib.pofile(project.root / path)
        for entry in catalogue.untranslated_entries():
            entry.msgstr = f"Переклад: {entry.msgid}"
        catalogue.save()
    project.python(*command)

    printed = project.python("-c", "".join(filled(PROGRAM, course) for course in COURSES))
    assert printed.splitlines() == [
        f"Переклад: {text} of {name}"
        for name in COURSES.values()
        for text in ("Title", "Step", "Chart", "Note")
    ]
