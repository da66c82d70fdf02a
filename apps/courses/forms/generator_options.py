"""Fields for the options that a task's generator declares."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.tasks.task import Task


class GeneratorOptionFields:
    """Adds one task's fields to a form, and reads them back."""

    def __init__(self, form: forms.Form, task: Task, initial: dict[str, Any] | None = None) -> None:
        self.form = form
        self.names: dict[str, list[str]] = {}
        for key, option in task.generator_options.items():
            self.names[key] = [f"{task.id}-{key}-{place}" for place in range(len(option.labels))]
            choices = [("", _("Any, at random")), *option.options.items()]
            for name, label in zip(self.names[key], option.labels, strict=True):
                form.fields[name] = forms.ChoiceField(label=label, choices=choices, required=False)
            form.initial.update(zip(self.names[key], (initial or {}).get(key, ()), strict=False))

    @property
    def fields(self) -> list[forms.BoundField]:
        return [self.form[name] for names in self.names.values() for name in names]

    def clean(self) -> dict[str, Any]:
        generator_options = {}
        for key, names in self.names.items():
            values = [self.form.cleaned_data.get(name) for name in names]
            if all(values):
                generator_options[key] = values
            elif any(values) and "" in values:
                message = _("Choose this one too, or leave them all to chance.")
                self.form.add_error(names[values.index("")], message)
        return generator_options
