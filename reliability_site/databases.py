"""The database: SQLite in DATA_DIR, or PostgreSQL at DATABASE_URL."""

from pathlib import Path
from typing import Any

import environ
from django.core.exceptions import ImproperlyConfigured

# The last three give up on a machine that has vanished, but never on a long query.
TIME_OUTS: dict[str, Any] = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "tcp_user_timeout": 20_000,
}


def sqlite(data_dir: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": data_dir / "db.sqlite3",
        # A new connection reads the whole schema, which takes longer than most requests.
        "CONN_MAX_AGE": 600,
        "OPTIONS": {
            # Writers queue for the lock up front instead of failing when two of them meet.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL;",
        },
    }


def postgresql(url: str) -> dict[str, Any]:
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(
            "DATABASE_URL must look like postgres://user:password@host:5432/name. "
            "Leave it unset to use SQLite."
        )
    database = environ.Env.db_url_config(url)
    options = TIME_OUTS | database.get("OPTIONS", {})
    if options.get("prepare_threshold") == "off":
        options["prepare_threshold"] = None
    return {
        "CONN_MAX_AGE": 600,
        # A connection that a restart has broken is replaced before a request meets it.
        "CONN_HEALTH_CHECKS": True,
        # Such a cursor outlives its transaction, which a pooler does not allow for.
        "DISABLE_SERVER_SIDE_CURSORS": True,
        **database,
        "OPTIONS": options,
    }


def is_local(url: str) -> bool:
    if not url:
        return True
    database = postgresql(url)
    host = database["OPTIONS"].get("host") or database["HOST"]
    return host in ("", "localhost", "127.0.0.1", "::1", "[::1]") or host.startswith("/")
