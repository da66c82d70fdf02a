from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("submissions", "0002_versions"),
    ]

    operations = [
        migrations.AddField(
            model_name="attempt",
            name="from_practice",
            field=models.BooleanField(db_default=False, default=False),
        ),
    ]
