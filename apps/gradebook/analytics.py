"""Where an assignment's students go wrong. Every figure counts students, not attempts."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from apps.courses.models import Assignment, Enrolment, Group
from apps.gradebook.book import current_enrolments
from apps.gradebook.cells import NOT_STARTED, Cell, Status, cells_of
from apps.marking.mistakes import describe_mistake
from apps.marking.results import Result, StepResult, Verdict
from apps.submissions.models import Attempt
from apps.tasks.task import Task

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class StepCount:
    title: str
    answered: int
    first: int
    """An error began here in the first attempt that answered this step."""
    latest: int
    follows: int
    """In the latest attempt, the step only carries an earlier error on."""


@dataclass(frozen=True)
class MistakeCount:
    label: str
    ever: int
    latest: int
    usual_steps: list[str]
    """The titles of the three steps where it is made most often."""


@dataclass(frozen=True)
class TaskAnalysis:
    task: Task
    first_scores: list[float]
    latest_scores: list[float]
    steps: list[StepCount]
    """Those where some error began, the hardest first."""
    mistakes: list[MistakeCount]
    """The commonest first."""


def analysis_of(task: Task, attempts: "pd.DataFrame") -> TaskAnalysis:
    """`attempts` has the columns `sheet` and `result`, with each sheet's oldest attempt first."""
    import pandas as pd

    attempts = attempts.assign(
        score=attempts["result"].map(lambda result: result.score),
        latest=~attempts.duplicated("sheet", keep="last"),
    )
    scores = attempts.groupby("sheet", sort=False)["score"]
    names = ["sheet", "latest", "step", "answered", "begins", "inherits", "mistake"]
    marks = pd.DataFrame(_marks(task, attempts), columns=names)
    marks = marks.astype(dict.fromkeys(["latest", "answered", "begins", "inherits"], bool))
    titles = _step_titles(task)
    return TaskAnalysis(
        task,
        scores.first().tolist(),
        scores.last().tolist(),
        _step_counts(marks, titles),
        _mistake_counts(marks, titles),
    )


def _marks(task: Task, attempts: "pd.DataFrame") -> Iterator[tuple[object, ...]]:
    """A row for each step of each attempt, but for steps that the task no longer has."""
    for sheet, latest, result in attempts[["sheet", "latest", "result"]].itertuples(index=False):
        for key, marked in result.steps.items():
            if step := task.steps.get(key):
                mistake = describe_mistake(step, marked.mistake) if marked.mistake else None
                label = str(mistake.label) if mistake else None
                faults = begins_error(marked), bool(marked.origins)
                yield sheet, latest, key, _answered(marked), *faults, label


def _step_counts(marks: "pd.DataFrame", titles: dict[str, str]) -> list[StepCount]:
    first_tries = marks[marks["answered"]].drop_duplicates(["sheet", "step"])
    first = first_tries.groupby("step").agg(answered=("begins", "size"), first=("begins", "sum"))
    last_tries = marks[marks["latest"]].assign(follows=lambda one: one["inherits"] & ~one["begins"])
    last = last_tries.groupby("step").agg(latest=("begins", "sum"), follows=("follows", "sum"))
    counts = first.join(last, how="outer").reindex(list(titles)).fillna(0).astype(int)
    counts = counts[(counts["first"] > 0) | (counts["latest"] > 0)]
    hardest = counts.sort_values(["first", "latest"], ascending=False)
    return [StepCount(titles[key], *numbers) for key, *numbers in hardest.itertuples()]


def _mistake_counts(marks: "pd.DataFrame", titles: dict[str, str]) -> list[MistakeCount]:
    named = marks.dropna(subset="mistake")
    students = named.groupby(["mistake", "sheet"], sort=False)["latest"].any()
    counts = students.groupby("mistake", sort=False).agg(["size", "sum"])
    commonest = counts.sort_values(["size", "sum"], ascending=False)
    places = named.groupby(["mistake", "step"], sort=False).size()
    usual = places.sort_values(ascending=False, kind="stable").groupby("mistake").head(3)
    steps = usual.reset_index().groupby("mistake")["step"].agg(list)
    return [
        MistakeCount(label, ever, latest, [titles[key] for key in steps[label]])
        for label, ever, latest in commonest.itertuples()
    ]


def begins_error(step: StepResult) -> bool:
    """Whether the step has a fault of its own, whatever it also inherits."""
    return Verdict.WRONG in step.cells or (Verdict.COARSE in step.cells and not step.origins)


def _answered(step: StepResult) -> bool:
    return any(cell is not Verdict.EMPTY for cell in step.cells)


def _step_titles(task: Task) -> dict[str, str]:
    """Steps of one title, as for two samples, are told apart by a number."""
    titles = {key: str(step.title) for key, step in task.steps.items()}
    uses, seen = Counter(titles.values()), Counter[str]()
    for key, title in titles.items():
        seen[title] += 1
        if uses[title] > 1:
            titles[key] = f"{title} ({seen[title]})"
    return titles


@dataclass(frozen=True)
class Analytics:
    students: int
    states: Counter[str]
    not_started: list[tuple[Enrolment, Cell]]
    unchecked: list[tuple[Enrolment, Cell]]
    """Opened the work, but checked no answers."""
    tasks: list[TaskAnalysis]


def analytics_of(assignment: Assignment, group: Group | None = None) -> Analytics:
    """Of current students' current variants, without attempts made after a solution's release."""
    import pandas as pd

    works = assignment.works.filter(enrolment__archived=False)
    works = works.filter(enrolment__group=group) if group else works
    attempts = Attempt.objects.filter(sheet__work__in=works, sheet__archived=False)
    counted = attempts.filter(after_release=False).order_by("sheet", "number")
    stored = counted.values_list("sheet__part", "sheet", "result").iterator()
    results = pd.DataFrame(
        ((part, sheet, Result.model_validate(result)) for part, sheet, result in stored),
        columns=["part", "sheet", "result"],
    )
    cells = cells_of(works).set_index("enrolment")
    listed = current_enrolments(assignment.course, group).join(cells, how="inner")
    tried = list(attempts.order_by().values_list("sheet__work", flat=True).distinct())
    unchecked = listed["state"].eq(Status.DRAFT) & ~listed["work"].isin(tried)
    return Analytics(
        students=len(cells),
        states=Counter(cells["state"]),
        not_started=_people(listed[listed["state"].eq(NOT_STARTED)]),
        unchecked=_people(listed[unchecked]),
        tasks=[
            analysis_of(part.task, results[results["part"] == part.pk])
            for part in assignment.parts.all()
        ],
    )


def _people(listed: "pd.DataFrame") -> list[tuple[Enrolment, Cell]]:
    return list(zip(listed["enrolment"], listed["cell"], strict=True))
