import pytest
from django.urls import reverse

from apps.courses import revisions
from tests.submissions.conftest import as_owner, as_student
from tests.submissions.lab import EXAMPLE

__all__ = ["as_owner", "as_student"]


@pytest.fixture
def correct(owner, variant):
    def edit(**changes):
        inputs = variant.part.task.inputs.read(EXAMPLE["inputs"] | changes)
        revisions.edit_variant(owner, variant, inputs, drop_note=False)

    edit()
    return edit


@pytest.fixture
def page(assignment):
    return reverse("regrading:preview", args=[assignment.pk])
