"""Tables as they stand after given migrations, and their rows in a form that any database takes.

Rows go around the models, which would refuse to save an attempt and would renew `auto_now` times.
"""

import json
from base64 import b64encode
from collections.abc import Collection, Iterable, Iterator
from datetime import date, time
from itertools import islice
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Field, JSONField, Model, TextField
from django.db.models.functions import Cast

from apps.operations.backup_file import Migration, too_new

# Queues hold only reminders of jobs, which are sent again, and sites differ in which they have.
QUEUE_APPS = {"django_tasks_database", "django_rq"}
BATCH = 500
BATCH_OF_FILES = 1


def known(loader: MigrationLoader, migrations: Collection[Migration]) -> list[Migration]:
    """Those that can be run, which excludes squashed ones. Refuses a newer release's."""
    if unknown := sorted(set(migrations) - set(loader.disk_migrations)):
        raise too_new(".".join(unknown[0]))
    return [key for key in migrations if key in loader.graph.nodes]


def tables_after(
    loader: MigrationLoader, migrations: Collection[Migration]
) -> dict[str, type[Model]]:
    state = loader.project_state(known(loader, migrations))
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def fields_of(model: type[Model]) -> dict[str, Field]:
    return {str(field.column): field for field in model._meta.local_fields if field.concrete}


def read_rows(model: type[Model]) -> Iterator[bytes]:
    # JSON travels as its text, which keeps JSON's null apart from SQL's.
    columns = [
        Cast(field.attname, TextField()) if isinstance(field, JSONField) else field.attname
        for field in fields_of(model).values()
    ]
    # Batch by batch, as a cursor on the server would not pass through a pooler.
    rows = later = model._base_manager.order_by("pk").values_list("pk", *columns)
    while batch := list(later[: _batch(model)]):
        for _key, *row in batch:
            yield json.dumps(row, default=_as_text, ensure_ascii=False).encode() + b"\n"
        later = rows.filter(pk__gt=batch[-1][0])


def replace_rows(model: type[Model], columns: list[str], lines: Iterable[bytes]) -> None:
    quote, fields = connection.ops.quote_name, fields_of(model)
    table, names = quote(model._meta.db_table), ", ".join(map(quote, columns))
    rows = (
        [_stored(fields[name], value) for name, value in zip(columns, row, strict=True)]
        for row in map(json.loads, lines)
    )
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # A migration may have put rows there.
        places = ", ".join(["%s"] * len(columns))
        while batch := list(islice(rows, _batch(model))):
            cursor.executemany(f"INSERT INTO {table} ({names}) VALUES ({places})", batch)


def _batch(model: type[Model]) -> int:
    """Only a field that holds an uploaded file has a limit on its bytes."""
    files = any(isinstance(f, BinaryField) and f.max_length for f in fields_of(model).values())
    return BATCH_OF_FILES if files else BATCH


def _as_text(value: Any) -> Any:
    if isinstance(value, date | time):
        return value.isoformat()  # Django's encoder would cut the microseconds.
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return DjangoJSONEncoder().default(value)


def _stored(field: Field, value: Any) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
