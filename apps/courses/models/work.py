"""What one student is given."""

from django.db import models

from apps.courses.models.assignment import Assignment, Part
from apps.courses.models.course import Enrolment
from apps.tasks.task import Task


class Work(models.Model):
    """An assignment given to one student, under one variant number."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="works")
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, related_name="works")
    variant_number = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("assignment", "enrolment", name="given_once")]

    def __str__(self) -> str:
        return f"{self.enrolment}: {self.variant_number}"


class Sheet(models.Model):
    """One task of a work, with the inputs and marking rules frozen as they were given.

    Another variant means another sheet: the old one is archived with its attempts.
    """

    work = models.ForeignKey(Work, models.PROTECT, related_name="sheets")
    part = models.ForeignKey(Part, models.PROTECT, related_name="sheets")
    variant_number = models.PositiveIntegerField()
    inputs = models.JSONField()
    rules = models.JSONField()
    opened_at = models.DateTimeField(null=True, blank=True)
    archived = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "work", "part", condition=models.Q(archived=False), name="one_current_sheet"
            )
        ]

    def __str__(self) -> str:
        return f"{self.work} {self.part}"

    @property
    def task(self) -> Task:
        return self.part.task
