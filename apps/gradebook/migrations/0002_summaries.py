from typing import Any

from django.db import migrations

from apps.gradebook.history import history_of


def summarise(apps: Any, schema_editor: Any) -> None:
    attempts = apps.get_model("submissions", "Attempt").objects.filter(after_release=False)
    overrides = apps.get_model("submissions", "StepOverride").objects
    summaries = apps.get_model("gradebook", "Summary").objects
    for sheet in list(attempts.order_by().values_list("sheet", flat=True).distinct()):
        own = attempts.filter(sheet=sheet).order_by("number").values_list("result", "answers")
        if history := history_of(own, overrides.filter(sheet=sheet)):
            summaries.update_or_create(sheet_id=sheet, defaults=history._asdict())


class Migration(migrations.Migration):
    dependencies = [("gradebook", "0001_initial"), ("submissions", "0005_changes_of_mind")]
    operations = [migrations.RunPython(summarise, migrations.RunPython.noop)]
