from datetime import timedelta
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.courses.models import Course, Enrolment, Sheet


class ManualColumn(models.Model):
    """Points that an instructor enters by hand: an exam, a module test, a bonus."""

    course = models.ForeignKey(Course, models.PROTECT, related_name="manual_columns")
    title = models.CharField(_("Title of the column"), max_length=60)
    points = models.FloatField(_("Points"))
    bonus = models.BooleanField(default=False)
    """Its points are added to the total, and raise no maximum."""
    held_on = models.DateField(null=True, blank=True)
    """After that day a blank counts as 0."""

    class Meta:
        ordering = ["bonus", "pk"]

    def __str__(self) -> str:
        return self.title


class Mark(models.Model):
    column = models.ForeignKey(ManualColumn, models.PROTECT, related_name="marks")
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, related_name="marks")
    points = models.FloatField(null=True, blank=True)
    """None where the student is excused."""

    class Meta:
        constraints = [models.UniqueConstraint("column", "enrolment", name="marked_once")]

    def __str__(self) -> str:
        return f"{self.enrolment}: {self.column}"


class Summary(models.Model):
    """What the analytics need of a sheet's attempts that count. See `history.History`."""

    sheet = models.OneToOneField(Sheet, models.CASCADE, primary_key=True, related_name="+")
    first_score = models.FloatField()
    latest_score = models.FloatField()
    answered = models.TextField(blank=True)
    first_errors = models.TextField(blank=True)
    latest_errors = models.TextField(blank=True)
    followers = models.TextField(blank=True)
    mistakes = models.TextField(blank=True)
    latest_mistakes = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.sheet)


def copy_columns(source: Course, copy: Course, shift: timedelta, **signal: Any) -> None:
    for column in source.manual_columns.all():
        copy.manual_columns.create(
            title=column.title,
            points=column.points,
            bonus=column.bonus,
            held_on=column.held_on and column.held_on + shift,
        )
