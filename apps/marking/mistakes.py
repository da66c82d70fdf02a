"""Naming the cause of a wrong answer: a step's own mistakes, then those that any task has."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from apps.marking import slips
from apps.marking.follow_through import FollowThrough, Way
from apps.marking.matcher import Matcher
from apps.marking.numbers import tidy
from apps.marking.quantities import REAL, Array, Mask
from apps.marking.steps import WEAK_MISTAKES as WEAK_MISTAKES
from apps.marking.steps import Formula, Mistake, Precision, Step
from apps.marking.units import Text

MAX_LOST_POWER = 12
OTHER_VARIANT = "other-variant"
_GROUPED = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,])")
_WAYS = (Way.TRUE, False), (Way.TYPED, False), (Way.TYPED, True), (Way.UNROUNDED, True)


@dataclass(frozen=True)
class CommonMistake:
    label: Text
    hint: Text


COMMON_MISTAKES = {
    "complement": CommonMistake(
        _("Q in place of P, or P in place of Q"),
        _("This is the probability of the opposite event. Check which of the two is asked for."),
    ),
    "sign": CommonMistake(_("A lost sign"), _("Check the signs in your formula.")),
    "power-of-ten": CommonMistake(
        _("A lost power of ten"),
        _("Check the powers of ten: a table's heading may carry a factor, and units may differ."),
    ),
    "reciprocal": CommonMistake(
        _("The reciprocal of the value"), _("Check what is divided by what in your formula.")
    ),
    "shifted-row": CommonMistake(
        _("A table shifted by a row"),
        _("The values are one row out of place. Check which row the table starts with."),
    ),
    "thousands-comma": CommonMistake(
        _("A comma between thousands"),
        _("A comma is read as the decimal mark. Write thousands without it, or with a space."),
    ),
    "thousands-point": CommonMistake(
        _("A point between thousands"),
        _("A point is read as the decimal mark. Write thousands without it, or with a space."),
    ),
    OTHER_VARIANT: CommonMistake(
        _("The answers of another variant"), _("These values belong to another variant.")
    ),
}
_SLIPS = {
    "term-left-out": CommonMistake(
        _("A term left out of the sum"),
        _("One term seems to be missing. Check that the sum takes in the first and the last row."),
    ),
    "term-twice": CommonMistake(
        _("A term counted twice"),
        _("One term seems to be counted twice. Check the terms against your data."),
    ),
    "factor-left-out": CommonMistake(
        _("A factor left out of the product"),
        _("One factor seems to be missing. Check the factors against your data."),
    ),
    "factor-twice": CommonMistake(
        _("A factor taken twice"),
        _("One factor seems to be taken twice. Check the factors against your data."),
    ),
    "swapped-digits": CommonMistake(
        _("Two digits swapped"),
        _("This looks like a slip in copying. Compare what you typed with your calculation."),
    ),
    "wrong-total": CommonMistake(
        _("Counts that do not add up"),
        _(
            "The counts do not add up to the number of values. Count each value once, and check "
            "the smallest, the largest and those on an edge."
        ),
    ),
}
COMMON_MISTAKES |= _SLIPS
WEAK_MISTAKES.update(_SLIPS)


def describe_mistake(step: Step, name: str) -> Mistake | CommonMistake | None:
    """The label and hint for a stored name; None if the task no longer declares it."""
    own = (mistake for mistake in (*step.mistakes, *step.mistake_tests) if mistake.name == name)
    return next(own, None) or COMMON_MISTAKES.get(name)


@dataclass(frozen=True, eq=False)
class Explanation:
    name: str
    cells: Mask
    values: Array


def explanations(
    trail: FollowThrough, step: Step, matcher: Matcher, wrong: Mask
) -> list[Explanation]:
    """The mistakes that explain some of the `wrong` cells, the one that explains most first."""
    found: dict[tuple[Any, ...], Explanation] = {}
    for name, judge, rows in _suspects(trail, step, matcher):
        hits = judge.matches(rows)
        anywhere = np.asarray(hits.any(axis=0))
        cells = anywhere & wrong
        # One cell that equals its neighbour's value is chance, not a shifted table.
        enough = max(min(2, wrong.size - 1), wrong.sum() / 2) if name == "shifted-row" else 1
        if cells.sum() >= max(enough, 1):
            values = rows[hits.argmax(axis=0), range(wrong.size)]
            gap = np.nansum(np.abs(matcher.answer.values / values - 1)[cells]).round(9)
            # In a tie, prefer the task's own mistake, then one that fits more cells, then the
            # nearer.
            rank = (-cells.sum(), name in COMMON_MISTAKES, -anywhere.sum(), gap, len(found))
            found[rank] = Explanation(name, cells, values)
    ranked = [found[rank] for rank in sorted(found)]
    left = wrong & ~np.any([one.cells for one in ranked], axis=0)
    return ranked + list(_weak(trail, step, matcher, left)) if left.any() else ranked


def _weak(trail: FollowThrough, step: Step, matcher: Matcher, left: Mask) -> Iterator[Explanation]:
    """Names that chance can give, so they take nothing from a formula or a coarse rounding."""
    rows = _results(trail, step, step.compute)
    left = left & ~matcher.rounds(rows).any(axis=0)
    if not left.any():
        return
    typed = matcher.answer.values
    for name, hits in _tested(trail, step, matcher):
        if (cells := hits & left).any():
            yield Explanation(name, cells, typed)
    if step.quantity.options:
        return
    swapped = Explanation("swapped-digits", slips.swapped_digits(matcher, rows, left), typed)
    for one in (*_wrong_terms(trail, step, matcher, left), swapped):
        # Among many wrong cells, one fits by chance.
        if 2 * one.cells.sum() >= left.sum():
            yield one
    if step.total and np.isfinite(typed).all() and typed.sum() != step.total(trail.solution.value):
        yield Explanation("wrong-total", left, typed)


def _wrong_terms(
    trail: FollowThrough, step: Step, matcher: Matcher, left: Mask
) -> Iterator[Explanation]:
    if (parts := step.parts) is None:
        return
    kind = "factor" if parts.product else "term"
    for way, errors in _WAYS:
        whole = trail.in_one_way(step, step.compute, way, errors)
        terms = trail.run(
            parts.formula, [trail.carried(n, way, errors) for n in parts.formula.needs]
        )
        if whole is None or terms is None or not 1 < np.size(terms) / left.size <= slips.MOST_TERMS:
            continue
        slipped = slips.with_one_term_wrong(parts, np.asarray(terms, float), whole.cells)
        for name, rows in zip((f"{kind}-left-out", f"{kind}-twice"), slipped, strict=True):
            yield Explanation(name, *slips.blamed_term(matcher, rows, whole.cells, left))


def _tested(trail: FollowThrough, step: Step, matcher: Matcher) -> Iterator[tuple[str, Mask]]:
    if not step.mistake_tests:
        return
    truth = trail.solution.cells[step.key]
    typed = np.where(matcher.answer.filled, matcher.answer.values, truth.ravel())
    answer = step.quantity.decode(typed.reshape(truth.shape))
    trail.extras = {"answer": answer, "tolerance": matcher.tolerance}
    for mistake in step.mistake_tests:
        for way, errors in _WAYS:
            arguments = [trail.carried(name, way, errors) for name in mistake.formula.needs]
            if (hits := trail.run(mistake.formula, arguments)) is not None:
                yield mistake.name, np.ravel(hits).astype(bool)


def _results(trail: FollowThrough, step: Step, formula: Formula) -> Array:
    """A row for each way of carrying earlier answers into the formula."""
    found = (trail.in_one_way(step, formula, way, errors) for way, errors in _WAYS)
    size = trail.solution.cells[step.key].size
    return np.array([candidate.cells for candidate in found if candidate]).reshape(-1, size)


def _suspects(
    trail: FollowThrough, step: Step, matcher: Matcher
) -> Iterator[tuple[str, Matcher, Array]]:
    for name, formula in [*((m.name, m.formula) for m in step.mistakes), ("", step.compute)]:
        if len(rows := _results(trail, step, formula)):
            if name:
                yield name, matcher, rows
            elif not step.quantity.options:
                yield from _common(step, matcher, rows, trail.solution.cells[step.key])


def _common(
    step: Step, matcher: Matcher, rows: Array, truth: Array
) -> Iterator[tuple[str, Matcher, Array]]:
    if truth.ndim and len(truth) > 1:
        width = truth[0].size
        # The row without a neighbour is filled with infinity, since nan would match a typed dash.
        gap = np.full((len(rows), width), -np.inf)
        down, up = np.hstack([gap, rows[:, :-width]]), np.hstack([rows[:, width:], gap])
        for shifted in (down, up):
            yield "shifted-row", matcher, shifted
    # Such a value need not be a count or a probability, so match it as any number.
    plain = replace(matcher, quantity=REAL, precision=Precision())
    if (marks := _thousands_marks(matcher)).any():
        for name, mark in (("thousands-comma", ","), ("thousands-point", ".")):
            yield name, plain, np.where(marks == ord(mark), rows / 1000, -np.inf)
    if step.quantity.exact:
        return
    rows = np.where(np.isfinite(rows) & (rows != 0), rows, -np.inf)
    if step.quantity.probability:
        yield "complement", matcher, np.where(np.isfinite(rows), 1 - rows, -np.inf)
    power = np.round(np.log10(matcher.answer.values / rows))
    power = np.where((power != 0) & (np.abs(power) <= MAX_LOST_POWER), power, np.inf)
    for name, slipped in (
        ("sign", -rows),
        ("power-of-ten", rows * 10.0**power),
        ("reciprocal", 1 / rows),
    ):
        yield name, plain, np.where(np.isfinite(slipped) & (slipped != 0), slipped, -np.inf)


def _thousands_marks(matcher: Matcher) -> Array:
    """The code of the mark in each cell that is written like 12,136 or 12.136, and 0 elsewhere."""
    answer = matcher.answer
    marks = np.zeros(answer.values.size)
    for cell in np.flatnonzero((answer.place == 0.001) & (np.abs(answer.values) >= 1)):
        if grouped := _GROUPED.search(tidy(answer.texts[cell])):
            marks[cell] = ord(grouped[1])
    return marks
