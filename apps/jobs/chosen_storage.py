"""Any Django storage, made to behave as the site expects of its own."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.core.files import File
from django.core.files.storage import Storage
from django.utils.module_loading import import_string


class ChosenStorage(Storage):
    """A file replaces its namesake, a missing one is FileNotFoundError, and any other failure is
    an OSError. Backends differ in all three. It gives out no local paths and no addresses."""

    def __init__(self, backend: str, options: dict[str, Any]) -> None:
        self.backend: Storage = import_string(backend)(**options)

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        with _as_os_error():
            if self.backend.get_available_name(name) != name:
                self.backend.delete(name)
            if (stored := self.backend.save(name, content)) != name:
                self.backend.delete(stored)  # Another process has just made the same file.
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        if not self.exists(name):
            raise FileNotFoundError(name)
        with _as_os_error():
            file = self.backend.open(name, mode)
            file.read(0)  # An object store fetches at the first read, and so may fail only then.
        return file

    def exists(self, name: str) -> bool:
        with _as_os_error():
            return self.backend.exists(name)

    def delete(self, name: str) -> None:
        with _as_os_error():
            self.backend.delete(name)

    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        with _as_os_error():
            return self.backend.listdir(path)

    def get_modified_time(self, name: str) -> datetime:
        with _as_os_error():
            return self.backend.get_modified_time(name)


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except OSError:
        raise
    except Exception as error:
        raise OSError(f"The file storage failed. {type(error).__name__}: {error}") from error
