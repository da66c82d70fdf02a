"""A course and its people."""

from zoneinfo import ZoneInfo

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User


def usual_cutoffs() -> list[int]:
    return [90, 82, 75, 64, 60, 35]


class Course(models.Model):
    class RetakeRule(models.TextChoices):
        BETTER = "better", _("The better grade")
        LATER = "later", _("The later grade")

    discipline = models.CharField(_("Discipline"), max_length=200)
    term = models.CharField(_("Year or term"), max_length=50, blank=True, default="", db_default="")
    """Tells a course from its copies. Title pages leave it out."""
    ministry = models.CharField(_("Ministry"), max_length=200)
    institution = models.CharField(_("Institution"), max_length=300)
    department = models.CharField(_("Department"), max_length=200)
    speciality = models.CharField(_("Speciality"), max_length=200)
    city = models.CharField(_("City"), max_length=100)
    time_zone = models.CharField(_("Time zone"), max_length=64, default="Europe/Kyiv")
    grade_cutoffs = models.JSONField(default=usual_cutoffs, editable=False)
    """The lowest totals that earn A, B, C, D, E and FX."""
    retake_rule = models.CharField(
        _("What counts after a retake"),
        max_length=10,
        choices=RetakeRule,
        default=RetakeRule.BETTER,
        db_default="better",
    )
    instructors: "models.ManyToManyField[User, Teaching]" = models.ManyToManyField(
        User, through="Teaching", related_name="courses"
    )
    syllabus_id = models.CharField(max_length=50, blank=True, editable=False)
    """The ready course that it was started from, if any."""
    archived = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = _("course")
        verbose_name_plural = _("courses")

    def __str__(self) -> str:
        return f"{self.discipline} ({self.term})" if self.term else self.discipline

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Teaching(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="teachings")
    instructor = models.ForeignKey(
        User, models.PROTECT, related_name="teachings", verbose_name=_("Instructor")
    )
    position = models.CharField(_("Position"), max_length=100, blank=True)

    class Meta:
        verbose_name = _("instructor")
        verbose_name_plural = _("instructors")
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("course", "instructor", name="teaches_once")]

    def __str__(self) -> str:
        return f"{self.instructor}: {self.course}"


class Group(models.Model):
    course = models.ForeignKey(Course, models.PROTECT, related_name="groups")
    code = models.CharField(_("Group code"), max_length=50)

    class Meta:
        ordering = ["code"]
        constraints = [models.UniqueConstraint("course", "code", name="group_code_once")]

    def __str__(self) -> str:
        return self.code


class Enrolment(models.Model):
    """A student's place in a group. One who leaves is archived, and their work stays."""

    group = models.ForeignKey(Group, models.PROTECT, related_name="enrolments")
    student = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    number = models.PositiveIntegerField(_("Number in the list"))
    record_book = models.CharField(_("Record book number"), max_length=30, blank=True, default="")
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["number", "pk"]
        constraints = [models.UniqueConstraint("group", "student", name="enrolled_once")]

    def __str__(self) -> str:
        return f"{self.student} ({self.group})"
