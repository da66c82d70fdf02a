"""A task's own tests stand in its folder, and share the set-up of the others."""

from tests.conftest import _default_language  # noqa: F401
