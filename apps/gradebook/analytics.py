"""Where an assignment's students go wrong. Every figure counts students, not attempts."""

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.db.models import Count, Exists, OuterRef, QuerySet

from apps.courses.models import Assignment, Group, Sheet, Work
from apps.gradebook.cells import NOT_STARTED, Status, work_state
from apps.gradebook.history import History
from apps.gradebook.models import Summary
from apps.marking.mistakes import describe_mistake
from apps.submissions.models import Attempt
from apps.tasks.task import Task

if TYPE_CHECKING:
    import pandas as pd

MOST_NAMES = 60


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


def analysis_of(task: Task, histories: "pd.DataFrame") -> TaskAnalysis:
    """`histories` has the fields of a `History`, and how many `students` have each."""
    titles, students = _step_titles(task), histories["students"].tolist()
    return TaskAnalysis(
        task,
        histories["first_score"].repeat(students).tolist(),
        histories["latest_score"].repeat(students).tolist(),
        _step_counts(histories, titles),
        _mistake_counts(task, histories, titles),
    )


def _lines(histories: "pd.DataFrame", field: str) -> "pd.DataFrame":
    """Each `line` of each distinct `text` of that field, with the `students` who have the text."""
    texts = histories.groupby(field, sort=False)["students"].sum().reset_index(drop=False)
    lines = texts[field].astype(object).map(str.splitlines)
    found = texts.assign(text=texts.index, line=lines).explode("line")
    return found[["text", "line", "students"]].dropna()


def _step_counts(histories: "pd.DataFrame", titles: dict[str, str]) -> list[StepCount]:
    import pandas as pd

    fields = ("answered", "first_errors", "latest_errors", "followers")
    sums = {name: _lines(histories, name).groupby("line")["students"].sum() for name in fields}
    counts = pd.DataFrame(sums).reindex(list(titles)).fillna(0).astype(int)
    counts = counts[(counts["first_errors"] > 0) | (counts["latest_errors"] > 0)]
    hardest = counts.sort_values(["first_errors", "latest_errors"], ascending=False)
    return [StepCount(titles[key], *numbers) for key, *numbers in hardest.itertuples()]


def _mistake_counts(
    task: Task, histories: "pd.DataFrame", titles: dict[str, str]
) -> list[MistakeCount]:
    import pandas as pd

    ever, latest = _lines(histories, "mistakes"), _lines(histories, "latest_mistakes")
    labels, steps = {}, {}
    for line in ever["line"].unique():
        key, name = line.split("\t", 1)
        if key in task.steps and (mistake := describe_mistake(task.steps[key], name)):
            labels[line], steps[line] = str(mistake.label), titles[key]

    def students(lines: "pd.DataFrame") -> "pd.Series":
        once = lines.assign(label=lines["line"].map(labels)).drop_duplicates(["text", "label"])
        return once.groupby("label")["students"].sum()

    counts = pd.DataFrame({"ever": students(ever), "latest": students(latest)})
    commonest = counts.fillna(0).astype(int).sort_values(["ever", "latest"], ascending=False)
    places = ever.groupby("line")["students"].sum().sort_values(ascending=False, kind="stable")

    def usual_steps(label: str) -> list[str]:
        found = (steps[line] for line in places.index if labels.get(line) == label)
        return list(dict.fromkeys(found))[:3]

    return [
        MistakeCount(label, ever, latest, usual_steps(label))
        for label, ever, latest in commonest.itertuples()
    ]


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
class Names:
    works: list[Work]
    """The first of them, by group and list."""
    more: int


@dataclass(frozen=True)
class Analytics:
    students: int
    states: Counter[str]
    not_started: Names
    unchecked: Names
    """Opened the work, but checked no answers."""
    tasks: list[TaskAnalysis]


def analytics_of(assignment: Assignment, group: Group | None = None) -> Analytics:
    """Of current students' current variants, without attempts made after a solution's release."""
    import pandas as pd

    works = Work.objects.counted().filter(assignment=assignment, excused=False)
    works = works.filter(enrolment__group=group) if group else works
    attempts = Attempt.objects.filter(sheet__work=OuterRef("pk"), sheet__archived=False)
    stated = works.annotate(state=work_state())
    untried = list(stated.filter(~Exists(attempts)).values_list("state").annotate(Count("pk")))
    tried = works.filter(Exists(attempts)).values_list("submission__status").annotate(Count("pk"))
    idle = Counter(dict(untried))
    states = idle.copy()
    for status, count in tried:
        states[status or Status.DRAFT] += count
    sheets = Sheet.objects.filter(work__in=works, archived=False)
    tasks = []
    for part in assignment.parts.all():
        summaries = Summary.objects.filter(sheet__in=sheets.filter(part=part))
        alike = summaries.values_list(*History._fields).annotate(students=Count("pk"))
        histories = pd.DataFrame(list(alike), columns=[*History._fields, "students"])
        tasks.append(analysis_of(part.task, histories.astype({"students": int})))
    waiting = stated.filter(~Exists(attempts))
    return Analytics(
        students=states.total(),
        states=states,
        not_started=_names(waiting.filter(state=NOT_STARTED), idle[NOT_STARTED]),
        unchecked=_names(waiting.filter(state=Status.DRAFT), idle[Status.DRAFT]),
        tasks=tasks,
    )


def _names(works: QuerySet[Work], count: int) -> Names:
    ordered = works.order_by("enrolment__group__code", "enrolment__number", "pk")
    first = ordered.select_related("enrolment__student", "enrolment__group")[:MOST_NAMES]
    return Names(list(first) if count else [], max(0, count - MOST_NAMES))
