"""The forms of an assignment's rules. Use them with the course's time zone active."""

from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.courses import single_copies
from apps.courses.forms.fields import DeadlineField, KindField, PercentField, TitleField
from apps.courses.forms.guard import Guarded
from apps.courses.models import Assignment, Group
from apps.courses.revisions import SHARED_RULES

MOST_ATTEMPTS = 100
RELEASE_NOW = "now"
Release = Assignment.Release


class SettingsForm(Guarded, forms.Form):
    SECTIONS = (
        (_("Dates"), ("opens_at", "deadline", "late_penalty", "late_penalty_cap", "more_groups")),
        (_("Marking"), ("attempt_limit", "tolerance", "follow_share", "no_calculator")),
        (_("What students see"), ("feedback", "release", "pdf_only")),
        (_("Title page"), ("own_title", "own_kind")),
    )

    own_title = TitleField()
    own_kind = KindField()
    opens_at = DeadlineField(
        label=_("Opening date"),
        required=False,
        help_text=_("Until then students see only the title and the dates."),
    )
    deadline = DeadlineField(label=_("Deadline"))
    late_penalty = PercentField(
        label=_("Late penalty, % a day"),
        max_value=100,
        help_text=_("Taken off the grade for each day begun after the deadline. 0 for none."),
    )
    late_penalty_cap = PercentField(label=_("Greatest late penalty, %"), max_value=100)
    more_groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Also assign it to"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    attempt_limit = forms.IntegerField(
        label=_("Number of attempts"),
        min_value=1,
        max_value=MOST_ATTEMPTS,
        required=False,
        widget=forms.NumberInput({"class": "short"}),
        help_text=_("How many times each task may be checked. Leave it empty for no limit."),
    )
    tolerance = PercentField(
        label=_("Tolerance, %"),
        max_value=50,
        help_text=_(
            "How far an answer may be from the true value. "
            "A correct rounding to three significant digits is accepted anyway."
        ),
    )
    follow_share = PercentField(
        label=_("Marks for follow-through, %"),
        max_value=100,
        help_text=_("What a step earns when it is worked correctly from an earlier wrong answer."),
    )
    no_calculator = forms.BooleanField(
        label=_("Calculator switched off"),
        required=False,
        help_text=_(
            "Answer boxes then refuse calculations such as =1-EXP(-0,08). "
            "Attempts that were already checked keep their marks."
        ),
    )
    feedback = forms.ChoiceField(
        label=_("After each check"), choices=Assignment.Feedback, widget=forms.RadioSelect
    )
    release = forms.ChoiceField(
        label=_("Release the solutions"),
        choices=[(RELEASE_NOW, _("Now")), *Release.choices],
        widget=forms.RadioSelect,
        help_text=_(
            "Each student then sees the true answers of their own variant, "
            "and their later attempts no longer count."
        ),
    )
    pdf_only = forms.BooleanField(
        label=_("Reports only as PDF"),
        required=False,
        help_text=_(
            "Students cannot download the Word file, which can be edited and has no "
            "verification code. You still can."
        ),
    )

    def __init__(self, data: QueryDict | None, *, assignment: Assignment) -> None:
        names = ("own_title", "own_kind", "opens_at", "deadline", *SHARED_RULES)
        initial = {name: getattr(assignment, name) for name in names}
        if assignment.release == Release.BY_HAND and assignment.solutions_released:
            initial["release"] = RELEASE_NOW
        super().__init__(data, initial=initial)
        zone_note = _("In the course’s time zone, %(zone)s.")
        self.fields["deadline"].help_text = zone_note % {"zone": assignment.course.time_zone}
        if others := single_copies.free_groups(assignment):
            self.fields["more_groups"].queryset = others  # type: ignore[attr-defined]
        else:
            del self.fields["more_groups"]

    @property
    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [
            (title, [self[name] for name in names if name in self.fields])
            for title, names in self.SECTIONS
        ]

    def clean_deadline(self) -> datetime | None:
        return self._time("deadline")

    def clean_opens_at(self) -> datetime | None:
        return self._time("opens_at")

    def _time(self, name: str) -> datetime | None:
        """The field drops seconds, which is not a change of the time."""
        old: datetime | None = self.initial[name]
        new: datetime | None = self.cleaned_data[name]
        return old if old and old.replace(second=0, microsecond=0) == new else new

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("opens_at") and data.get("deadline") and data["opens_at"] >= data["deadline"]:
            self.add_error("opens_at", _("The work must open before its deadline."))
        if data.get("late_penalty_cap", 1) < data.get("late_penalty", 0):
            self.add_error("late_penalty_cap", _("This is less than one day’s penalty."))

    @property
    def settings(self) -> dict[str, Any]:
        chosen = {name: self.cleaned_data[name] for name in self.initial}
        now = chosen["release"] == RELEASE_NOW
        release = Release.BY_HAND.value if now else chosen["release"]
        return chosen | {"release": release, "solutions_released": now}
