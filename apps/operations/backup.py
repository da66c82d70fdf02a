"""Copying a site that is in use."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.operations import backup_file, backup_tables
from apps.operations.backup_file import BackupError, Manifest, Table

# Not `atomic`: on SQLite that takes the write lock, and students would wait for the backup.
BEGIN_SNAPSHOT = {
    "sqlite": "BEGIN DEFERRED",
    "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}


def back_up(path: Path) -> Manifest:
    if path.exists() and not backup_file.is_backup(path):
        raise BackupError(_("This name is taken by something that is not a backup."))
    with (
        backup_file.whole_private_file(path) as file,
        ZipFile(file, "w", ZIP_DEFLATED) as zipped,
        _snapshot(),
    ):
        manifest = _write_tables(zipped)
        if key := _stored_key():
            name = backup_file.SECRET_KEY
            manifest.sha256[name] = backup_file.write_member(zipped, name, [key])[0]
        zipped.writestr(backup_file.MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute(BEGIN_SNAPSHOT[connection.vendor])
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_tables(zipped: ZipFile) -> Manifest:
    """By the migrations that the database has had, which may be fewer than this release's."""
    loader = MigrationLoader(connection)
    applied = sorted(
        key for key in loader.applied_migrations if key[0] not in backup_tables.QUEUE_APPS
    )
    if not applied:
        raise BackupError(_("There is no site in this database. Check DATA_DIR and DATABASE_URL."))
    manifest = Manifest(
        format=backup_file.FORMAT, made_at=timezone.now(), migrations=applied, tables={}, sha256={}
    )
    for name, model in backup_tables.tables_after(loader, applied).items():
        member = backup_file.table_member(name)
        manifest.sha256[member], rows = backup_file.write_member(
            zipped, member, backup_tables.read_rows(model)
        )
        manifest.tables[name] = Table(columns=list(backup_tables.fields_of(model)), rows=rows)
    return manifest


def _stored_key() -> bytes | None:
    """None where the key in use comes from the environment."""
    path = Path(settings.DATA_DIR, backup_file.SECRET_KEY)
    in_use = path.exists() and path.read_text().strip() == settings.SECRET_KEY
    return path.read_bytes() if in_use else None
