from django.db import models

from apps.accounts.models import User
from apps.courses.models import Course, Group
from apps.rosters.lists.students import ListedStudent


class ListImport(models.Model):
    """A list that has been read, and waits for its preview to be confirmed."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    lines = models.JSONField()
    notes = models.JSONField(default=list)
    # Pairs of a group as the list names it and the code that it goes to, or "" to leave it out.
    targets = models.JSONField()
    done = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.course}: {len(self.lines)}"

    @property
    def students(self) -> list[ListedStudent]:
        return [ListedStudent(**line) for line in self.lines]


class Slip(models.Model):
    """The one-time code with which a student chooses a password. Only its hash is kept."""

    student = models.OneToOneField(User, models.CASCADE, related_name="slip")
    code_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()
    issued_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return str(self.student)


class JoinLink(models.Model):
    """A group has one while its link is switched on."""

    group = models.OneToOneField(Group, models.CASCADE, related_name="join_link")
    token = models.CharField(max_length=32, unique=True)

    def __str__(self) -> str:
        return str(self.group)


class JoinRequest(models.Model):
    """A newcomer's account stays inactive until the request is approved."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="join_requests")
    student = models.ForeignKey(User, models.CASCADE, related_name="join_requests")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("group", "student", name="asks_once")]

    def __str__(self) -> str:
        return f"{self.student} ({self.group})"
