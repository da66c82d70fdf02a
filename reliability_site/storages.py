"""Where reports and archives are kept: in MEDIA_ROOT, or in the storage that a variable names."""

import json
from typing import Any

from django.core.exceptions import ImproperlyConfigured


def file_storage(backend: str, options: str) -> dict[str, Any]:
    if not backend:
        if options:
            raise ImproperlyConfigured("STORAGE_OPTIONS is set, but STORAGE_BACKEND is not.")
        return {"BACKEND": "apps.jobs.storage.WholeFileStorage"}
    try:
        arguments = json.loads(options or "{}")
    except ValueError:
        arguments = None
    if not isinstance(arguments, dict):
        # The value is not quoted, since it may hold a key.
        raise ImproperlyConfigured(
            """STORAGE_OPTIONS must be a JSON object, as in STORAGE_OPTIONS='{"name": "value"}'."""
        )
    return {
        "BACKEND": "apps.jobs.chosen_storage.ChosenStorage",
        "OPTIONS": {"backend": backend, "options": arguments},
    }
