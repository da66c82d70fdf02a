from typing import Any

from django.db import migrations, models


def record_seen(apps: Any, schema_editor: Any) -> None:
    """An attempt after the release was sent from a page that showed the solution."""
    late = apps.get_model("submissions", "Attempt").objects.filter(after_release=True)
    first = late.filter(sheet=models.OuterRef("pk")).order_by("number").values("created_at")[:1]
    sheets = apps.get_model("courses", "Sheet").objects.filter(pk__in=late.values("sheet"))
    sheets.update(solution_seen_at=models.Subquery(first))


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0008_numbers_and_points"),
        ("submissions", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="term",
            field=models.CharField(
                blank=True, db_default="", default="", max_length=50, verbose_name="Year or term"
            ),
        ),
        migrations.AddField(
            model_name="sheet",
            name="solution_seen_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.RunPython(record_seen, migrations.RunPython.noop),
    ]
