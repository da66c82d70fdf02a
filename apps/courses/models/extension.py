from django.db import models

from apps.courses.models.assignment import Assignment
from apps.courses.models.course import Group
from apps.courses.models.work import Work


class Extension(models.Model):
    """More time or more attempts, for one student's work or for a whole group."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    work = models.OneToOneField(Work, models.CASCADE, null=True, blank=True, related_name="+")
    group = models.ForeignKey(Group, models.CASCADE, null=True, blank=True, related_name="+")
    deadline = models.DateTimeField(null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(default=0)
    closes_solutions = models.BooleanField(default=False, db_default=False)
    """For a fresh start: its holders see no solution until their deadline or their grade."""

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint("assignment", "group", name="group_extended_once"),
            models.CheckConstraint(
                condition=models.Q(work=None) ^ models.Q(group=None), name="extends_work_or_group"
            ),
        ]

    def __str__(self) -> str:
        return str(self.work.enrolment if self.work else self.group)

    @property
    def terms(self) -> str:
        """Changes whenever what it gives does."""
        return f"{self.deadline.timestamp() if self.deadline else 0:.0f}+{self.extra_attempts}"
