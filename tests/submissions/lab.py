"""The lab's worked example as a student types it, and ways to read a page."""

import numpy as np
from django.urls import reverse

from tests.catalog.examples import example

EXAMPLE = example("series-risk")


def fields_of(answers):
    """An answer key as the form's fields, to six digits and with decimal commas."""
    fields = {}
    for key, value in answers.items():
        if isinstance(value, list):
            fields |= {f"{key}.{index}": typed(cell) for index, cell in enumerate(np.ravel(value))}
        else:
            fields[key] = typed(value)
    return fields


def typed(value):
    return f"{value:.6g}".replace(".", ",") if isinstance(value, float) else str(value)


RIGHT = fields_of(EXAMPLE["answers"])


def url(name, subject):
    app = "grading" if name in ("review", "overview") else "submissions"
    return reverse(f"{app}:{name}", args=[subject.pk])


def send(client, name, subject, fields):
    response = client.post(url(name, subject), fields, follow=True)
    assert response.status_code == 200
    return response


def step_html(response, key):
    return response.text.split(f'id="step-{key}"')[1].split('id="step-')[0]


def decide(client, work, **fields):
    """Opens the review page and sends its form."""
    seen = client.get(url("review", work)).context["seen"]
    return send(client, "review", work, {"seen": seen} | fields)


def set_rules(work, **rules):
    for name, value in rules.items():
        setattr(work.assignment, name, value)
    work.assignment.save()
