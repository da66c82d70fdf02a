"""Putting a backup in place of the database, in one transaction: tables, rows and upgrade."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import Course
from apps.jobs.storage import made_files
from apps.lti.grades import deliveries
from apps.operations import backup_file, backup_tables
from apps.operations.backup_file import BackupError, Manifest, Migration
from apps.operations.own_tables import own_tables


def restore(path: Path, *, replace: bool = False) -> Manifest:
    with backup_file.verified(path) as (zipped, manifest), ExitStack() as after_commit:
        migrations = backup_tables.known(MigrationLoader(None), manifest.migrations)
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        if backup_file.SECRET_KEY in manifest.sha256:
            key_path = Path(settings.DATA_DIR, backup_file.SECRET_KEY)
            key = after_commit.enter_context(backup_file.whole_private_file(key_path))
            key.write(zipped.read(backup_file.SECRET_KEY))
            key.flush()
        # SQLite changes tables inside a transaction only if its checks were put off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            if not replace and _has_data():
                raise BackupError(_("This site already has data. Add --replace to discard them."))
            _drop_tables()
            _migrate(migrations)
            _load(zipped, manifest)
            _migrate(MigrationLoader(None).graph.leaf_nodes())
            emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
            deliveries.after_restore()
            connection.check_constraints()
            # Stored files are named by row ids, which may mean other rows after the restore.
            for name in made_files():
                default_storage.delete(name)
    return manifest


def _has_data() -> bool:
    present = connection.introspection.table_names()
    return any(
        model._meta.db_table in present and model._base_manager.exists() for model in (User, Course)
    )


def _drop_tables() -> None:
    with connection.schema_editor() as editor:
        for table in own_tables():
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _migrate(targets: list[Migration]) -> None:
    executor = MigrationExecutor(connection, _settle)
    graph, applied = executor.loader.graph, executor.loader.applied_migrations
    wanted = dict.fromkeys(key for target in targets for key in graph.forwards_plan(target))
    plan = [(executor.loader.get_migration(*key), False) for key in wanted if key not in applied]
    executor.migrate(targets, plan)


def _settle(*_progress: Any) -> None:
    """PostgreSQL alters no table while checks of its rows are still due."""
    if connection.vendor == "postgresql":
        connection.check_constraints()


def _load(zipped: ZipFile, manifest: Manifest) -> None:
    models = backup_tables.tables_after(MigrationLoader(None), manifest.migrations)
    if odd := sorted(models.keys() ^ manifest.tables.keys()):
        raise backup_file.damaged(odd[0])
    for name, model in models.items():
        table = manifest.tables[name]
        if sorted(table.columns) != sorted(backup_tables.fields_of(model)):
            raise backup_file.damaged(name)
        with zipped.open(backup_file.table_member(name)) as lines:
            backup_tables.replace_rows(model, table.columns, lines)
        if model._base_manager.count() != table.rows:
            raise backup_file.damaged(name)
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
