"""Any Django storage, made to behave as the site expects of its own."""

import atexit
import multiprocessing
import os
import threading
from collections.abc import Callable
from datetime import datetime
from functools import cache
from multiprocessing.pool import ThreadPool
from typing import Any, TypeVar

from django.core.files import File
from django.core.files.storage import Storage
from django.utils.module_loading import import_string

from apps.accounts.breaker import Breaker

T = TypeVar("T")

ANSWER_SECONDS = 5
# Only after the storage has answered a question about the file.
TRANSFER_SECONDS = 300
THREADS = 8
S3_LIMITS = {"connect_timeout": 3, "read_timeout": 10, "retries": {"total_max_attempts": 2}}


class ChosenStorage(Storage):
    """A file replaces its namesake, a missing one is FileNotFoundError, and any other failure or
    a long wait is an OSError. Backends differ in all of these. It gives out no local paths and no
    addresses."""

    def __init__(self, backend: str, options: dict[str, Any]) -> None:
        self.backend: Storage = import_string(backend)(**options)
        self.breaker = Breaker("The file storage")
        _limit_s3(self.backend)

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def _save(self, name: str, content: File) -> str:
        if self.exists(name) and self._ask(lambda: self.backend.get_available_name(name)) != name:
            self.delete(name)
        stored = self._ask(lambda: self.backend.save(name, content), TRANSFER_SECONDS)
        if stored != name:
            self.delete(stored)  # Another process has just made the same file.
        return name

    def _open(self, name: str, mode: str = "rb") -> File:
        def fetch() -> File:
            file = self.backend.open(name, mode)
            file.read(0)  # An object store fetches at the first read, and so may fail only then.
            return file

        if not self.exists(name):
            raise FileNotFoundError(name)
        return self._ask(fetch, TRANSFER_SECONDS)

    def exists(self, name: str) -> bool:
        return self._ask(lambda: self.backend.exists(name))

    def delete(self, name: str) -> None:
        self._ask(lambda: self.backend.delete(name))

    def listdir(self, path: str) -> tuple[list[str], list[str]]:
        return self._ask(lambda: self.backend.listdir(path))

    def get_modified_time(self, name: str) -> datetime:
        return self._ask(lambda: self.backend.get_modified_time(name))

    def _ask(self, call: Callable[[], T], seconds: float | None = None) -> T:
        """In another thread, since a backend may have no time-out of its own."""
        seconds, given_up = seconds or ANSWER_SECONDS, threading.Event()

        def unless_given_up() -> Any:
            return None if given_up.is_set() else call()

        with self.breaker.guard():
            try:
                return _threads(os.getpid()).apply_async(unless_given_up).get(seconds)
            except multiprocessing.TimeoutError:
                given_up.set()
                raise TimeoutError(f"The file storage gave no answer in {seconds} s.") from None
            except OSError:
                raise
            except Exception as error:
                text = f"The file storage failed. {type(error).__name__}: {error}"
                raise OSError(text) from error


@cache
def _threads(_process: int) -> ThreadPool:
    """Unlike an executor's, these do not keep a process from ending. A fork needs its own."""
    pool = ThreadPool(THREADS)
    atexit.register(pool.close)
    return pool


def _limit_s3(backend: Any) -> None:
    """Otherwise boto3 would hold one of the threads through five tries of a minute each."""
    if (given := getattr(backend, "client_config", None)) is not None:
        from botocore.config import Config

        backend.client_config = Config(**S3_LIMITS).merge(
            Config(**given) if isinstance(given, dict) else given
        )
