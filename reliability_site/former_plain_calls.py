"""Those of `former_calls` that need no models, so that they import before `django.setup()`."""

from collections.abc import Mapping
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from apps.grading import likeness
from apps.marking.answers import read_answer
from apps.marking.graph import Solution
from apps.marking.steps import Step
from apps.reports.blocks import Picture
from apps.reports.body import PICTURES
from apps.rosters.lists.blocks import blocks_of
from apps.submissions.form_fields import Entry, field_texts, paste_name


def closest(texts: Mapping[int, str]) -> dict[int, list[tuple[int, float]]]:
    """For each text that has near twins, the closest few and the share in common, to 0.01."""
    prints = {key: likeness.print_of([text]) for key, text in texts.items()}
    return {
        key: [(other, percent / 100) for other, percent in likeness.nearest(percents).items()]
        for key, percents in (likeness.alike(prints, list(prints)) if prints else ())
        if percents
    }


def svg_of(picture: Picture) -> SafeString:
    draw, _sentence = PICTURES[type(picture.content)]
    return mark_safe(draw(picture.content))


def side_by_side(rows: list[list[str]]) -> list[int]:
    """The columns at which lists start. A later list may borrow the row numbers of column 0."""
    later = blocks_of(rows)[1:] if rows and rows[0] else []
    return [0, *(block[0] or block[1] for block in later)]


def read_entry(solution: Solution, step: Step, typed: Mapping[str, Any]) -> Entry:
    """A pasted table that fits takes the place of the cells."""
    raw, misfit, error = typed.get(step.key, ""), "", ""
    if pasted := typed.get(paste_name(step)):
        if error := read_answer(solution, step, pasted).shape_error:
            misfit = pasted
        else:
            raw = pasted
    answer = read_answer(solution, step, raw)
    return Entry(raw, answer, field_texts(step, answer), misfit, error)
