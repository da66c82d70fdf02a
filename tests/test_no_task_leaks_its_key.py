"""For every task, no true value reaches a student before it is right or released."""

import html
import re
from dataclasses import fields, is_dataclass

import numpy as np
import pytest
from django.urls import reverse
from django.utils import translation

from apps.courses import handout
from apps.marking.marker import mark
from apps.reports.document import report_html
from apps.reports.works import report_of
from apps.submissions.models import Attempt
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, task_ids
from apps.tasks.task import Figure
from tests import factories

SUPERSCRIPTS = str.maketrans("⁻−⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
pytestmark = pytest.mark.parametrize("task_id", task_ids())


def numbers_in_html(text):
    text = re.sub(r'\s(?!aria-label|value|title|data-|alt)[\w:-]+="[^"]*"', "", text)
    text = re.sub(r'<input[^>]* value="\w{64}"', "", text)
    text = re.sub(r"\s?·\s?10(<sup[^>]*>)?", "e", html.unescape(text)).translate(SUPERSCRIPTS)
    text = re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3})", "", text)
    return np.unique(np.array(re.findall(r"\d+(?:\.\d+)?(?:e-?\d{1,2})?", text), float))


def numbers_in(thing):
    if is_dataclass(thing):
        return numbers_in([getattr(thing, field.name) for field in fields(thing)])
    if isinstance(thing, dict):
        return numbers_in(list(thing.values()))
    if isinstance(thing, np.ndarray):
        return np.abs(thing.ravel()) if thing.dtype.kind in "if" else numbers_in(thing.tolist())
    if isinstance(thing, list | tuple):
        return np.concatenate([np.empty(0), *map(numbers_in, thing)])
    return np.array([abs(thing)] if isinstance(thing, int | float) else [], float)


def among(values, numbers):
    return np.isclose(values[:, None], numbers, rtol=6e-6, atol=0).any(axis=1)


def true_layers(task, provided):
    """The figures' layers of true values: those of provided steps alone, or all the others."""
    figures = (i for part in task.sections for i in part.items if isinstance(i, Figure))
    return [
        layer
        for figure in figures
        for layer in figure.layers
        if layer.reveals is not None
        and provided == (bool(layer.reveals) and all(task.steps[k].provided for k in layer.reveals))
    ]


def drawn_numbers(visible, layers):
    return numbers_in(visible.draw(Figure("", list, layers=layers)).content)


def secrets(solution, public):
    """Each asked step's values, less those that are public or too round to be told from chance."""
    task = solution.graph
    key_shown = VisibleValues.key(task, solution.inputs)
    given = [solution.inputs.to_json(), drawn_numbers(key_shown, true_layers(task, provided=True))]
    for key, step in solution.steps.items():
        given += [solution.cells[key]] * step.provided
        given += [solution.axis_values(axis, 1) for axis in (step.rows, step.columns)]
    public = np.concatenate([public, numbers_in(given)])
    found = {}
    for key, step in solution.steps.items():
        values = numbers_in(solution.cells[key])
        telling = np.array([float(f"{value:.2g}") != float(f"{value:.5g}") for value in values])
        telling &= (values > 1e-9) & np.isfinite(values) & ~among(values, public)
        if not step.provided and not step.quantity.options and telling.any():
            found[key] = values[telling]
    return found


def wrong(solution, keys):
    answers = solution.answers()
    for key in keys:
        if not solution.steps[key].quantity.options:
            answers[key] = np.full(solution.cells[key].shape, "0.3").tolist()
    return answers


def with_its_charts(client, page):
    """The text of a page, and of the charts' definitions that a browser would fetch for it."""
    assert page.status_code == 200
    sources = set(re.findall(r'data-source="([^"]+)"', page.text))
    charts = [client.get(source, {"words": ""}) for source in sources]
    placeholders = re.findall(r'data-source="[^"]+" data-number="(\d+)"', page.text)
    assert {number for reply in charts for number in reply.json()} >= set(placeholders)
    return " ".join(reply.text for reply in [page, *charts])


def texts_in(data):
    if isinstance(data, dict | list):
        values = data.values() if isinstance(data, dict) else data
        return [text for value in values for text in texts_in(value)]
    return [str(data)]


def seen_by_student(client, work, *, reports=True):
    sheet = work.sheets.get(archived=False)
    pages = [with_its_charts(client, client.get(reverse("submissions:sheet", args=[sheet.pk])))]
    solution = sheet.task.solve(sheet.inputs)
    answers = wrong(solution, solution.steps)
    result = mark(solution, answers)
    Attempt.objects.create(
        sheet=sheet,
        number=sheet.attempts.count() + 1,
        answers=answers,
        result=result.model_dump(mode="json"),
        score=result.score,
    )
    for name, subject in (("submissions:sheet", sheet), ("submissions:work", work)):
        pages.append(with_its_charts(client, client.get(reverse(name, args=[subject.pk]))))
    address, as_json = reverse("submissions:sheet", args=[sheet.pk]), {"Accept": "application/json"}
    reply = client.post(address, {"draft-seen": "{}"}, headers=as_json).json()
    assert reply["steps"]
    del reply["changes"]  # The student's own text.
    pages += texts_in([reply, client.get(f"{address}outcome/").json()])
    with translation.override("en"):
        report = report_html(report_of(work)) if reports else ""
    return numbers_in_html(" ".join([report, *pages]))


def test_pages_and_reports(task_id, client, settings, group, student, monkeypatch):
    # At a report's usual four digits, a leak could not be told from chance.
    monkeypatch.setattr("apps.tasks.presentation.print_numbers.DIGITS", 7)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    client.force_login(student)
    assignment = factories.make_assignment(group, task_id)
    work = assignment.works.get()
    seen = seen_by_student(client, work)
    # Whatever another variant's pages show as well is a constant of the text.
    handout.change_variant(group.course.instructors.get(), work, 2)
    task = get_task(task_id)
    solution = task.solve(task.variant(1).inputs)
    hidden = secrets(solution, seen_by_student(client, work, reports=False))
    assert [key for key, values in hidden.items() if among(values, seen).any()] == []

    assignment.solutions_released = True
    assignment.save()
    handout.change_variant(group.course.instructors.get(), work, 1)
    released = client.get(reverse("submissions:sheet", args=[work.sheets.get(archived=False).pk]))
    found = [key for key in hidden if among(hidden[key], numbers_in_html(released.text)).any()]
    assert len(found) > len(hidden) / 2, "The search would not have found a leak"


def test_no_curve_passes_through_a_value_that_is_still_wrong(task_id):
    task = get_task(task_id)
    inputs = task.variant(1).inputs
    solution = task.solve(inputs)
    for key, values in secrets(solution, np.empty(0)).items():
        answers = wrong(solution, [key])
        visible = VisibleValues.own(task, inputs, answers, mark(solution, answers))
        known = numbers_in([cells for other, cells in solution.cells.items() if other != key])
        drawn = drawn_numbers(visible, true_layers(task, provided=False))
        leaked = among(values, drawn) & ~among(values, known)
        # Among hundreds of points, a few meet some cell of a table by chance.
        assert leaked.sum() <= (1 + len(values) // 20) * (len(values) > 1), key
