"""The checks before publishing: variants, honest simulated students and papers with no work."""

import time
from collections import Counter
from collections.abc import Iterator
from statistics import fmean
from typing import Any

import numpy as np
from pydantic import BaseModel

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.authoring.checks.trial_remarks import Remark, Remarks
from apps.authoring.checks.variant_set import VariantSet, variant_set
from apps.authoring.definition import Definition
from apps.marking.graph import Solution
from apps.marking.marker import mark
from apps.marking.numbers import quoted
from apps.marking.results import Result, Verdict
from apps.tasks.simulation import no_work
from apps.tasks.simulation.students import Student
from apps.tasks.task import Task

LONGEST_SECONDS = 60
MOST_TRIED, MOST_TRIED_LAZILY = 10, 4
ROUGH_DIGITS, FINE_DIGITS = 4, 12
LEAST_FAIR_SHARE = 0.01
"""Below it, drawing a variant for each student of a group would take too long, or fail."""
FEW_VARIANTS = 10


class TrialReport(BaseModel):
    remarks: list[Remark] = []
    variants: dict[int, dict[str, Any]] = {}
    students: int = 0
    idle_papers: int = 0
    """The variants on which the papers with no work were tried."""
    complete: bool = True
    """False if the time ran out."""

    @property
    def faults(self) -> list[Remark]:
        return [one for one in self.remarks if one.blocks]

    @property
    def doubts(self) -> list[Remark]:
        return [one for one in self.remarks if not one.blocks]


def try_out(definition: Definition, seconds: float = LONGEST_SECONDS) -> TrialReport:
    """Seeded, so the same draft gets the same report. The clock is read between variants."""
    deadline, say = time.monotonic() + seconds, Remarks(definition)
    if found := problems(definition):
        return TrialReport(remarks=[say.problem(one.key, one.message) for one in found])
    task = build_task(definition, "trial")
    variants = variant_set(definition, task, deadline)
    report = TrialReport(variants=variants.inputs, complete=variants.complete)
    if not any(definition.texts.title.values()):
        report.remarks.append(say.untitled())
    report.remarks += _about_variants(say, task, variants)
    if report.faults:
        return report
    report.remarks += _about_words(say, task, variants)
    solutions = [task.solve(inputs) for inputs in [*variants.inputs.values()][:MOST_TRIED]]
    _try_honest_students(say, report, solutions, deadline)
    _try_no_work(say, report, task, solutions, deadline)
    if not report.complete:
        report.remarks.append(say.cut_short())
    return report


def _about_variants(say: Remarks, task: Task, variants: VariantSet) -> Iterator[Remark]:
    for cause, numbers in variants.flawed.items():
        yield say.given_variants(task, cause, numbers)
    if variants.rejected:
        cause, count = variants.rejected.most_common(1)[0]
        hopeless = variants.fair_draws < LEAST_FAIR_SHARE * variants.draws
        if hopeless or count > variants.draws / 2:
            yield say.rejected_draws(task, cause, count, variants.draws, blocks=hopeless)
    if not variants.complete:
        yield say.too_slow()
    elif 0 < (count := len(variants.inputs)) < FEW_VARIANTS and not task.measurements:
        yield say.nothing_varies() if count == 1 else say.few_variants(count)


def _about_words(say: Remarks, task: Task, variants: VariantSet) -> Iterator[Remark]:
    worded = {key: words for key, step in task.steps.items() if (words := step.quantity.words)}
    keys = {n: task.solve(inputs).cells for n, inputs in variants.inputs.items()} if worded else {}
    for key, words in worded.items():
        places = {number: words.among(cells[key]) for number, cells in keys.items()}
        # A table's cell that is a word in every variant is a caption, and no surprise.
        captions = np.all([*places.values()], axis=0)
        news = np.ones_like(captions) if captions.all() else ~captions
        found = {n: keys[n][key][at & news].tolist() for n, at in places.items()}
        if numbers := [number for number, cells in found.items() if cells]:
            texts = (quoted(words.text_of(one) or "") for n in numbers for one in found[n])
            yield say.worded(key, list(dict.fromkeys(texts)), numbers)


def _try_honest_students(
    say: Remarks, report: TrialReport, solutions: list[Solution], deadline: float
) -> None:
    rng = np.random.default_rng(0)
    lost: dict[int, Counter[str]] = {FINE_DIGITS: Counter(), ROUGH_DIGITS: Counter()}
    for solution in solutions:
        for digits, steps in lost.items():
            result = mark(solution, Student(solution, digits, rng).work())
            steps.update(
                key
                for key, step in result.steps.items()
                if step.weight
                and step.verdict is not Verdict.PROVIDED
                and (step.verdict is not Verdict.RIGHT or step.credit < 1)
            )
            report.students += 1
        if time.monotonic() > deadline:
            report.complete = False
            break
    tried = report.students // len(lost)
    for key, count in lost[FINE_DIGITS].items():
        report.remarks.append(say.exact_work_fails(key, count, tried))
    for key, count in lost[ROUGH_DIGITS].items():
        if key not in lost[FINE_DIGITS]:
            report.remarks.append(say.rounded_work_fails(key, count, tried, ROUGH_DIGITS))


def _try_no_work(
    say: Remarks, report: TrialReport, task: Task, solutions: list[Solution], deadline: float
) -> None:
    constants: Counter[str] = Counter()
    copied: Counter[str] = Counter()
    shown: Counter[str] = Counter()
    unfinished = False
    scores, rng = [], np.random.default_rng(0)
    for place, own in enumerate(solutions[:MOST_TRIED_LAZILY]):
        if time.monotonic() > deadline:
            report.complete = False
            break
        report.idle_papers += 1
        guesses = [mark(own, no_work.filled_with(own, c)) for c in no_work.CONSTANTS]
        constants.update(_earning(own, guesses))
        papers = [*no_work.shown_papers(task, own, rng), no_work.nearest_inputs(own)]
        results = [mark(own, paper) for paper in papers]
        shown.update(_earning(own, results))
        if len(solutions) > 1:
            results.append(copy := mark(own, no_work.copied_key(solutions[place - 1], own)))
            scores.append(copy.score)
            copied.update(_earning(own, [copy]))
        unfinished |= any(one.cut_short for one in (*guesses, *results))

    def recurring(counts: Counter[str]) -> list[str]:
        # Now and then a guess is near by chance.
        return [key for key, count in counts.items() if count > report.idle_papers / 2]

    if unfinished:
        report.remarks.append(say.errors_not_followed())
    if guessed := recurring(constants):
        report.remarks.append(say.guessed(guessed))
    if given_away := [key for key in recurring(shown) if key not in guessed]:
        report.remarks.append(say.given_away(given_away))
    # Copied measurements pass for the student's own, whatever the variant.
    if scores and not task.measurements and fmean(scores) > no_work.MOST_FOR_A_KEY:
        report.remarks.append(say.copied(fmean(scores), recurring(copied) or list(copied)))


def _earning(solution: Solution, papers: list[Result]) -> list[str]:
    """The steps where any of the papers earns over half the marks; a table may begin with 0."""
    results = [paper.steps for paper in papers]
    keys = (key for key, step in solution.steps.items() if step.weight)
    return [k for k in keys if any(k in r and r[k].credit > 0.5 for r in results)]
