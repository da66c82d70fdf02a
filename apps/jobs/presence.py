"""Which workers are alive.

Each holds a lock on a file in DATA_DIR, which the system releases however the process ends. So a
death on the same machine is known at once; one on another machine, by the missing heartbeat.
"""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from apps.jobs.models import LONGEST_SILENCE, Worker


@contextmanager
def present(name: str) -> Iterator[None]:
    path = _lock_path(name)
    path.parent.mkdir(exist_ok=True)
    with path.open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        beat(name)
        yield
        _forget(name)


def beat(name: str) -> None:
    Worker(name=name).save()


def forget_dead_workers() -> list[str]:
    """Returns their names."""
    silent_since = timezone.now() - LONGEST_SILENCE
    workers = Worker.objects.all()
    dead = [one.name for one in workers if one.heartbeat < silent_since or _unlocked(one.name)]
    for name in dead:
        _forget(name)
    return dead


def _forget(name: str) -> None:
    Worker.objects.filter(name=name).delete()
    _lock_path(name).unlink(missing_ok=True)


def _unlocked(name: str) -> bool:
    try:
        with _lock_path(name).open() as lock:
            fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError:  # Held, or on another machine.
        return False
    return True


def _lock_path(name: str) -> Path:
    return Path(settings.DATA_DIR, "workers", f"{name}.lock")
