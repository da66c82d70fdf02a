"""How fairly simulated students are marked: `python -m scripts.benchmarks.fairness [TASK…]`."""

import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from multiprocessing import Pool
from typing import Any

import numpy as np

from apps.marking.graph import Solution
from apps.marking.marker import mark
from apps.marking.quantities import Array
from apps.marking.results import Result, Verdict
from apps.marking.rules import DEFAULT_RULES
from apps.marking.steps import Step
from apps.tasks.generator import generate
from apps.tasks.registry import all_tasks, get_task
from apps.tasks.simulation import no_work
from apps.tasks.simulation.students import Student, built_on, is_accepted_reading, shows

DIGITS = (3, 4, 6)
LEAST_SLIP, GREATEST_SLIP = 0.05, 0.9
MOST_ACCEPTED, LEAST_FOLLOWED, LEAST_NAMED = 0.001, 0.99, 0.95
# Far from the seeds of the stored variants.
FIRST_SEED = 10_000


@dataclass
class Tally:
    """Cases and failures, each counted under (check, step or mistake)."""

    cases: Counter[tuple[str, str]] = field(default_factory=Counter)
    failures: Counter[tuple[str, str]] = field(default_factory=Counter)

    def count(self, check: str, subject: str, passed: bool) -> None:
        self.cases[check, subject] += 1
        self.failures[check, subject] += not passed

    def total(self, check: str) -> tuple[int, int]:
        keys = [key for key in self.cases if key[0] == check]
        return sum(self.failures[key] for key in keys), sum(self.cases[key] for key in keys)

    def failing_share(self, check: str) -> float:
        failures, cases = self.total(check)
        return failures / cases if cases else 0.0

    @property
    def worst_naming(self) -> float:
        named = (1 - self.failures[k] / n for k, n in self.cases.items() if k[0] == "named")
        return min(named, default=1.0)

    @property
    def missed_targets(self) -> list[str]:
        met = {
            "honest": self.failing_share("honest") == 0,
            "caught": self.failing_share("caught") < MOST_ACCEPTED,
            "followed": self.failing_share("followed") <= 1 - LEAST_FOLLOWED,
            "named": self.worst_naming >= LEAST_NAMED,
        }
        return [check for check, passed in met.items() if not passed]

    def details(self) -> Iterator[str]:
        for key, failures in sorted((+self.failures).items()):
            yield f"not {key[0]}: {key[1]}, {failures} of {self.cases[key]}"


def simulate(task_id: str, variants: Iterable[dict[str, Any]], slips: int = 2) -> Tally:
    tally, rng = Tally(), np.random.default_rng(list(task_id.encode()))
    for inputs in variants:
        solution = get_task(task_id).solve(inputs)
        _honest_work(solution, rng, tally)
        with np.errstate(all="ignore"):
            for step in (one for one in solution.steps.values() if not one.provided):
                for _slip in range(0 if step.quantity.options else slips):
                    _one_slip(solution, step, rng, tally)
                _declared_mistakes(solution, step, rng, tally)
    return tally


def _honest_work(solution: Solution, rng: np.random.Generator, tally: Tally) -> None:
    for digits in DIGITS:
        result = mark(solution, Student(solution, digits, rng).work())
        for key, step in result.steps.items():
            if step.verdict is not Verdict.PROVIDED:
                tally.count("honest", key, step.verdict is Verdict.RIGHT and step.credit == 1)


def _one_slip(solution: Solution, step: Step, rng: np.random.Generator, tally: Tally) -> None:
    true = solution.cells[step.key].ravel()
    size = np.exp(rng.uniform(np.log(LEAST_SLIP), np.log(GREATEST_SLIP)))
    slipped = true * (1 + size * rng.choice([-1, 1]))
    slipped = np.where(step.quantity.probability & (slipped > 1), true * (1 - size), slipped)
    if step.quantity.whole:
        slipped = np.where(slipped > true, np.ceil(slipped), np.floor(slipped))
    # Twice the precision: writing the slip down may round it back by as much again.
    visible = np.flatnonzero(shows(step, true, slipped, 1 if step.precision.also_relative else 2))
    if not visible.size:
        return
    cell = rng.choice(visible)

    def slip(cells: Array) -> Array:
        cells.flat[cell] = slipped[cell]
        return cells

    result = mark(solution, Student(solution, 6, rng).work({step.key: slip}))
    caught = result.steps[step.key].cells[cell] is Verdict.WRONG
    spoilt = slip(solution.cells[step.key].copy())
    tally.count("caught, all", step.key, caught)
    if not is_accepted_reading(solution, step, spoilt):
        tally.count("caught", step.key, caught)
    _count_followed(solution, step, result, tally)


def _count_followed(solution: Solution, step: Step, result: Result, tally: Tally) -> None:
    """In marks as well as in verdicts."""
    for key in built_on(solution, step.key):
        later = result.steps[key]
        earned = later.credit >= DEFAULT_RULES.follow_share - 1e-9
        followed = later.verdict in (Verdict.RIGHT, Verdict.FOLLOWS) and earned
        tally.count("followed", f"{key} after {step.key}", followed)


def _declared_mistakes(
    solution: Solution, step: Step, rng: np.random.Generator, tally: Tally
) -> None:
    true = solution.cells[step.key]
    for mistake in step.mistakes:
        if (value := mistake.formula(solution.value)) is None:
            continue
        cells = np.array(np.broadcast_to(step.quantity.encode(value), true.shape))
        if shows(step, true, cells, margin=2).any() and not is_accepted_reading(
            solution, step, cells
        ):
            answers = Student(solution, 6, rng).work({step.key: lambda _own, c=cells: c})  # type: ignore[misc]
            named = mark(solution, answers).steps[step.key].mistake
            tally.count("named", f"{mistake.name} in {step.key}", named == mistake.name)


def _run(task_id: str, generated: int) -> tuple[int, Tally, no_work.NoWork]:
    task = get_task(task_id)
    stored = [variant.inputs for variant in task.variants.values()]
    drawn = [generate(task, FIRST_SEED + seed) for seed in range(max(1, generated))]
    lazy = no_work.simulate(task, [*map(task.solve, stored)], [*map(task.solve, drawn)])
    variants = stored + drawn[:generated]
    return len(variants), simulate(task_id, variants), lazy


def _row(task_id: str, variants: int, tally: Tally) -> str:
    marked_down, accepted = (" of ".join(map(str, tally.total(c))) for c in ("honest", "caught"))
    readings = tally.total("caught, all")[0] - tally.total("caught")[0]
    accepted += f" (+{readings})" * bool(readings)
    followed = f"{1 - tally.failing_share('followed'):.2%}" if tally.total("followed")[1] else "—"
    cells = (f"`{task_id}`", variants, marked_down, accepted, followed, f"{tally.worst_naming:.1%}")
    return f"| {' | '.join(map(str, cells))} |"


def _no_work_table(runs: Mapping[str, no_work.NoWork]) -> Iterator[str]:
    yield (
        "| Task | Best constant | Next variant's key | Practice solution "
        "| The same, unknown to the marker | Flagged | Shown numbers |"
    )
    yield "|---" * 7 + "|"
    rows = {f"`{task_id}`": one.means for task_id, one in runs.items()}
    for name, row in (rows | {"Mean": np.mean(list(rows.values()), axis=0)}).items():
        yield f"| {name} | {' | '.join(f'{share:.1%}' for share in row)} |"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", help="all by default")
    parser.add_argument("--generated", type=int, default=20, help="variants for each task")
    options = parser.parse_args()
    task_ids = options.tasks or [task.id for task in all_tasks()]
    with Pool() as pool:
        runs = pool.starmap(_run, [(task_id, options.generated) for task_id in task_ids], 1)
    print(
        "| Task | Variants | Honest steps marked down | Slips accepted | Later steps followed "
        "| Worst-named mistake |\n|---|---|---|---|---|---|"
    )
    details, missed = [], []
    for task_id, (variants, tally, lazy) in zip(task_ids, runs, strict=True):
        print(_row(task_id, variants, tally))
        details += [f"{task_id}: {line}" for line in tally.details()]
        missed += [
            f"{task_id}: MISSED: {one}" for one in tally.missed_targets + lazy.missed_targets
        ]
    papers = {task_id: run[2] for task_id, run in zip(task_ids, runs, strict=True)}
    print("", *_no_work_table(papers), sep="\n")
    if not options.tasks:
        missed += [f"MISSED on average: {one}" for one in no_work.missed_means([*papers.values()])]
    print(*details, *missed, sep="\n", file=sys.stderr)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
