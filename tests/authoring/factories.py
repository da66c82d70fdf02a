"""A small task of an instructor's own."""

from apps.authoring.checks.trials import try_out
from apps.authoring.definition import Definition
from apps.authoring.models import OwnTask
from apps.authoring.store import library


def spares(**changes):
    """With its own values: demand 2, no_failure 0.135335, one_failure 0.270671."""
    inputs = {
        "units": ("Units in service", 20, {"kind": "range", "low": 10, "high": 40, "step": 1}),
        "rate": ("Failure rate", 5e-5, {"kind": "list", "values": [3e-5, 4e-5, 5e-5, 7e-5]}),
        "period": ("Time between deliveries", 2000, {"kind": "fixed"}),
    }
    steps = {
        "demand": ("Expected failures", "units*rate*period", "positive"),
        "no_failure": ("Probability of no failure", "EXP(-demand)", "probability"),
        "one_failure": ("Probability of one failure", "demand*no_failure", "probability"),
    }
    data = {
        "texts": {
            "title": {"en": "A stock of spares", "uk": "Запас запчастин"},
            "aim": {"en": "Learn to judge a stock of spares."},
            "statement": {"en": "Find how likely it is that spares are needed."},
        },
        "inputs": [
            {"key": key, "title": {"en": title}, "value": value, "source": source}
            for key, (title, value, source) in inputs.items()
        ],
        "steps": [
            {"key": key, "title": {"en": title}, "formula": formula, "kind": kind}
            for key, (title, formula, kind) in steps.items()
        ],
    }
    return Definition.model_validate(data | changes)


def make_own_task(author, definition=None, **fields):
    draft = (definition or spares()).model_dump(mode="json")
    return OwnTask.objects.create(author=author, draft=draft, **fields)


def publish(own_task, definition=None):
    """Its next version, from `definition` if one is given."""
    if definition:
        own_task.draft = definition.model_dump(mode="json")
        own_task.revision += 1
        own_task.save()
    return library.publish(own_task, try_out(Definition.model_validate(own_task.draft)))


def with_step(definition, key, **fields):
    """A copy in which that step has these fields, or is added with them."""
    data = definition.model_dump(mode="json")
    if key not in [step["key"] for step in data["steps"]]:
        data["steps"].append({"key": key, "title": {"en": key}})
    next(step for step in data["steps"] if step["key"] == key).update(fields)
    return Definition.model_validate(data)
