"""A small task of an instructor's own."""

from apps.authoring.definition import Definition
from apps.authoring.models import OwnTask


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
