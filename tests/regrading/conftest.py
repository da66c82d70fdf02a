from tests.submissions.conftest import as_owner, as_student

__all__ = ["as_owner", "as_student"]
