from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses.models import Assignment, Part, Sheet, Work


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
    """Tells the search for other variants' answers that one of a part's variants was edited."""

    part = models.OneToOneField(Part, models.CASCADE, related_name="variant_search")
    variants_digest = models.CharField(max_length=64)
    """Of the latest edit."""

    def __str__(self) -> str:
        return str(self.part)


class SheetSearch(models.Model):
    """Whose answers a sheet's latest attempt holds. Stored, since finding out is slow."""

    sheet = models.OneToOneField(Sheet, models.CASCADE, primary_key=True, related_name="search")
    attempt_number = models.PositiveIntegerField()
    stamp = models.CharField(max_length=16)
    """Of the variants that were searched."""
    other_number = models.PositiveIntegerField(null=True, blank=True)
    steps = models.JSONField(default=list)
    """Those that match the other variant."""
    flagged = models.BooleanField(db_index=True)
    """For another variant, or for a practice solution."""
    measured = models.CharField(max_length=16, blank=True, default="", db_default="", db_index=True)
    """A digest of the student's own measurements, if they are too many to coincide by chance."""

    def __str__(self) -> str:
        return str(self.sheet)


class Wording(models.Model):
    """A work's conclusions as they were last compared with the others'."""

    work = models.OneToOneField(Work, models.CASCADE, primary_key=True, related_name="wording")
    digest = models.CharField(max_length=64)
    """Of the texts. Empty when the work has to be compared again."""
    counted = models.BooleanField()
    """Whether the work counted then. One that does not is nobody's twin."""
    layout = models.BinaryField()
    codes = models.BinaryField()
    """With `layout`, a `likeness.Print`."""

    def __str__(self) -> str:
        return str(self.work)


class Resemblance(models.Model):
    """One of the few works whose conclusions are closest to this one's."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="resemblances")
    other = models.ForeignKey(Work, models.CASCADE, related_name="+")
    percent = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return f"{self.work} ~ {self.other}"


def copy_shares(source: Assignment, copy: Assignment, **signal: Any) -> None:
    answers, conclusions, defence = Shares.of(source).split
    Shares.objects.create(
        assignment=copy, answers=answers, conclusions=conclusions, defence=defence
    )
