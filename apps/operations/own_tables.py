"""Which of a database's tables are the site's. Another program's may have similar names."""

from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.db.backends.utils import truncate_name
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from apps.operations.backup_tables import tables_after


def own_tables() -> list[str]:
    """With those that an older or a newer release has left."""
    present = connection.introspection.table_names()
    loader = MigrationLoader(connection)
    applied = set(loader.applied_migrations)
    own = {
        MigrationRecorder.Migration._meta.db_table,
        *connection.introspection.django_table_names(),
        *tables_after(loader, applied & set(loader.disk_migrations)),
    }
    labels = {app for app, _name in applied}
    if ContentType._meta.db_table in present:
        # Every release registers its models here.
        models = ContentType.objects.filter(app_label__in=labels).values_list("app_label", "model")
        longest = connection.ops.max_name_length()
        own |= {truncate_name(f"{app}_{model}", longest) for app, model in models}
    newer_apps = tuple(f"{app}_" for app in labels - loader.migrated_apps)
    return [
        name for name in present if name in own or name.startswith(newer_apps) or _joins(name, own)
    ]


def _joins(table: str, own: set[str]) -> bool:
    """Whether it is what Django makes for a many-to-many field: an id, and two of our keys."""
    if not table.startswith(tuple(f"{name}_" for name in own)):
        return False
    with connection.cursor() as cursor:
        keys = connection.introspection.get_relations(cursor, table)
        if len(keys) != 2 or not {target for _column, target in keys.values()} <= own:
            return False
        columns = connection.introspection.get_table_description(cursor, table)
    return {column.name for column in columns} == {"id", *keys}
