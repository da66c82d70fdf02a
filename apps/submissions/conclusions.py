"""The boxes of a work's conclusions: one for each point, each task of a bundle, and the whole."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from apps.marking.units import Text
from apps.submissions.models import Submission
from apps.tasks.own_tasks import lineage
from apps.tasks.task import Section, Task

WHOLE = "conclusions"


@dataclass(frozen=True)
class Box:
    name: str
    """Of its field."""
    title: str
    prompt: Text
    text: str
    missing: bool
    task: Task | None = None
    section: Section | None = None
    """Set for a point of the task."""


def boxes_of(tasks: Sequence[Task], submission: Submission) -> list[Box]:
    texts, bundle = submission.conclusion_fields, len(tasks) > 1
    one_text = submission.conclusion_boxes is None and bool(submission.conclusions)

    def box(name: str, title: str, prompt: Text, task: Task, section: Section | None = None) -> Box:
        text = texts.pop(name, "")
        return Box(name, title, prompt, text, not (text or one_text), task, section)

    boxes = []
    for task in tasks:
        name = f"{WHOLE}-{lineage(task.id)}"
        for point in task.texts.points:
            section = task.section_of(point.step)
            title = f"{task.title}: {section.title}" if bundle else str(section.title)
            boxes.append(box(f"{name}-{point.step}", title, point.prompt, task, section))
        if bundle:
            boxes.append(box(name, str(task.title), task.texts.conclusions, task))
    # A text outlives the point or task that it was written for.
    strays = [name for name in texts if name != WHOLE]
    boxes += [Box(name, _("Other conclusions"), "", texts[name], False) for name in strays]
    title = _("The work as a whole") if boxes else _("Conclusions")
    if len(tasks) == 1:
        whole = box(WHOLE, title, tasks[0].texts.conclusions, tasks[0])
    else:
        prompt = "" if one_text else _("Optional: what the tasks show when taken together.")
        whole = Box(WHOLE, title, prompt, submission.conclusions, False)
    # Under a row of empty boxes, a single text would seem lost.
    return [whole, *boxes] if one_text else [*boxes, whole]
