"""Lets servers that start together prepare the site one after another."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

# Any number will do, as long as every release uses the same.
ADVISORY_LOCK = 0x52454C4142
SECONDS_BETWEEN_TRIES = 0.2


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Locks DATA_DIR and, on PostgreSQL, the database. Both locks end with a killed process."""
    with (
        (settings.DATA_DIR / "starting.lock").open("w") as lock,
        closing(connections.create_connection("default")) as holder,
    ):
        fcntl.flock(lock, fcntl.LOCK_EX)
        if holder.vendor == "postgresql":
            holder.set_autocommit(False)
            while not _locked(holder):
                holder.rollback()  # Leaves a pooler's connection to the server that migrates.
                time.sleep(SECONDS_BETWEEN_TRIES)
        yield
        holder.rollback()


def _locked(holder: BaseDatabaseWrapper) -> bool:
    """For the transaction: a session's lock would stay on in a pooler's connection."""
    with holder.cursor() as cursor:
        cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [ADVISORY_LOCK])
        return cursor.fetchone()[0]
