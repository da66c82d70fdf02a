"""A sheet's form as it was typed: the fields' names, and the answers that they hold.

A single value is named by its step's key, a table's cell by `key.index`, and the box that takes
a whole table by `key.paste`. A draft keeps both the cells and the box, so that a paste of the
wrong shape does not wipe what was typed before it. The box of a step also takes the whole grid
that the step is part of.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from apps.marking.answers import Answer, cell_texts
from apps.marking.calculations import Allowance
from apps.marking.marker import mark_read
from apps.marking.numbers import Unreadable
from apps.marking.steps import Step
from apps.submissions.grids import grid_of, split_block
from apps.tasks.presentation.visible_values import VisibleValues


@dataclass(frozen=True)
class Entry:
    """What stands in one step's fields."""

    raw: Any
    answer: Answer
    texts: list[str]
    """Each field's value; a choice is its option's key, however it was written."""
    misfit: str = ""
    """Pasted text that does not fit the table."""
    misfit_error: str = ""

    @property
    def error(self) -> str:
        return self.misfit_error or self.answer.error


def cell_name(step: Step, index: int) -> str:
    return f"{step.key}.{index}"


def paste_name(step: Step) -> str:
    return f"{step.key}.paste"


def asked_steps(visible: VisibleValues) -> list[Step]:
    return [step for step in visible.steps if visible.rules.asks(step)]


def form_steps(visible: VisibleValues) -> list[Step]:
    """The asked steps, each after its substeps."""
    substeps = visible.solution.substeps
    return [one for step in asked_steps(visible) for one in (*substeps(step), step)]


def question_name(index: int) -> str:
    return f"question-{index}"


def cell_names(visible: VisibleValues, step: Step) -> list[str]:
    cells = visible.solution.cells[step.key]
    return [cell_name(step, index) for index in range(cells.size)] if cells.ndim else [step.key]


def answer_names(visible: VisibleValues) -> list[str]:
    """Every field that takes an answer to a step."""
    steps = form_steps(visible)
    boxes = [paste_name(step) for step in steps if visible.solution.cells[step.key].ndim]
    return [name for step in steps for name in cell_names(visible, step)] + boxes


def fields_of(visible: VisibleValues, typed: Mapping[str, Any]) -> dict[str, str]:
    """The fields that are not empty when the form opens with these answers."""
    fields: dict[str, str] = {}
    for step in form_steps(visible):
        texts, fields[paste_name(step)] = _texts_and_misfit(visible, step, typed)
        fields.update(zip(cell_names(visible, step), texts, strict=True))
    return {name: text for name, text in fields.items() if text}


def _texts_and_misfit(
    visible: VisibleValues, step: Step, typed: Mapping[str, Any]
) -> tuple[list[str], str]:
    """Typed numbers stand as they are, so saving a draft need not read them."""
    if not (step.quantity.options or typed.get(paste_name(step))):
        with suppress(Unreadable):
            texts = cell_texts(visible.solution, step, typed.get(step.key, ""))
            return [text.strip() for text in texts], ""
    entry = entry_of(visible, step, typed, Allowance(0))
    return entry.texts, entry.misfit


def typed_in(visible: VisibleValues, posted: Mapping[str, Any]) -> dict[str, Any]:
    """The posted fields as a draft's answers."""

    def text(name: str) -> str:
        return str(posted.get(name, "")).replace("\0", "")

    typed: dict[str, Any] = {}
    for step in form_steps(visible):
        cells = visible.solution.cells[step.key]
        if step.optional and not any(map(text, [*cell_names(visible, step), paste_name(step)])):
            continue
        if not cells.ndim:
            typed[step.key] = text(step.key)
            continue
        texts = [text(cell_name(step, index)) for index in range(cells.size)]
        width = cells.shape[1] if cells.ndim > 1 else 1
        typed[step.key] = [texts[start : start + width] for start in range(0, cells.size, width)]
        if (pasted := text(paste_name(step))).strip():
            typed[paste_name(step)] = pasted
    for step in form_steps(visible):
        pasted = typed.get(paste_name(step), "")
        if pasted and visible.read(step, pasted, Allowance(0)).shape_error:
            with suppress(Unreadable):
                typed |= split_block(visible.solution, grid_of(visible, step), pasted)
                del typed[paste_name(step)]
    return typed


def read_entries(
    visible: VisibleValues, typed: Mapping[str, Any], *, calculator: bool = True
) -> dict[str, Entry]:
    """Only new answers may be refused the `calculator`: those that were marked stay readable."""
    allowance = Allowance(switched_off=not calculator)
    return {step.key: entry_of(visible, step, typed, allowance) for step in form_steps(visible)}


def entry_of(
    visible: VisibleValues, step: Step, typed: Mapping[str, Any], allowance: Allowance | None = None
) -> Entry:
    """A pasted table that fits takes the place of the cells."""
    raw, misfit, error = typed.get(step.key, ""), "", ""
    if pasted := typed.get(paste_name(step)):
        answer = visible.read(step, pasted, allowance)
        if not answer.shape_error:
            return Entry(pasted, answer, field_texts(step, answer))
        misfit, error = pasted, answer.shape_error
        try:
            split_block(visible.solution, grid_of(visible, step), pasted)
        except Unreadable as whole:
            error = str(whole)  # It gives the size of the grid that the student sees.
    answer = visible.read(step, raw, allowance)
    return Entry(raw, answer, field_texts(step, answer), misfit, error)


def field_texts(step: Step, answer: Answer) -> list[str]:
    options = list(step.quantity.options)
    if not options:
        return [text.strip() for text in answer.texts]
    return [
        str(options[int(value)]) if filled else text.strip()
        for text, value, filled in zip(answer.texts, answer.values, answer.filled, strict=True)
    ]


def differ(visible: VisibleValues, entries: Mapping[str, Entry]) -> bool:
    """Whether the entries hold anything else than the answers of `visible`, however spelt."""
    edited = _edited(visible, entries)
    if not all(_same_values(visible, key, entry) for key, entry in edited.items()):
        return True
    return not _same_verdicts(visible, edited)


def respelt(visible: VisibleValues, entries: Mapping[str, Entry]) -> set[str]:
    """The steps whose answers are those of `visible` written another way, such as 5,0 for 5."""
    edited = _edited(visible, entries).items()
    same = {key: entry for key, entry in edited if _same_values(visible, key, entry)}
    return set(same) if _same_verdicts(visible, same) else set()


def _edited(visible: VisibleValues, entries: Mapping[str, Entry]) -> dict[str, Entry]:
    edited = {}
    for key, entry in entries.items():
        step = visible.solution.steps[key]
        answer = visible.own_answer(step)
        if entry.misfit or answer is None or entry.texts != field_texts(step, answer):
            edited[key] = entry
    return edited


def _same_values(visible: VisibleValues, key: str, entry: Entry) -> bool:
    old, new = visible.own_answer(visible.solution.steps[key]), entry.answer
    if old is None or old.error or entry.error:
        return False
    same = np.array_equal(old.values, new.values, equal_nan=True)
    return same and np.array_equal(old.filled, new.filled)


def _same_verdicts(visible: VisibleValues, entries: Mapping[str, Entry]) -> bool:
    """The digits typed can decide: 0,97 is a right rounding of 0.9704, and 0,9700 is not."""
    if not entries:
        return True

    def verdicts(answers: Mapping[str, Answer]) -> list[Any]:
        steps = mark_read(visible.solution, answers, visible.rules).steps.values()
        return [
            (one.cells, one.credit) for step in steps for one in (step, *step.substeps.values())
        ]

    old = {step.key: own for step in form_steps(visible) if (own := visible.own_answer(step))}
    return verdicts(old) == verdicts(old | {key: entry.answer for key, entry in entries.items()})
