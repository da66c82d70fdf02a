from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses.models.assignment import Assignment
from apps.courses.models.course import Course
from apps.courses.models.work import Work


class AuditEntry(models.Model):
    """A change of a grade, deadline, rule or variant: who made it, when, and from what to what."""

    course = models.ForeignKey(
        Course, models.PROTECT, related_name="audit_entries", verbose_name=_("course")
    )
    assignment = models.ForeignKey(
        Assignment, models.PROTECT, null=True, blank=True, related_name="audit_entries"
    )
    work = models.ForeignKey(
        Work, models.PROTECT, null=True, blank=True, related_name="audit_entries"
    )
    actor = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("Changed by"))
    action = models.CharField(_("Kind of change"), max_length=40)
    before = models.JSONField(null=True, blank=True)
    after = models.JSONField(null=True, blank=True)
    created_at = models.DateTimeField(_("Changed at"), auto_now_add=True)

    class Meta:
        verbose_name = _("audit entry")
        verbose_name_plural = _("audit trail")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.action} {self.created_at:%Y-%m-%d %H:%M}"
