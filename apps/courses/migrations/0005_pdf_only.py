from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0004_steps_of_begun_sheets"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="pdf_only",
            field=models.BooleanField(db_default=False, default=False),
        ),
    ]
