from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_generator_options"),
    ]

    operations = [
        migrations.AddField(
            model_name="sheet",
            name="begun_with",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="sheet",
            name="marking_version",
            field=models.PositiveIntegerField(db_default=1, default=1),
        ),
        migrations.AddField(
            model_name="sheet",
            name="task_version",
            field=models.PositiveIntegerField(db_default=1, default=1),
        ),
    ]
