from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("courses", "0001_initial")]

    # Only the name in the code changes: the column is still "wishes".
    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RenameField("part", "wishes", "generator_options"),
                migrations.AlterField(
                    "part",
                    "generator_options",
                    models.JSONField(blank=True, db_column="wishes", default=dict),
                ),
            ]
        )
    ]
