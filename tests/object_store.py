"""A storage as awkward as an object store may be, kept in one SQLite file that processes share.

It has no local paths and no folders, overwrites nothing, fetches a file only when it is read,
raises errors of its own, and its clock is an hour fast.
"""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from functools import cached_property
from io import BytesIO

from django.core.files import File
from django.core.files.storage import Storage


def variables(database):
    """The environment that chooses it."""
    return {
        "STORAGE_BACKEND": "tests.object_store.ObjectStore",
        "STORAGE_OPTIONS": json.dumps({"database": str(database)}),
    }


class LazyFile(File):
    def __init__(self, store, name):
        self.store, self.name = store, name

    @cached_property
    def file(self):
        return BytesIO(self.store.sql("SELECT body FROM objects WHERE name = ?", self.name)[0])


class ObjectStore(Storage):
    def __init__(self, database):
        self.database = database

    def sql(self, query, *values):
        with closing(sqlite3.connect(self.database, timeout=30)) as link, link:
            link.execute("PRAGMA synchronous=OFF")
            link.execute("CREATE TABLE IF NOT EXISTS objects (name, body, written)")
            return [row[0] for row in link.execute(query, values)]

    def _open(self, name, mode):
        return LazyFile(self, name)

    def _save(self, name, content):
        written = datetime.now(UTC).timestamp() + 3600
        self.sql("INSERT INTO objects VALUES (?, ?, ?)", name, b"".join(content.chunks()), written)
        return name

    def names(self):
        return self.sql("SELECT name FROM objects ORDER BY name")

    def exists(self, name):
        return name in self.names()

    def delete(self, name):
        self.sql("DELETE FROM objects WHERE name = ?", name)

    def listdir(self, path):
        under = [name[len(path) + 1 :] for name in self.names() if name.startswith(f"{path}/")]
        folders = {name.split("/")[0] for name in under if "/" in name}
        return sorted(folders), [name for name in under if "/" not in name]

    def get_modified_time(self, name):
        written = self.sql("SELECT written FROM objects WHERE name = ?", name)[0]
        return datetime.fromtimestamp(written, UTC)

    def go_down(self):
        self.database += "/unreachable"
