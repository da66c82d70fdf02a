"""Which steps of a task are asked, provided or switched off, and what each weighs."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.guard import Guarded
from apps.courses.models import Part
from apps.figures.numbers import number_plain
from apps.marking.rules import Rules
from apps.marking.steps import Step

HEAVIEST = 100
ASKED, PROVIDED, OFF = "asked", "provided", "off"
USES = [
    (ASKED, _("The student works it out")),
    (PROVIDED, _("The value is provided")),
    (OFF, _("Switched off")),
]


class WeightField(forms.FloatField):
    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", "."))


class StepsForm(Guarded, forms.Form):
    def __init__(self, data: QueryDict | None, *, part: Part) -> None:
        super().__init__(data)
        self.part, rules = part, part.rules
        items = (item for section in part.task.sections for item in section.items)
        self.steps = [item for item in items if isinstance(item, Step)]
        for number, step in enumerate(self.steps, start=1):
            self.fields[f"use-{step.key}"] = forms.ChoiceField(
                label=_("Step %(number)d") % {"number": number},
                choices=USES,
                initial=ASKED if rules.asks(step) else PROVIDED if rules.shows(step) else OFF,
            )
            self.fields[f"weight-{step.key}"] = WeightField(
                label=_("Weight of step %(number)d") % {"number": number},
                min_value=0,
                max_value=HEAVIEST,
                initial=number_plain(rules.weight(step)),
                widget=forms.TextInput({"inputmode": "decimal", "class": "short"}),
            )

    @property
    def rows(self) -> list[tuple[Step, forms.BoundField, forms.BoundField]]:
        return [(one, self[f"use-{one.key}"], self[f"weight-{one.key}"]) for one in self.steps]

    @property
    def step_rules(self) -> dict[str, Any]:
        """Only what differs from the task's own choices."""
        uses = {step: self.cleaned_data[f"use-{step.key}"] for step in self.steps}
        weights = {step: self.cleaned_data[f"weight-{step.key}"] for step in self.steps}
        chosen = {
            "weights": {step.key: w for step, w in weights.items() if w != step.weight},
            "provided": {
                step.key: use == PROVIDED
                for step, use in uses.items()
                if use != OFF and (use == PROVIDED) != step.provided
            },
            "off": [step.key for step, use in uses.items() if use == OFF],
        }
        return {name: value for name, value in chosen.items() if value}

    def clean(self) -> None:
        if self.errors:
            return
        rules = Rules(**self.step_rules)
        counting = [step for step in self.steps if rules.asks(step) and rules.weight(step)]
        if any(step.when is None for step in counting):
            return
        solutions = (self.part.task.solve(one.inputs) for one in self.part.variants.all())
        if not all(any(step.key in one.steps for step in counting) for one in solutions):
            raise forms.ValidationError(
                _("In every variant the student must work out at least one step that has a weight.")
            )
