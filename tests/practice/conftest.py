import pytest

from apps.practice.models import Exercise
from tests.submissions.conftest import as_owner, as_student
from tests.submissions.lab import EXAMPLE

__all__ = ["as_owner", "as_student"]


@pytest.fixture
def exercise(student, sheet):
    """Holds the worked example, whose answers are known from print."""
    return Exercise.objects.create(
        user=student, task_id="series-risk", inputs=EXAMPLE["inputs"], rules=sheet.rules
    )
