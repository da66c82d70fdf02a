"""Slips of the hand that any task has: a lost or doubled term, swapped digits, a wrong total.

There are many ways to make each, so the answer must agree with one to the last digit typed.
"""

import numpy as np

from apps.marking.matcher import Matcher
from apps.marking.quantities import Array, Mask
from apps.marking.steps import Parts

MOST_TERMS = 1000
MOST_CROWDING = 0.25
"""A term is blamed only if at most this share of the numbers nearby would get one blamed too."""
FEWEST_DIGITS, MOST_DIGITS = 3, 15


def agrees(matcher: Matcher, rows: Array) -> Mask:
    gap = np.abs(matcher.answer.values - rows)
    return np.isfinite(gap) & (gap <= matcher.blur + 1e-12 * np.abs(rows))


def with_one_term_wrong(parts: Parts, terms: Array, values: Array) -> tuple[Array, Array]:
    """The step's cells with each term left out, and with each counted twice: a row for each."""
    terms = terms.reshape(values.size, -1).T
    if parts.product:
        return values / terms, values * terms

    def slipped(change: int) -> Array:
        ratio = 1 + change * terms / terms.sum(axis=0)
        if parts.mean:
            # A spreadsheet's AVERAGE also counts its cells anew.
            ratio = np.vstack([ratio, ratio * len(terms) / (len(terms) + change)])
        return values * ratio**parts.power

    return slipped(-1), slipped(1)


def blamed_term(matcher: Matcher, rows: Array, values: Array, wrong: Mask) -> tuple[Mask, Array]:
    """The wrong cells that one of the `rows` explains best, and that row."""
    hits = agrees(matcher, rows) & wrong
    best = int(hits.sum(axis=1).argmax())
    cells = hits[best]
    crowding = 1.0
    for cell in np.flatnonzero(cells):
        rivals = np.unique(rows[np.isfinite(rows[:, cell]), cell].astype(np.float32))
        reach = np.abs(rivals - values[cell]).max()
        crowding *= min(1.0, 2 * matcher.blur[cell] * rivals.size / reach)
    return cells & (crowding <= MOST_CROWDING), rows[best]


def swapped_digits(matcher: Matcher, rows: Array, wrong: Mask) -> Mask:
    """The wrong cells that become one of the `rows` when two neighbouring digits change places."""
    answer, found = matcher.answer, np.zeros(wrong.size, bool)
    fewest = 2 if matcher.quantity.whole else FEWEST_DIGITS
    for cell in np.flatnonzero(wrong & (answer.digits >= fewest) & (answer.digits <= MOST_DIGITS)):
        value, place = answer.values[cell], answer.place[cell]
        if not np.isfinite(value / place):
            continue
        figures = f"{abs(value) / place:.0f}"
        swaps = [
            float(figures[:at] + figures[at + 1] + figures[at] + figures[at + 2 :])
            for at in range(len(figures) - 1)
        ]
        gaps = np.abs(np.copysign(swaps, value)[:, np.newaxis] * place - rows[:, cell])
        found[cell] = (gaps <= 0.5 * place * (1 + 1e-9)).any()
    return found
