from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses.models import Assignment, Part


class Shares(models.Model):
    """How an assignment's grade is divided, in per cent."""

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="grade_shares")
    answers = models.PositiveSmallIntegerField(_("Answers"), default=70)
    conclusions = models.PositiveSmallIntegerField(_("Conclusions"), default=10)
    defence = models.PositiveSmallIntegerField(_("Oral defence"), default=20)

    def __str__(self) -> str:
        return " / ".join(map(str, self.split))

    @classmethod
    def of(cls, assignment: Assignment) -> "Shares":
        return cls.objects.filter(assignment=assignment).first() or cls(assignment_id=assignment.pk)

    @property
    def split(self) -> tuple[int, int, int]:
        return self.answers, self.conclusions, self.defence


class SavedComment(models.Model):
    """A line that an instructor has written to a student, kept to be used again."""

    instructor = models.ForeignKey(User, models.CASCADE, related_name="saved_comments")
    text = models.TextField()
    uses = models.PositiveIntegerField(default=1)
    used_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-uses", "-used_at"]

    def __str__(self) -> str:
        return self.text


class VariantSearch(models.Model):
    """Remembers which attempts hold another variant's answers, since finding out is slow."""

    part = models.OneToOneField(Part, models.CASCADE, related_name="+")
    variants_digest = models.CharField(max_length=64)
    findings = models.JSONField(default=dict)
    """By attempt: the other variant's number and the steps that match it, or null."""

    def __str__(self) -> str:
        return str(self.part)


def copy_shares(source: Assignment, copy: Assignment, **signal: Any) -> None:
    answers, conclusions, defence = Shares.of(source).split
    Shares.objects.create(
        assignment=copy, answers=answers, conclusions=conclusions, defence=defence
    )
