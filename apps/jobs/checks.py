"""System checks of the storage that STORAGE_BACKEND names."""

import secrets
from typing import Any

from django.conf import settings
from django.core.checks import Error
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage, storages

from apps.jobs.storage import MADE

HINT = "See STORAGE_BACKEND and STORAGE_OPTIONS. S3 needs `pip install 'django-storages[s3]'`."


def storage_loads(**_arguments: Any) -> list[Error]:
    try:
        storages.create_storage(settings.STORAGES["default"])
    except Exception as error:
        return [Error(f"The file storage cannot be loaded: {error}", HINT, id="jobs.E001")]
    return []


def storage_works(**_arguments: Any) -> list[Error]:
    """For `check --deploy`: does to one small file all that the site does to a report."""
    if "backend" not in settings.STORAGES["default"].get("OPTIONS", {}) or storage_loads():
        return []
    try:
        _try_a_file(f"{MADE}/checks", secrets.token_hex(8))
    except OSError as error:
        return [Error(str(error), "See STORAGE_BACKEND and STORAGE_OPTIONS.", id="jobs.E002")]
    return []


def _try_a_file(folder: str, name: str) -> None:
    path = default_storage.save(f"{folder}/{name}", ContentFile(name.encode()))
    try:
        default_storage.get_modified_time(path)
        with default_storage.open(path) as file:
            if file.read() != name.encode():
                raise OSError("The file storage does not give back what it was given.")
        # Erasure finds a student's reports by listing, and would miss them without a word.
        if name not in default_storage.listdir(folder)[1]:
            raise OSError("The file storage does not list a folder's files by their own names.")
    finally:
        default_storage.delete(path)
