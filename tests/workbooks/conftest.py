from tests.submissions.conftest import as_student, sheet

__all__ = ["as_student", "sheet"]
