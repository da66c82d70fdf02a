from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0006_changes_of_mind"),
    ]

    operations = [
        migrations.AddField(
            model_name="enrolment",
            name="record_book",
            field=models.CharField(
                blank=True, default="", max_length=30, verbose_name="Record book number"
            ),
        ),
    ]
