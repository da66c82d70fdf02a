from typing import Any

from django.db import migrations, models

from apps.authoring.models import listing_of


def fill(apps: Any, schema_editor: Any) -> None:
    versions = apps.get_model("authoring", "TaskVersion").objects.using(
        schema_editor.connection.alias
    )
    for one in versions.iterator(chunk_size=10):
        versions.filter(pk=one.pk).update(listing=listing_of(one.definition, one.variants))


class Migration(migrations.Migration):
    dependencies = [("authoring", "0001_initial")]

    operations = [
        migrations.AddField("taskversion", "listing", models.JSONField(default=dict)),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
