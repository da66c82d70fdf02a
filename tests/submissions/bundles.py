"""Works of any tasks, answered and written up."""

from datetime import timedelta

from django.utils import timezone

from apps.courses import handout
from tests.submissions.lab import fields_of, send, url

BUNDLE = ["batch-failures", "block-redundancy", "wheel-wear", "bayes-diagnosis"]


def answered(group, student, client, tasks, slip=False):
    """The slip is in the first single number of the first task."""
    deadline = timezone.now() + timedelta(days=7)
    assignment = handout.assign(
        group.course.instructors.first(), group.course, tasks, [group], deadline
    )
    work = assignment.works.get(enrolment__student=student)
    for sheet in work.sheets.order_by("pk"):
        answers = sheet.task.solve(sheet.inputs).answers()
        if slip and sheet.task.id == tasks[0]:
            key = next(key for key, value in answers.items() if isinstance(value, float))
            answers[key] *= 0.77
        send(client, "sheet", sheet, fields_of({k: v for k, v in answers.items() if v is not None}))
    return work


def fill_boxes(client, work, **more):
    names = client.get(url("work", work)).context["form"].fields
    texts = {name: f"Текст {place} про надійність." for place, name in enumerate(sorted(names))}
    send(client, "work", work, texts | more)
    return texts
