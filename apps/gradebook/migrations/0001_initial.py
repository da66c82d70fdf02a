import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0008_numbers_and_points"),
    ]

    operations = [
        migrations.CreateModel(
            name="Summary",
            fields=[
                (
                    "sheet",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="courses.sheet",
                    ),
                ),
                ("first_score", models.FloatField()),
                ("latest_score", models.FloatField()),
                ("answered", models.TextField(blank=True)),
                ("first_errors", models.TextField(blank=True)),
                ("latest_errors", models.TextField(blank=True)),
                ("followers", models.TextField(blank=True)),
                ("mistakes", models.TextField(blank=True)),
                ("latest_mistakes", models.TextField(blank=True)),
            ],
        ),
        migrations.CreateModel(
            name="ManualColumn",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("title", models.CharField(max_length=60, verbose_name="Title of the column")),
                ("points", models.FloatField(verbose_name="Points")),
                ("bonus", models.BooleanField(default=False)),
                ("held_on", models.DateField(blank=True, null=True)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="manual_columns",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "ordering": ["bonus", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Mark",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("points", models.FloatField(blank=True, null=True)),
                (
                    "column",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="marks",
                        to="gradebook.manualcolumn",
                    ),
                ),
                (
                    "enrolment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="marks",
                        to="courses.enrolment",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        models.F("column"), models.F("enrolment"), name="marked_once"
                    )
                ],
            },
        ),
    ]
