"""The pages of a report blank, which a student brings to the lab."""

from collections.abc import Iterator
from itertools import chain, repeat

from django.utils.translation import gettext as _

from apps.reports.blocks import Block, Paragraph, Ruling, Writing
from apps.reports.body import Body
from apps.reports.report import Chapter

LINES_FOR_AN_ANSWER = 4


def write_blank(body: Body, chapter: Chapter, level: int) -> None:
    texts = chapter.visible.task.texts
    if texts.aim:
        body.heading(_("Aim of the work"), level)
        body.paragraph(texts.aim)
    body.heading(_("Steps of the work"), level)
    steps = texts.procedure or [step.title for step in chapter.visible.steps]
    for number, step in enumerate(steps, start=1):
        body.paragraph(f"{number}. {step}")
    if texts.questions:
        body.heading(_("Answers to the control questions"), level)
    body.blocks += _questions(chapter)


def _questions(chapter: Chapter) -> Iterator[Block]:
    answers = chain(chapter.control_answers, repeat(""))
    for number, question in enumerate(chapter.visible.task.texts.questions, start=1):
        yield Paragraph(str(question), leads=True, label=str(number))
        yield Writing.of(next(answers)) or Ruling(range(LINES_FOR_AN_ANSWER))
