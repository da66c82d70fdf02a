from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("grading", "0002_stored_flags"),
    ]

    operations = [
        migrations.AddField(
            model_name="sheetsearch",
            name="measured",
            field=models.CharField(
                blank=True, db_default="", db_index=True, default="", max_length=16
            ),
        ),
    ]
