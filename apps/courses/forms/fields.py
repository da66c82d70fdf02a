from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.courses.models.assignment import LONGEST_TITLE
from apps.figures.numbers import number_plain
from apps.tasks.syllabus import WorkKind

LARGEST_NUMBER = 999
EARLIEST_YEAR, LATEST_YEAR = 2000, 2100


class PercentField(forms.FloatField):
    """Typed in per cent with either decimal mark, and cleaned to a share of one."""

    def __init__(self, **kwargs: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "short"})
        super().__init__(min_value=0, widget=widget, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return number_plain(round(value * 100, 10)) if isinstance(value, int | float) else value

    def clean(self, value: Any) -> float:
        typed = str(value or "").strip().removesuffix("%").replace(",", ".")
        return round(super().clean(typed) / 100, 12)


class DeadlineField(forms.DateTimeField):
    """Read and shown in the active time zone."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    default_error_messages = {
        "ambiguous_timezone": _("The clocks change at this time. Choose another hour."),
    }

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and not EARLIEST_YEAR <= value.year <= LATEST_YEAR:
            raise forms.ValidationError(_("Check the year."))


class TitleField(forms.CharField):
    def __init__(self) -> None:
        super().__init__(
            label=_("Title of the work"),
            max_length=LONGEST_TITLE,
            required=False,
            help_text=_("Leave it empty to name the work after its tasks."),
        )

    def to_python(self, value: Any) -> str:
        return " ".join((super().to_python(value) or "").split())


class KindField(forms.ChoiceField):
    def __init__(self) -> None:
        kinds = [(kind.value, kind.label) for kind in WorkKind]
        super().__init__(
            label=_("Kind of work"),
            choices=[("", _("The same as its tasks")), *kinds],
            required=False,
            help_text=_("It is printed on the title page."),
        )
