from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0009_terms_and_seen_solutions"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="no_calculator",
            field=models.BooleanField(db_default=False, default=False),
        ),
    ]
