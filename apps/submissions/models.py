"""What a student sends in, and what becomes of it."""

from functools import cached_property
from typing import Any

from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models.functions import Coalesce, Greatest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.accounts.models import User
from apps.courses.models import Course, Sheet, Versioned, Work
from apps.marking.results import Result
from apps.submissions.grade_parts import GradeParts

TOP_GRADE = 100


class Attempt(Versioned):
    """Answers as they were typed, with their verdicts, which only a regrade changes."""

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="attempts")
    number = models.PositiveIntegerField()
    answers = models.JSONField()
    result = models.JSONField()
    score = models.FloatField()
    after_release = models.BooleanField(default=False)
    """Made with the worked solution on view, so its score does not count."""
    from_practice = models.BooleanField(default=False, db_default=False)
    """Its answers are those of a practice solution that the student had opened."""
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("sheet", "number", name="attempt_number_once")]
        # Lists read these of every student, and in a row they lie behind the long answers.
        indexes = [
            models.Index(
                fields=[
                    "sheet",
                    "number",
                    "after_release",
                    "score",
                    "task_version",
                    "marking_version",
                ],
                name="attempt_in_brief",
            )
        ]

    def __str__(self) -> str:
        return f"{self.sheet} #{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ValueError("An attempt never changes")
        super().save(*args, **kwargs)

    @cached_property
    def marked(self) -> Result:
        return Result.model_validate(self.result)


class Draft(models.Model):
    """The latest answers typed on a sheet, whether or not they could be marked."""

    sheet = models.OneToOneField(Sheet, models.CASCADE, related_name="draft")
    answers = models.JSONField(default=dict)
    control_answers = models.JSONField(default=list)
    """To the task's control questions, in their order."""
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return str(self.sheet)


class Submission(models.Model):
    """A work's conclusions, and its way from the student to the instructor and back."""

    class Status(models.TextChoices):
        DRAFT = "draft", pgettext_lazy("state of a work", "In progress")
        HANDED_IN = "handed_in", pgettext_lazy("state of a work", "Handed in")
        RETURNED = "returned", pgettext_lazy("state of a work", "Returned")
        GRADED = "graded", pgettext_lazy("state of a work", "Graded")

    work = models.OneToOneField(Work, models.PROTECT, related_name="submission")
    conclusions = models.TextField(_("Conclusions"), blank=True)
    """Those on the whole work."""
    conclusion_boxes = models.JSONField(null=True, blank=True)
    """Those on its tasks and points, by field name. None where one text stands for them all."""
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    handed_in_at = models.DateTimeField(null=True, blank=True)
    grade = models.PositiveSmallIntegerField(
        _("Grade"), null=True, blank=True, validators=[MaxValueValidator(TOP_GRADE)]
    )
    former_grade = models.PositiveSmallIntegerField(null=True, blank=True)
    """The last one given before the work was returned or retaken."""
    best_former_grade = models.PositiveSmallIntegerField(null=True, blank=True)
    """Kept beside it, so that the course's rule can change after several retakes."""
    grade_parts = models.JSONField(null=True, blank=True)
    """As they stood at the last check. The instructor may have overruled their sum."""
    comment = models.TextField(_("Comment"), blank=True)
    checked_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    checked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(grade__lte=TOP_GRADE), name="grade_in_range")
        ]

    def __str__(self) -> str:
        return f"{self.work}: {self.status}"

    @property
    def editable(self) -> bool:
        """Whether the student may still change the answers and the conclusions."""
        return self.status in (self.Status.DRAFT, self.Status.RETURNED)

    @property
    def conclusion_fields(self) -> dict[str, str]:
        """Every written text, by its field's name."""
        texts = dict(sorted((self.conclusion_boxes or {}).items()))
        return texts | ({"conclusions": self.conclusions} if self.conclusions else {})

    @property
    def all_conclusions(self) -> str:
        return "\n\n".join(self.conclusion_fields.values())

    @property
    def conclusions_state(self) -> str | dict[str, str]:
        """For digests. A single text stands bare, as it does in the codes of issued reports."""
        return self.conclusion_fields if self.conclusion_boxes else self.conclusions

    @property
    def graded(self) -> bool:
        return self.status == self.Status.GRADED

    def grade_under(self, retake_rule: str) -> int | None:
        """The grade that counts. `counted_grade` says the same in a query."""
        latest = self.grade if self.graded else self.former_grade
        if latest is None or retake_rule == Course.RetakeRule.LATER:
            return latest
        return max(latest, self.former_grade or 0, self.best_former_grade or 0)

    @property
    def counted_grade(self) -> int | None:
        """The course is read only where there is a former grade."""
        if self.former_grade is None:
            return self.grade if self.graded else None
        return self.grade_under(self.work.assignment.course.retake_rule)

    @property
    def parts(self) -> GradeParts | None:
        return GradeParts.model_validate(self.grade_parts) if self.grade_parts else None


def counted_grade(path: str = "") -> models.Case:
    """`Submission.counted_grade` for a query of works, or of what has a `path` to one: "work__"."""
    own = f"{path}submission__"
    former = models.F(f"{own}former_grade")
    graded = models.Q(**{f"{own}status": Submission.Status.GRADED})
    latest = models.Case(models.When(graded, then=f"{own}grade"), default=former)
    better = {
        f"{own}former_grade__isnull": False,
        f"{path}assignment__course__retake_rule": Course.RetakeRule.BETTER,
    }
    best = Greatest(latest, former, Coalesce(f"{own}best_former_grade", former))
    return models.Case(
        models.When(models.Q(**better), then=best),
        default=latest,
        output_field=models.PositiveSmallIntegerField(),
    )


class StepOverride(models.Model):
    """An instructor's marks for a step, in place of the automatic ones. A regrade leaves it."""

    sheet = models.ForeignKey(Sheet, models.PROTECT, related_name="overrides")
    step = models.CharField(max_length=100)
    answer = models.JSONField(null=True, blank=True)
    """As it was typed. The marks are for this answer alone."""
    percent = models.PositiveSmallIntegerField(validators=[MaxValueValidator(100)])
    reason = models.TextField()
    instructor = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint("sheet", "step", name="step_overridden_once")]

    def __str__(self) -> str:
        return f"{self.sheet} {self.step}: {self.percent}%"
