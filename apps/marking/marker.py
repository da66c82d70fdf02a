"""Marking a submission, step by step and cell by cell."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from apps.marking.answers import Answer, read_answers
from apps.marking.follow_through import NO_ORIGINS, Candidate, FollowThrough, Marked, Way
from apps.marking.graph import Solution
from apps.marking.lost_digits import within_noise
from apps.marking.matcher import Matcher
from apps.marking.measurements import own_key
from apps.marking.mistakes import WEAK_MISTAKES, explanations
from apps.marking.other_variant import OtherKeys
from apps.marking.quantities import Array, Mask
from apps.marking.recurrences import Rows, follow_rows
from apps.marking.results import Result, StepResult, Verdict
from apps.marking.rules import DEFAULT_RULES, Rules
from apps.marking.steps import Reading, Step
from apps.marking.work_shown import MarkedCells, Paper

COARSE_SHARE = 0.5
_RANKED = list(Verdict)
_IN_DOUBT = frozenset({Verdict.WRONG, Verdict.COARSE})
"""What a cell is left with when the search for a better verdict cannot be made."""


def mark(solution: Solution, raw: Mapping[str, Any], rules: Rules = DEFAULT_RULES) -> Result:
    """Marks raw answers: typed text, nested lists of it, or pasted tables."""
    if not solution.graph.substeps.keys().isdisjoint(raw):
        solution = solution.with_substeps
    return mark_read(solution, read_answers(solution, raw), rules)


def mark_read(
    solution: Solution,
    answers: Mapping[str, Answer],
    rules: Rules,
    others: Iterable[OtherKeys] = (),
) -> Result:
    """`others` are keys that could have been copied, besides those of the task's stored variants.

    They are read only if some marks depend on it.
    """
    own = own_key(solution, answers, rules)
    solution = own.solution.without(rules.off)
    provided = {key for key, step in solution.steps.items() if rules.provides(step)}
    follow_through = FollowThrough(solution, provided)
    results, cells = {}, {}
    with np.errstate(all="ignore"), solution.graph.limited_work() as budget:
        for key, step in solution.steps.items():
            if key in provided:
                results[key] = StepResult(verdict=Verdict.PROVIDED)
            elif rules.asks(step) and (step.measured or key in own.waiting):
                results[key] = _unmarked(step, answers[key], rules)
            elif rules.asks(step) and not step.optional:
                substeps = _mark_substeps(follow_through, step, answers, rules)
                results[key], found = _mark_step(follow_through, step, answers, rules)
                results[key].substeps = substeps
                if budget and budget.exhausted:
                    results[key].cut_short = not _IN_DOUBT.isdisjoint(results[key].cells)
                if found and found.answer.filled.any():
                    cells[key] = found
                if step.binding:
                    follow_through.bind(key)
    result = Result(steps=results)
    if not result.all_right:
        with np.errstate(all="ignore"):
            Paper(solution, cells, result, rules, others).settle()
    return result


def _unmarked(step: Step, answer: Answer, rules: Rules) -> StepResult:
    """A measurement, which is taken as it is, or a step that has no key without one."""
    given = Verdict.RIGHT if step.measured else Verdict.UNREADABLE
    cells = [
        Verdict.UNREADABLE
        if answer.shape_error or place in answer.errors
        else (given if filled else Verdict.EMPTY)
        for place, filled in enumerate(answer.filled)
    ]
    credit = cells.count(Verdict.RIGHT) / len(cells)
    verdict = max(cells, key=_rank)
    return StepResult(
        verdict=verdict,
        credit=credit,
        weight=rules.weight(step),
        cells=cells,
        measured=step.measured,
    )


def _mark_substeps(
    follow_through: FollowThrough, parent: Step, answers: Mapping[str, Answer], rules: Rules
) -> dict[str, StepResult]:
    """A student fills in as much of them as helps, so an empty cell is no fault."""
    results = {}
    for step in follow_through.solution.substeps(parent):
        answer = answers.get(step.key)
        if answer and (answer.error or answer.filled.any()):
            results[step.key] = result = _mark_step(follow_through, step, answers, rules)[0]
            result.verdict = max((v for v in result.cells if v is not Verdict.EMPTY), key=_rank)
            result.credit = 0.0
    return results


def _mark_step(
    follow_through: FollowThrough, step: Step, answers: Mapping[str, Answer], rules: Rules
) -> tuple[StepResult, MarkedCells | None]:
    """Most steps are plainly right or left empty, and need no search for an explanation."""
    truth, answer = follow_through.solution.cells[step.key].ravel(), answers[step.key]
    matcher = Matcher(answer, step.quantity, step.precision, rules.tolerance)
    right = matcher.plainly_matches(truth)
    if not right and (answer.error or answer.filled.any()):
        marker = _StepMarker(follow_through, step, matcher, rules)
        return marker.mark(answers), marker.cells()
    follow_through.marked[step.key] = Marked(
        answer.values, truth, np.zeros(truth.size), answer.filled, answer.filled, NO_ORIGINS
    )
    verdict = Verdict.RIGHT if right else Verdict.EMPTY
    result = StepResult(
        verdict=verdict, credit=right, weight=rules.weight(step), cells=[verdict] * truth.size
    )
    if not right:
        return result, None
    rests_on_error = follow_through.builds_on_error(step.compute)
    return result, MarkedCells.all_right(step, answer, truth, rests_on_error)


class _StepMarker:
    """Tries explanations from the best verdict to the worst; a cell takes the first that fits."""

    def __init__(
        self, follow_through: FollowThrough, step: Step, matcher: Matcher, rules: Rules
    ) -> None:
        self.follow_through, self.step = follow_through, step
        self.matcher, self.rules = matcher, rules
        self.answer = answer = matcher.answer
        self.open = answer.filled.copy()
        self.some_open = bool(self.open.any())
        self.ranks = np.where(self.open, _rank(Verdict.WRONG), _rank(Verdict.EMPTY))
        if answer.errors:
            self.ranks[list(answer.errors)] = _rank(Verdict.UNREADABLE)
        if answer.shape_error:
            self.ranks[:] = _rank(Verdict.UNREADABLE)
        self.credit = np.zeros(self.open.size)
        self.unrounded = answer.values.copy()
        self.carried, self.named, self.surely_named = np.zeros((3, self.open.size), bool)
        self.origins = NO_ORIGINS
        self.follows_itself = False
        self.reading: str | None = None
        self.mistake: str | None = None
        self.tried: list[Candidate] = []
        self._hits: dict[bytes, Mask] = {}

    def mark(self, answers: Mapping[str, Answer]) -> StepResult:
        truth = self.follow_through.solution.cells[self.step.key].ravel()
        self._close(self._matches(truth[np.newaxis])[0], Verdict.RIGHT, 1.0, truth)
        if self.some_open:
            self._recompute(Verdict.RIGHT, 1.0)
        if self.some_open and self.step.may_lose_digits:
            near = within_noise(self.follow_through, self.step, self.answer.values, self.open)
            self._close(near, Verdict.RIGHT, 1.0, truth)
        rows = None
        if self.some_open and (
            rows := follow_rows(self.follow_through, self.step, answers, self.rules)
        ):
            self._close(rows.right, Verdict.RIGHT, 1.0, rows.found.cells)
        if self.some_open:
            self._recompute(Verdict.FOLLOWS, self.rules.follow_share)
        if self.some_open and rows:
            self._follow_rows(rows)
        if self.some_open:
            self._follow_unrounded_errors()
        if self.some_open:
            self._name_mistakes()
        if self.some_open:
            self._forgive_rounding()
        self._hand_on()
        return StepResult(
            verdict=_RANKED[self.ranks.max()],
            credit=float(self.credit.sum() / self.credit.size),
            weight=self.rules.weight(self.step),
            mistake=self.mistake,
            reading=self.reading,
            origins=[key for key in self.follow_through.solution.steps if key in self.origins],
            cells=[_RANKED[rank] for rank in self.ranks.tolist()],
        )

    def cells(self) -> MarkedCells:
        follow_through, step = self.follow_through, self.step
        rests_on_error = follow_through.builds_on_error(step.compute)
        own = follow_through.in_one_way(step, step.compute, Way.TYPED, True)
        return MarkedCells(
            step,
            self.answer,
            truth=follow_through.solution.cells[step.key].ravel(),
            credit=self.credit,
            right=self.ranks == _rank(Verdict.RIGHT),
            carried=self.carried | (self.ranks == _rank(Verdict.FOLLOWS)),
            named=self.named,
            surely_named=self.surely_named,
            explained=self.unrounded,
            rests_on_error=rests_on_error,
            recomputed=own.cells if own else None,
            follows_itself=self.follows_itself,
        )

    def _matches(self, rows: Array) -> Mask:
        """Cached, since different readings and ways of carrying often give the same rows."""
        key = rows.tobytes()
        if key not in self._hits:
            self._hits[key] = self.matcher.matches(rows)
        return self._hits[key]

    def _close(self, hits: Mask, verdict: Verdict, credit: float, values: Array) -> bool:
        hits = hits & self.open
        if not hits.any():
            return False
        self.ranks[hits], self.credit[hits] = _rank(verdict), credit
        self.unrounded[hits] = values[hits]
        self.open &= ~hits
        self.some_open = bool(self.open.any())
        return True

    def _take(self, found: list[Candidate], hits: Mask, verdict: Verdict, credit: float) -> bool:
        taken = False
        for index in np.nonzero((hits & self.open).any(axis=1))[0].tolist():
            if self._close(hits[index], verdict, credit, found[index].cells):
                self.origins |= found[index].origins
                taken = True
            if not self.some_open:
                break
        return taken

    def _recompute(self, verdict: Verdict, credit: float) -> None:
        errors = verdict is Verdict.FOLLOWS
        preferred = Reading("", self.step.compute)
        fits_preferred = self.ranks <= _rank(verdict)
        # A different counting rule moves a unit between two cells, so it changes at least two. If
        # only one cell fits that rule, the student has miscounted.
        miscounts = self.step.quantity.whole and self.open.size > 1
        for reading in sorted([preferred, *self.step.readings], key=lambda one: bool(one.name)):
            found = self.follow_through.candidates(self.step, reading.formula, errors)
            if not found:
                continue
            rows = np.array([candidate.cells for candidate in found])
            hits = self._matches(rows)
            fitting = hits.any(axis=0)
            if not reading.name:
                fits_preferred = fits_preferred | fitting
            if reading.name and fitting.sum() < fits_preferred.sum() + miscounts:
                # The table was worked the preferred way, so a stray cell that happens to fit
                # another method is a slip. A dash or an infinity is never typed by chance.
                hits = hits & ~np.isfinite(rows)
            else:
                self.tried += found
            if self._take(found, hits, verdict, credit):
                self.reading = self.reading or reading.name or None
            if not self.some_open:
                return
        for allowance in self.step.allowances:
            self._allow(allowance, verdict, credit)

    def _follow_rows(self, rows: Rows) -> None:
        self.tried.append(rows.found)
        if self._close(rows.follows, Verdict.FOLLOWS, self.rules.follow_share, rows.found.cells):
            self.origins |= rows.origins - {self.step.key}
            self.follows_itself = self.step.key in rows.origins

    def _allow(self, allowance: Reading, verdict: Verdict, credit: float) -> None:
        truth = self.follow_through.solution.cells[self.step.key]
        typed = np.where(self.answer.filled, self.answer.values, truth.ravel())
        answer = self.step.quantity.decode(typed.reshape(truth.shape))
        self.follow_through.extras = {"answer": answer, "tolerance": self.rules.tolerance}
        for arguments in self.follow_through.arguments(
            allowance.formula, verdict is Verdict.FOLLOWS
        ):
            allowed = self.follow_through.run(allowance.formula, arguments)
            if allowed is not None and self._close(np.ravel(allowed), verdict, credit, typed):
                self.origins = self.origins.union(*(one.origins for one in arguments))
                self.reading = self.reading or allowance.name

    def _follow_unrounded_errors(self) -> None:
        """Accepts what follows from a wrong number that was typed as 0.12 but used as 0.1234."""
        step = self.step
        if step.quantity.exact or not self.follow_through.builds_on_error(step.compute):
            return
        low, high = (
            self.follow_through.in_one_way(step, step.compute, w, True) for w in (Way.LOW, Way.HIGH)
        )
        if low and high and low.origins:
            ends = np.sort([low.cells, high.cells], axis=0)
            nearest = np.clip(self.answer.values, *ends)
            hits = self.matcher.matches(nearest) & np.isfinite(ends).all(axis=0)
            hits &= np.isfinite(self.answer.values)
            if self._close(hits, Verdict.FOLLOWS, self.rules.follow_share, nearest):
                self.origins |= low.origins

    def _name_mistakes(self) -> None:
        doubtful = self.open.copy()
        for found in explanations(self.follow_through, self.step, self.matcher, doubtful):
            cells = found.cells
            if self.tried and 2 * cells.sum() < doubtful.sum():
                # In a table rounded too far, one cell may meet a mistake's value by chance.
                rounded = self.matcher.rounds(np.array([one.cells for one in self.tried]))
                cells = cells & ~rounded.any(axis=0)
            cells = cells & self.open
            if self._close(cells, Verdict.WRONG, 0.0, found.values):
                self.named |= cells
                self.surely_named |= cells & (found.name not in WEAK_MISTAKES)
                self.mistake = self.mistake or found.name

    def _forgive_rounding(self) -> None:
        for follows in (False, True):
            if found := [one for one in self.tried if bool(one.origins) == follows]:
                hits = self.matcher.rounds(np.array([one.cells for one in found]))
                share = min(COARSE_SHARE, self.rules.follow_share if follows else 1.0)
                self.carried |= hits.any(axis=0) & self.open & follows
                self._take(found, hits, Verdict.COARSE, share)

    def _hand_on(self) -> None:
        typed, right = self.answer.values, self.ranks == _rank(Verdict.RIGHT)
        usable = (right & np.isfinite(typed)) | self.step.quantity.possible(typed)
        blur = self.matcher.blur * self.open if self.some_open else np.zeros(typed.size)
        begins_here = (usable & (self.ranks > _rank(Verdict.FOLLOWS))).any()
        self.follow_through.marked[self.step.key] = Marked(
            typed=typed,
            unrounded=self.unrounded,
            blur=blur,
            right=right,
            usable=usable,
            origins=self.origins | {self.step.key} if begins_here else self.origins,
        )


def _rank(verdict: Verdict) -> int:
    return _RANKED.index(verdict)
