from functools import cached_property

from django.db import models
from django.utils import timezone

from apps.accounts.models import User
from apps.courses.models.lineage import Lineage
from apps.marking.results import Result
from apps.marking.rules import Rules
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task
from apps.tasks.task import Task


class Exercise(models.Model):
    """A generated variant that one person practises on. Nothing that is graded refers to it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="exercises")
    task_id = models.CharField(max_length=50)
    inputs = models.JSONField()
    rules = models.JSONField()
    draft = models.JSONField(default=dict)
    answers = models.JSONField(default=dict)
    """As they were at the last check."""
    marked = models.JSONField(null=True, blank=True)
    solution_shown = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.user}: {self.task_id}"

    @property
    def task(self) -> Task:
        return get_task(self.task_id)

    @cached_property
    def result(self) -> Result | None:
        return Result.model_validate(self.marked).only(self.task.steps) if self.marked else None

    @cached_property
    def visible(self) -> VisibleValues:
        rules, shown = Rules.model_validate(self.rules), self.solution_shown
        return VisibleValues.own(
            self.task, self.inputs, self.answers, self.result, rules, released=shown
        )

    @property
    def key(self) -> VisibleValues | None:
        rules = self.visible.rules
        if not self.solution_shown:
            return None
        return VisibleValues.key(self.task, self.inputs, rules, self.answers)


Exercise._meta.get_field("task_id").register_lookup(Lineage)
