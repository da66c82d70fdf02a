"""What an instructor sets: an assignment, its tasks and their variants."""

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.catalog.registry import get_task
from apps.catalog.task import Task
from apps.courses.models.course import Course, Group
from apps.marking.rules import DEFAULT_RULES, Rules


class Assignment(models.Model):
    """One report with one title page and one grade."""

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    groups = models.ManyToManyField(Group, related_name="assignments", verbose_name=_("Groups"))
    deadline = models.DateTimeField(_("Deadline"))
    tolerance = models.FloatField(default=DEFAULT_RULES.tolerance)
    follow_share = models.FloatField(default=DEFAULT_RULES.follow_share)
    solutions_released = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["deadline", "pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return "; ".join(str(part.task.title) for part in self.parts.all())

    @property
    def rules(self) -> Rules:
        """What a sheet given now is marked by."""
        return Rules(tolerance=self.tolerance, follow_share=self.follow_share)


class Part(models.Model):
    """A task of the catalogue within an assignment."""

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="parts")
    task_id = models.CharField(max_length=50)
    position = models.PositiveSmallIntegerField(default=1)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint("assignment", "task_id", name="task_once")]

    def __str__(self) -> str:
        return self.task_id

    @property
    def task(self) -> Task:
        return get_task(self.task_id)


class Variant(models.Model):
    """The assignment's own, editable copy of a variant."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField(_("Variant number"))
    inputs = models.JSONField()
    note = models.TextField(blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("part", "number", name="variant_number_once")]

    def __str__(self) -> str:
        return f"{self.part} {self.number}"

    @property
    def generated(self) -> bool:
        """Whether it still holds figures that the catalogue generated and no guide prints."""
        stored = self.part.task.variants.get(self.number)
        return stored is not None and stored.generated and stored.inputs == self.inputs

    @property
    def shown_note(self) -> str:
        return gettext(self.note) if self.note else ""
