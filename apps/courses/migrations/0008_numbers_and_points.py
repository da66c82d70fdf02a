from dataclasses import replace
from typing import Any

from django.db import migrations, models

from apps.courses.work_numbers import Claim
from apps.tasks.bundles import usual_kind
from apps.tasks.registry import get_task, task_ids


def number_namesakes(apps: Any, schema_editor: Any) -> None:
    """The work that was set first keeps a shared label, and the others get the next numbers."""
    known = set(task_ids())
    for course in apps.get_model("courses", "Course").objects.all():
        claims = {}
        for work in course.assignments.filter(withdrawn=False).order_by("pk"):
            ids = list(work.parts.order_by("position").values_list("task_id", flat=True))
            if ids and known.issuperset(ids):
                tasks = [get_task(one) for one in ids]
                claims[work] = Claim(
                    work.own_kind or usual_kind(tasks),
                    tasks[0].number if len(tasks) == 1 else None,
                    frozenset(ids),
                    frozenset(work.groups.values_list("pk", flat=True)),
                )
        earlier: list[Claim] = []
        for work, claim in claims.items():
            if any(map(claim.clashes, earlier)):
                work.own_number = claim.next_number([*claims.values(), *earlier])
                work.save(update_fields=["own_number"])
            earlier.append(replace(claim, number=work.own_number or claim.number))


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0007_record_book"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="own_number",
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="assignment",
            name="points",
            field=models.FloatField(db_default=10, default=10),
        ),
        migrations.AddField(
            model_name="work",
            name="excused",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.RunPython(number_namesakes, migrations.RunPython.noop),
    ]
