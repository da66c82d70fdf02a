import pytest

from apps.courses.models import Teaching
from tests.submissions import conftest as shared

sheet = shared.sheet
as_student = shared.as_student
as_classmate = shared.as_classmate
as_owner = shared.as_owner
handed_in = shared.handed_in


@pytest.fixture
def as_colleague(course, outsider):
    Teaching.objects.create(course=course, instructor=outsider)
    return shared.signed_in(outsider)
