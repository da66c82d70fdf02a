"""Lets servers that start together prepare the site one after another."""

import fcntl
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connections

# Any number will do, as long as every release uses the same.
ADVISORY_LOCK = 0x52454C4142


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Locks DATA_DIR and, on PostgreSQL, the database. Both locks end with a killed process."""
    with (
        (settings.DATA_DIR / "starting.lock").open("w") as lock,
        closing(connections.create_connection("default")) as holder,
    ):
        fcntl.flock(lock, fcntl.LOCK_EX)
        if holder.vendor == "postgresql":
            holder.cursor().execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        yield
