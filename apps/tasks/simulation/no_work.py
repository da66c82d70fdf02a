"""Papers made with no work on the variant."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from statistics import fmean
from typing import Any

import numpy as np

from apps.marking.answers import read_answers
from apps.marking.graph import Solution
from apps.marking.marker import mark, mark_read
from apps.marking.other_variant import OtherKeys
from apps.marking.quantities import Array
from apps.marking.results import Verdict
from apps.marking.rules import DEFAULT_RULES
from apps.marking.steps import Step
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Figure, Task

CONSTANTS = ("0", "1", "0,5", "100", "-")
MOST_FOR_A_CONSTANT, MOST_FOR_A_KEY = 0.15, 0.55
MEAN_FOR_A_CONSTANT, MEAN_FOR_A_KEY = 0.05, 0.15
LEAST_FLAGGED, MOST_BY_CHANCE = 0.95, 0.25
# Marking hundreds of shown numbers in every box would take minutes for each variant.
NUMBERS_TRIED_EVERYWHERE = 8
LONGEST_TABLE = 50


@dataclass
class NoWork:
    """The scores of each kind of paper."""

    constants: dict[str, list[float]] = field(default_factory=lambda: {c: [] for c in CONSTANTS})
    other_key: list[float] = field(default_factory=list)
    practice: list[float] = field(default_factory=list)
    unknown_key: list[float] = field(default_factory=list)
    """The same practice solution, where the marker is not told of it."""
    flagged: list[bool] = field(default_factory=list)
    shown: list[float] = field(default_factory=list)
    """The best of a variant's papers made of shown numbers."""
    earning: Counter[str] = field(default_factory=Counter)
    """For each step, the variants in which a shown number earned marks there."""

    @property
    def best_constant(self) -> float:
        return max(map(fmean, self.constants.values()))

    @property
    def means(self) -> list[float]:
        keys = map(fmean, (self.other_key, self.practice, self.unknown_key))
        return [self.best_constant, *keys, fmean(self.flagged or [True]), fmean(self.shown)]

    @property
    def missed_targets(self) -> list[str]:
        met = {
            "constant": self.best_constant < MOST_FOR_A_CONSTANT,
            "another key": max(fmean(self.other_key), fmean(self.practice)) <= MOST_FOR_A_KEY,
            "flagged": not self.flagged or fmean(self.flagged) >= LEAST_FLAGGED,
            # Now and then a class's midpoint is near the mean. A giveaway recurs.
            "shown numbers": max(self.earning.values(), default=0)
            <= max(1, MOST_BY_CHANCE * len(self.shown)),
        }
        return [check for check, passed in met.items() if not passed]


def simulate(task: Task, variants: Sequence[Solution], practice: Sequence[Solution]) -> NoWork:
    """Each of the `variants` is answered with the next one's key, and with a practice solution."""
    scores, rng = NoWork(), np.random.default_rng(list(task.id.encode()))
    set_for_the_group = OtherKeys(dict(enumerate(variants)))
    for place, own in enumerate(variants):
        for text in CONSTANTS:
            scores.constants[text].append(mark(own, filled_with(own, text)).score)
        other, practised = variants[(place + 1) % len(variants)], practice[place % len(practice)]
        numeric = [step.key for step in _numeric(own)]
        for found, source, known in (
            (scores.other_key, other, set_for_the_group),
            (scores.practice, practised, OtherKeys({0: practised})),
        ):
            answers = read_answers(own, copied_key(source, own))
            result = mark_read(own, answers, DEFAULT_RULES, [known])
            found.append(result.score)
            # One number alone cannot be traced to a variant.
            if sum(key in result.keys_with(Verdict.WRONG, Verdict.FOLLOWS) for key in numeric) > 1:
                scores.flagged.append(bool(known.find(answers, result, DEFAULT_RULES)))
        scores.unknown_key.append(mark(own, copied_key(practised, own)).score)
        results = [mark(own, paper) for paper in shown_papers(task, own, rng)]
        scores.shown.append(max(result.score for result in results))
        scores.earning.update(
            {k for one in results for k, step in one.steps.items() if step.credit}
        )
    return scores


def _numeric(solution: Solution) -> list[Step]:
    return [s for s in solution.steps.values() if not s.quantity.options and not s.provided]


def filled_with(solution: Solution, text: str) -> dict[str, Any]:
    cells = solution.cells
    return {step.key: np.full(cells[step.key].shape, text).tolist() for step in _numeric(solution)}


def copied_key(source: Solution, own: Solution) -> dict[str, Any]:
    """To six digits, as a worked solution prints it. A table of another size is left empty."""
    paper = source.answers()
    for step in _numeric(source):
        cells = source.cells[step.key]
        texts = ["-" if np.isnan(value) else f"{value:.6g}" for value in cells.flat]
        paper[step.key] = np.reshape(texts, cells.shape).tolist()
    return {
        k: paper[k] for k in own.steps if k in paper and source.cells[k].shape == own.cells[k].shape
    }


def shown_papers(task: Task, own: Solution, rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    """Made of what the page shows before any answer.

    Most have one number in every box. The last has the nearest computed number in each box, as if
    the student knew where it would pass.
    """
    visible = VisibleValues.own(task, own.inputs.to_json(), {})
    # Charts number their points and classes, as axes do.
    given = _numbers([own.inputs.to_json(), *_axes(own), np.arange(LONGEST_TABLE)])
    figures = (i for part in visible.sections for i in part.items if isinstance(i, Figure))
    provided = [visible.cells(step) for step in visible.steps if step.provided]
    computed = np.setdiff1d(
        _numbers([*provided, *(visible.draw(f).content for f in figures)]), given
    )
    for numbers in (given, computed):
        for value in rng.permutation(numbers)[:NUMBERS_TRIED_EVERYWHERE]:
            yield filled_with(own, f"{value:.6g}")
    if computed.size:
        yield {step.key: _nearest(own.cells[step.key], computed) for step in _numeric(own)}


def nearest_inputs(own: Solution) -> dict[str, Any]:
    """Each box has the single input nearest to its answer. Looking in a table is work."""
    given = _numbers([one for one in own.inputs.to_json().values() if not isinstance(one, list)])
    return {s.key: _nearest(own.cells[s.key], given) for s in _numeric(own) if given.size}


def _nearest(cells: Array, numbers: Array) -> Any:
    gaps = np.nan_to_num(np.abs(cells.reshape(-1, 1) - numbers), nan=0)
    texts = [f"{value:.6g}" for value in numbers[gaps.argmin(axis=1)]]
    return np.reshape(texts, cells.shape).tolist()


def _axes(solution: Solution) -> Iterator[Any]:
    for step in solution.steps.values():
        yield from (solution.axis_values(axis, 1) for axis in (step.rows, step.columns))


def _numbers(thing: Any) -> Array:
    if is_dataclass(thing):
        return _numbers([getattr(thing, one.name) for one in fields(thing)])
    if isinstance(thing, np.ndarray) and thing.ndim == 1 and thing.size > LONGEST_TABLE:
        # A curve passes through nearly every value in its range, so only its landmarks count.
        return _numbers([thing[0], thing[-1], thing.min(), thing.max()])
    if isinstance(thing, dict | np.ndarray):
        return _numbers(list(thing.values()) if isinstance(thing, dict) else thing.tolist())
    if isinstance(thing, list | tuple):
        return np.unique(np.concatenate([np.empty(0), *map(_numbers, thing)]))
    return np.array([thing] if isinstance(thing, int | float) and np.isfinite(thing) else [], float)


def missed_means(runs: Sequence[NoWork]) -> list[str]:
    """The targets that hold for the catalogue as a whole."""
    met = {
        "constant": fmean(one.best_constant for one in runs) < MEAN_FOR_A_CONSTANT,
        "another key": fmean(fmean(one.other_key) for one in runs) < MEAN_FOR_A_KEY,
        "practice solution": fmean(fmean(one.practice) for one in runs) < MEAN_FOR_A_KEY,
    }
    return [check for check, passed in met.items() if not passed]
