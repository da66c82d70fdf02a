"""An instructor's task, and the versions of it that can be set."""

import secrets
from typing import Any

from django.db import models
from django.utils import timezone

from apps.accounts.models import User
from apps.authoring.definition import DRAWN


def new_token() -> str:
    return secrets.token_hex(5)


def listing_of(definition: dict[str, Any], variants: dict[str, Any]) -> dict[str, Any]:
    sources = {one["source"]["kind"] for one in definition["inputs"]}
    return {
        "title": definition["texts"]["title"],
        "kind": definition["kind"],
        "number": definition["number"],
        "variant_count": len(variants),
        "has_practice": bool(sources & DRAWN) and "measured" not in sources,
    }


class OwnTask(models.Model):
    token = models.CharField(max_length=10, unique=True, default=new_token)
    """Part of its versions' task ids, which must not recur after a restore, as a pk could."""
    author = models.ForeignKey(User, models.PROTECT, related_name="own_tasks")
    draft = models.JSONField()
    """A `Definition`."""
    revision = models.PositiveIntegerField(default=1)
    """Raised with each change of the draft."""
    shared = models.BooleanField(default=False)
    """Whether the site's other instructors may set it and copy it."""
    retired = models.BooleanField(default=False)
    """No longer offered. Assignments that have it go on."""
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.token


class TaskVersion(models.Model):
    """A definition that never changes, so that whatever refers to its task id keeps its key."""

    own_task = models.ForeignKey(OwnTask, models.PROTECT, related_name="versions")
    task_id = models.CharField(max_length=50, unique=True)
    """own-TOKEN-NUMBER, or own-TOKEN-tREVISION for a trial."""
    number = models.PositiveIntegerField(null=True, blank=True)
    """None for a draft that its author is trying as a student."""
    revision = models.PositiveIntegerField()
    """Of the draft that it was made from."""
    definition = models.JSONField()
    variants = models.JSONField(default=dict)
    """By number: whole inputs, drawn when it was published."""
    listing = models.JSONField(default=dict)
    """What lists show of it, so that they need not read a definition with all its pictures."""
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("own_task", "number", name="version_number_once")]

    def __str__(self) -> str:
        return self.task_id

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ValueError("A version never changes")
        self.listing = listing_of(self.definition, self.variants)
        super().save(*args, **kwargs)
