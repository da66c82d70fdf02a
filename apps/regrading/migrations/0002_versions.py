from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("regrading", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="formermarking",
            name="marking_version",
            field=models.PositiveIntegerField(db_default=1, default=1),
        ),
        migrations.AddField(
            model_name="formermarking",
            name="task_version",
            field=models.PositiveIntegerField(db_default=1, default=1),
        ),
    ]
