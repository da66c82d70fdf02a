"""Files that can be made again. They are kept under MADE, and old ones are deleted."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import IO

from django.core.files.storage import FileSystemStorage, default_storage

MADE = "made"


class WholeFileStorage(FileSystemStorage):
    """As in an object store, a file appears whole or not at all, and replaces its namesake."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: IO[bytes]) -> str:
        path = Path(self.path(name))
        path.parent.mkdir(parents=True, exist_ok=True)
        descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".part")
        try:
            with os.fdopen(descriptor, "wb") as file:
                content.seek(0)
                shutil.copyfileobj(content, file)
                file.flush()
                os.fsync(file.fileno())
            Path(partial).replace(path)
        finally:
            Path(partial).unlink(missing_ok=True)
        return name


def made_files(folder: str = MADE) -> Iterator[str]:
    """Their full names, through every subfolder."""
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (f"{folder}/{name}" for name in files)
    for name in folders:
        yield from made_files(f"{folder}/{name}")


def delete_files_older_than(moment: datetime, folder: str = MADE) -> None:
    for name in made_files(folder):
        with suppress(FileNotFoundError):  # Another process was quicker.
            if default_storage.get_modified_time(name) < moment:
                default_storage.delete(name)
