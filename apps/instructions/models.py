from typing import Any

from django.db import models

from apps.courses.models import Assignment

MB = 2**20
LONGEST_TEXT = 10_000
LONGEST_NAME = 120
MOST_FILES = 10
LARGEST_FILE = 10 * MB
LARGEST_TOTAL = 20 * MB


class Instructions(models.Model):
    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="instructions")
    text = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.assignment)


class Attachment(models.Model):
    """In the database, since the file storage holds only what can be made again."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=LONGEST_NAME)
    size = models.PositiveIntegerField()
    content = models.BinaryField(max_length=LARGEST_FILE)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


def copy_instructions(source: Assignment, copy: Assignment, **signal: Any) -> None:
    for one in Instructions.objects.filter(assignment=source):
        Instructions.objects.create(assignment=copy, text=one.text)
    for file in source.attachments.all():
        copy.attachments.create(name=file.name, size=file.size, content=file.content)
