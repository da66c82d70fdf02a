"""The works' numbers and points, and the manual columns, as one form."""

import math
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from django import forms
from django.db.models import Max
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.forms.fields import LARGEST_NUMBER
from apps.courses.forms.guard import Guarded
from apps.courses.models import Assignment, Course
from apps.courses.work_numbers import claims_in
from apps.figures.numbers import number_plain
from apps.gradebook.columns import Column, columns_of
from apps.gradebook.models import ManualColumn

MOST_POINTS = 1000
MANUAL_FIELDS = ("title", "points", "held_on", "bonus")
NEW = "new"


class PointsField(forms.FloatField):
    """Typed with either decimal mark."""

    def __init__(self, **kwargs: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "short"})
        super().__init__(max_value=MOST_POINTS, widget=widget, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return number_plain(value) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> Any:
        number = super().to_python(("" if value is None else str(value)).strip().replace(",", "."))
        return round(number, 2) if number and math.isfinite(number) else number


@dataclass(frozen=True)
class Line:
    column: Column | None
    """None for the column to be added."""
    fields: dict[str, forms.BoundField]
    share: float | None = None
    """In per cent, for a student who is set every work."""


class ColumnsForm(Guarded, forms.Form):
    def __init__(self, data: QueryDict | None, *, course: Course) -> None:
        super().__init__(data)
        self.course, self.columns = course, columns_of(course)
        for column in self.columns:
            if work := column.assignment:
                number = forms.IntegerField(
                    min_value=1,
                    max_value=LARGEST_NUMBER,
                    required=len(work.tasks) == 1,
                    widget=forms.TextInput({"inputmode": "numeric", "class": "short"}),
                )
                self._add(column, "number", number, _("Number of the work"), work.number)
                self._add(column, "points", PointsField(min_value=0), _("Points"), work.points)
            else:
                self._add_manual(column)
        self._add_manual(None)

    def _add(
        self, column: Column | None, name: str, field: forms.Field, label: Any, initial: Any
    ) -> None:
        field.label = f"{label} ({column.heading if column else _('New column')})"
        field.widget.attrs["aria-label"] = field.label
        self.fields[key := f"{column.key if column else NEW}-{name}"] = field
        self.initial[key] = initial

    def _add_manual(self, column: Column | None) -> None:
        own = column.manual if column and column.manual else ManualColumn()
        needed = column is not None
        day = forms.DateField(required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
        title = forms.CharField(max_length=60, required=needed)
        points = PointsField(min_value=0.01, required=needed)
        self._add(column, "title", title, _("Title of the column"), own.title)
        self._add(column, "points", points, _("Points"), own.points)
        self._add(column, "held_on", day, _("Date"), own.held_on)
        self._add(column, "bonus", forms.BooleanField(required=False), _("Bonus"), own.bonus)
        if column:
            self._add(column, "remove", forms.BooleanField(required=False), _("Remove"), False)

    @property
    def points(self) -> float:
        return round(sum(one.points for one in self.columns if not one.bonus), 2)

    @property
    def lines(self) -> list[Line]:
        def fields(key: str) -> dict[str, forms.BoundField]:
            own = (name for name in self.fields if name.startswith(f"{key}-"))
            return {name.partition("-")[2]: self[name] for name in own}

        whole = self.points or 1
        return [
            Line(one, fields(one.key), None if one.bonus else 100 * one.points / whole)
            for one in self.columns
        ] + [Line(None, fields(NEW))]

    def clean(self) -> None:
        data = self.cleaned_data
        if any(data.get(f"{NEW}-{name}") for name in MANUAL_FIELDS):
            for name in (f"{NEW}-title", f"{NEW}-points"):
                if name in data and not data[name]:
                    self.add_error(name, self.fields[name].error_messages["required"])
        for column in self.columns:
            if column.manual:
                self._check_marks(column.key, column.manual)
        if not self.errors:
            self._check_numbers()

    def _check_marks(self, key: str, column: ManualColumn) -> None:
        marks = column.marks.filter(enrolment__archived=False)
        if self.cleaned_data.get(f"{key}-remove"):
            if marks.exists():
                self.add_error(f"{key}-remove", _("This column holds grades. Clear them first."))
            return
        highest = marks.aggregate(top=Max("points"))["top"] or 0
        if self.cleaned_data.get(f"{key}-points", highest) < highest:
            text = _("A student already has %(points)s in this column.")
            self.add_error(f"{key}-points", text % {"points": number_plain(highest)})

    def _check_numbers(self) -> None:
        claims = {
            work: replace(claim, number=self.cleaned_data.get(f"w{work.pk}-number", claim.number))
            for work, claim in claims_in(self.course).items()
        }
        for one, other in combinations(claims, 2):
            if claims[one].clashes(claims[other]):
                if f"w{one.pk}-number" in self.changed_data:
                    one, other = other, one
                text = _("“%(title)s” has this number too. Give each work its own.")
                self.add_error(f"w{other.pk}-number", text % {"title": one.title})

    def save(self, actor: User) -> None:
        for column in self.columns:
            if column.assignment:
                self._save_work(actor, column.key, column.assignment)
            elif column.manual:
                self._save_manual(actor, column.key, column.manual)
        if self.cleaned_data[f"{NEW}-title"]:
            self._save_manual(actor, NEW, ManualColumn(course=self.course))

    def _save_work(self, actor: User, key: str, work: Assignment) -> None:
        for name, field in (("number", "own_number"), ("points", "points")):
            before, after = getattr(work, name), self.cleaned_data[f"{key}-{name}"]
            if before != after:
                Assignment.objects.filter(pk=work.pk).update(**{field: after})
                audit.record(actor, field, work, before=before, after=after)

    def _save_manual(self, actor: User, key: str, column: ManualColumn) -> None:
        before = _audited(column) if column.pk else None
        if self.cleaned_data.get(f"{key}-remove"):
            column.marks.all().delete()
            column.delete()
            audit.record(actor, "column_removed", self.course, before=before)
            return
        for name in MANUAL_FIELDS:
            setattr(column, name, self.cleaned_data[f"{key}-{name}"])
        if (after := _audited(column)) != before:
            column.save()
            action = "column_changed" if before else "column_added"
            audit.record(actor, action, self.course, before=before, after=after)


def _audited(column: ManualColumn) -> dict[str, Any]:
    day = column.held_on and column.held_on.isoformat()
    return {"column": column.title, "points": column.points, "held_on": day, "bonus": column.bonus}
