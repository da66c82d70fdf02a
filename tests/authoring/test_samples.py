"""The samples against the worked cases of the study that they come from."""

import pytest

from apps.authoring.building.builder import build_task
from apps.authoring.building.calculation import calculate
from apps.authoring.checks.problems import problems
from apps.authoring.importer.workbook import import_workbook
from apps.authoring.samples import SAMPLES
from apps.formulas.values import cells_of
from apps.marking.marker import mark

LIGHTING, COST = SAMPLES
FIGURES = {
    LIGHTING: {
        "area": ("B34:B37", [34.3, 460.8, 24, 8]),
        "room_index": ("C34:C37", [0.6863, 2.3645, 0.8, 0.4040]),
        "utilisation": ("F41:F44", [0.2759, 0.5019, 0.31, 0.1778]),
        "lamps_exact": ("B48:B51", [10.264, 75.799, 9.587, 3.715]),
        "lamps": ("C48:C51", [11, 76, 10, 4]),
        "local_flux": ("B55:B58", [360, 360, 1620, 1080]),
        "window_area": ("C55:C58", [3.621, 48.640, 3.800, 0.8444]),
    },
    COST: {
        "wage": ("E23:E26", [48.438, 29.7804, 30, 25.896]),
        "basic_wage": ("C29", [134.1144]),
        "extra_pay": ("C30", [8.8113]),
        "social_charges": ("C31", [53.1684]),
        "labour": ("C32", [196.0941]),
        "materials": ("C40", [1673.5]),
        "depreciation": ("C43", [12171.6]),
        "upkeep": ("C44", [15649.2]),
        "overhead": ("C49", [28.5851]),
        "cost": ("C50", [1914.04]),
    },
}
each_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.slug)


@each_sample
def test_a_finished_task_gives_the_worked_case(sample):
    assert problems(sample.definition) == []
    values = calculate(sample.definition)
    for key, (_cells, figures) in FIGURES[sample].items():
        assert cells_of(values[key]) == pytest.approx(figures, rel=2e-4), key


@each_sample
@pytest.mark.parametrize("language", ["uk", "en"])
def test_a_workbook_imports_whole_with_the_finished_titles(sample, language):
    path, finished = sample.workbooks[language], sample.definition
    draft = import_workbook(path.name, path.read_bytes())
    assert (draft.left_out, len(draft.charts)) == ([], 1)
    assert draft.texts.title == {language: finished.texts.title[language]}
    values, steps = calculate(draft), {one.cells.split("!")[1]: one for one in draft.steps}
    titles = {one.key: one.title[language] for one in finished.steps}
    for key, (cells, figures) in FIGURES[sample].items():
        assert cells_of(values[steps[cells].key]) == pytest.approx(figures, rel=2e-4), key
        assert steps[cells].title == {language: titles[key]}


@each_sample
def test_every_text_is_in_both_languages(sample):
    def wordings(item):
        if isinstance(item, dict) and item.keys() & {"uk", "en"}:
            yield item
        elif isinstance(item, dict | list):
            for inner in item.values() if isinstance(item, dict) else item:
                yield from wordings(inner)

    found = list(wordings(sample.definition.model_dump()))
    assert len(found) > 50 and all(one["uk"] and one["en"] for one in found)


def test_the_utilisation_grows_no_further_beyond_the_table():
    values = calculate(LIGHTING.definition, {"length": [60] * 4, "width": [50] * 4})
    assert cells_of(values["utilisation"]) == pytest.approx([0.61] * 4)


def marked(sample, key, answer):
    solution = build_task(sample.definition, sample.slug).solve({})
    return mark(solution, {key: answer}).steps[key]


@pytest.mark.parametrize(
    ("sample", "key", "answer"),
    [
        (LIGHTING, "lamps", ["10", "76", "10", "4"]),
        (LIGHTING, "utilisation", ["0,2759", "0,48", "0,31", "0,1778"]),
        (COST, "cost", "29718,98"),
    ],
)
def test_the_readings_of_the_study_earn_full_marks(sample, key, answer):
    result = marked(sample, key, answer)
    assert result.credit == 1 and result.reading


@pytest.mark.parametrize(
    ("sample", "key", "answer", "mistake"),
    [
        (LIGHTING, "lamps_exact", ["6,110", "45,12", "5,707", "2,211"], "no_factors"),
        (LIGHTING, "lamps_exact", ["0,7813", "19,09", "0,9213", "0,1174"], "utilisation_above"),
        (LIGHTING, "room_index", ["0,3431", "1,182", "0,4", "0,202"], "whole_perimeter"),
        (COST, "cost", "14069,78", "no_upkeep"),
    ],
)
def test_a_usual_mistake_is_named(sample, key, answer, mistake):
    result = marked(sample, key, answer)
    assert (result.credit, result.mistake) == (0, mistake)
