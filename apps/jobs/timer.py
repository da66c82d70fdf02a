import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import connections

logger = logging.getLogger(__name__)


@contextmanager
def repeating(action: Callable[[], object], pause: timedelta) -> Iterator[None]:
    """Calls `action` after each pause, in a thread, for as long as the block runs."""
    over = threading.Event()

    def repeat() -> None:
        while not over.wait(pause.total_seconds()):
            try:
                action()
            except Exception:
                logger.exception("A periodic action failed, and will be tried again")
            finally:
                connections.close_all()

    thread = threading.Thread(target=repeat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        over.set()
        thread.join()
